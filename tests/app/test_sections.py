"""Each section of the guide has its own query, and keeps what was done in it."""

from dataclasses import replace

import numpy as np
import pytest

from app.guide import STAGES, hexes, views_of

from .conftest import Page
from .test_kept_work import OWN


def pictures(page):
    page.send("leave")
    page.work()
    return [page.download(plot) for plot in views_of(page.scene)], page.text["caption"]


def use(page):
    """Work every control of a section, and drag each marker of its main picture."""
    stage, rng = STAGES[page.scene.view], np.random.default_rng(1)
    page.work()
    page.set("choice", str(int(not stage.first_choice)))
    if stage.dial_label:
        page.set("dial", 0.6)
    plot = page.plot("guide")
    left, right, bottom, top, _ = plot["frame"]
    for marker in [None, *plot["handles"]]:
        here = (marker["x"], marker["y"]) if marker else ((left + right) / 2, (bottom + top) / 2)
        page.point("grab", "guide", here, marker=marker)
        page.point("drag", "guide", here + rng.uniform(0.05, 0.1, 2) * (right - left))
        page.send("release", plot="guide")


@pytest.mark.parametrize("section", STAGES)
@pytest.mark.slow
def test_a_section_ignores_the_users_query_and_a_link_or_a_return_keeps_its_own(page, section):
    page.send("show", view=section)
    first, other = pictures(page), Page()
    other.session.scene = replace(other.scene, work=page.scene.work)  # to drive the trips once
    other.send("open", link=OWN)
    other.send("show", view=section)
    assert pictures(other) == first

    use(page)
    used = pictures(page)
    assert used != first
    other.send("open", link=page.link)
    assert (pictures(other), other.link, other.scene.notice) == (used, page.link, "")
    for view in ("crash", "state", "plan", section):
        page.send("show", view=view)
    assert pictures(page) == used
    other.send("open", link=f"view={section}")
    assert pictures(other) == first


@pytest.mark.parametrize(
    "done",
    [
        "view=two&done=paint:123",
        "view=two&done=brush:1.5",
        "view=crash&done=readings:0.25,0.28,0.25",
        "view=crash&done=readings:0.9,0.9,0.9",
        "view=roll&done=dial:inf",
        "view=windings&done=choice:5",
        "view=three&done=torus:1",
        "view=jump&done=goal:<b>",
    ],
)
def test_a_bad_value_in_a_link_is_named_and_the_section_opens_as_new(page, done):
    page.send("open", link=done)
    assert f"{done.split('=')[-1].split(':')[0]} cannot be" in page.text["notice"]
    assert "<b>" not in page.text["notice"]
    assert (page.link.split("&")[-1], "done" in page.link) == (done.split("&")[0], False)


@pytest.mark.parametrize("form", ["paint:{}", "Paint: {};unknown:1", "paint%3A{})."])
def test_a_link_to_a_won_game_survives_being_passed_on(page, form):
    page.send("open", link="view=two&done=" + form.format("".join(map(str, hexes.A_WIN))))
    assert "You win" in page.text["caption"]
