"""The visitor's query outlasts the guide, and an unfinished sketch outlasts a reload."""

import pytest

from app.guide import STAGES
from app.tracks.editing import editor_of
from tests.floors import SQUARE, floor

from .conftest import Page
from .test_layouts import opened

OWN = "start=A0.12,B0.34&goal=B0.56,A0.78&planner=direct&clearance=0.2"


def entry(page):
    """The message with which the browser's history opens what is on show now."""
    return {"link": page.link, "aside": page.aside}


def reloaded(page):
    fresh = Page()
    fresh.send("open", **entry(page))
    return fresh


@pytest.fixture
def in_pieces(page):
    """A floor plan whose middle lane has been erased."""
    opened(page, floor("ab bc cd", **SQUARE)).send("show", view="tracks")
    page.set("tool", "erase")
    page.point("click", "track", (4, 2))
    assert "pieces" in page.data["parts"]
    return page


@pytest.mark.parametrize("link", [OWN, "track=y", "start=A0.1,A0.5,B0.5"])
def test_the_guides_tasks_leave_the_visitors_query_alone(page, link):
    page.send("open", link=link)
    own = page.scene.query
    page.send("show", view="state")
    page.point("click", "guide", (1.3, 0.2))
    shown, earlier = page.scene.query, entry(page)
    assert shown != own
    page.set("instruction", "3")
    page.send("open", **earlier)  # as by Back
    for same in (reloaded(page), page):
        assert same.scene.query == shown
        same.send("show", view=list(STAGES)[-1])
        same.send("show", view="plan")
        assert (same.scene.query, same.aside) == (own, "")


@pytest.mark.parametrize("view", ["tracks", "plan", "cut"])
def test_a_sketch_in_pieces_outlasts_a_reload_on_any_view(in_pieces, view):
    in_pieces.send("show", view=view)
    page = reloaded(in_pieces)
    page.send("show", view="tracks")
    assert editor_of(page.scene).sketch == editor_of(in_pieces.scene).sketch
    assert "pieces" in page.data["parts"]
    page.set("undo")
    assert (len(page.scene.network.ends), page.aside) == (3, "")


@pytest.mark.parametrize("aside", ["", "{", "[]", '{"query": "", "sketch": {"names": 3}}'])
def test_an_entry_without_a_sketch_opens_its_whole_track(in_pieces, aside):
    in_pieces.send("open", link=in_pieces.link, aside=aside)
    assert ("pieces" in in_pieces.data["parts"], in_pieces.scene.notice) == (False, "")


@pytest.mark.parametrize("tool", ["erase", "robots"])
def test_nothing_of_the_old_track_is_exported_while_the_sketch_is_in_pieces(in_pieces, tool):
    page = in_pieces
    page.set("tool", tool)
    for what in ("graphml", "csv", "json", "waypoints", "film", "flat"):
        reply = page.send("download", what=what)
        assert (reply["file"], "in pieces" in reply["refusal"]) == ("", True)
    assert bool(page.download("track")) == (tool == "erase")  # the sketch's own picture
    assert page.set("undo")["withheld"] == ""
    assert page.download("graphml").count("<edge") == 3


def test_the_text_of_a_sketch_in_pieces_is_on_show_and_can_mend_it(in_pieces):
    page = in_pieces
    assert "from before your sketch" in page.send("show", view="plan")["text"]["left-out"]
    text = reloaded(page).controls["track"]
    assert text == "a-b:4 c-d:4"
    page.send("show", view="tracks")
    page.set("track", f"{text} a-d")
    network = page.scene.network
    assert (dict(zip(network.names, network.places, strict=True)), network.lengths) == (
        SQUARE,
        (4, 4, 4),
    )


def test_the_old_route_is_not_shared_while_a_field_holds_refused_text(page):
    assert "goal that you typed was refused" in page.set("goal", "B0.1,Z0.4")["withheld"]
    assert (page.download("json"), page.download("track")[:4]) == ("", "<svg")
    assert page.set("goal", "B0.1,A0.4")["withheld"] == ""
