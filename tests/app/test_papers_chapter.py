"""What the guide's chapter on the paper says of its queries is what the paper's planner does."""

import json
from itertools import permutations, product

import pytest

from app.guide import STAGES, compare, worked
from app.guide.vertex_marks import kind_of
from app.model.query import Query
from figure8.eight import chain, geometry

from .test_articles import SECTIONS, answers


def test_the_chapter_uses_the_papers_words():
    text = " ".join(SECTIONS.values())
    for words in ("Γ", "H-point", "V-point", "cross centre", "sub-diagonal", "V′", "TC(X)", "§6.1"):
        assert words in text


def test_each_vertex_is_of_the_kind_that_its_robots_make_it():
    for vertex, (first, second) in enumerate(chain.VERTICES):
        assert kind_of(vertex) == (
            "H-point" if first == 0 else "V-point" if second == 0 else "cross centre"
        )
    circle, turn = chain.to_chain((0.2, 1.8))
    assert (answers()["paper-1"], turn) == (f"On a {kind_of(int(circle))}", 0)


def test_pointing_at_a_vertex_puts_the_robots_there(page):
    page.send("show", view="vertices")
    for vertex in chain.VERTICES:
        page.point("hover", "guide", STAGES["vertices"].charts(page.scene)[1].place(vertex))
        assert STAGES["vertices"].motion(page.scene).start == vertex


@pytest.mark.parametrize(
    "number, landings, durations",
    [
        (1, "on circle P, and Fₛ is on circle R", [0.25, 1.5, 0.25]),
        (2, "Iₛ and Fₛ are antipodal on circle T", [0.125, 0.5, 0.125]),
        (3, "a cross centre, and Fₛ is a V-point", [0.2, 1, 0.25]),
    ],
)
def test_a_worked_query_takes_its_instruction_in_three_moves(page, number, landings, durations):
    stage = STAGES[f"worked{number}"]
    page.send("show", view=f"worked{number}")
    assert (page.data["instruction"], landings in page.text["caption"]) == (str(number), True)
    stops = worked.stops_of(stage.query.route)
    for step, duration in enumerate(durations, 1):
        plots = page.set("choice", str(step))["plots"]
        assert all(plots[plot]["cast"]["lead"] for plot in ("guide", "track", "chain"))
        assert json.loads(page.download("json"))["duration"] == pytest.approx(sum(durations))
        move = stage.motion(page.scene)
        assert move.duration == pytest.approx(duration)
        assert geometry.distance(move.at([0, 1]), stops[step - 1 : step + 1]).max() < 1e-9


def test_the_four_cases_have_the_numbers_that_the_text_explains():
    numbers = [compare.numbers_of(query) for query, _ in compare.CASES.values()]
    assert numbers == [(1, 1), (2, 2), (1, 2), (1, 2)]


def test_the_paper_counts_all_that_the_first_chapter_counts():
    states = list(permutations((0.0, 0.2, 0.7, 1.2, 1.5, 1.9), 2))
    found = {compare.numbers_of(Query(*ends)) for ends in product(states, states)}
    assert found == {(1, 1), (1, 2), (1, 3), (2, 2), (2, 3), (3, 3)}


@pytest.mark.parametrize("section", ["roll", "cut", "retraction", "wedge"])
def test_a_clip_runs_the_slider_from_end_to_end_and_leaves_it_where_it_was(page, section):
    page.send("show", view=section)
    page.set("dial", 0.3)
    assert f'data-save="{section}.gif"' in page.text["pictures"]
    frames = [page.download("film", t=t) for t in (0, 0.5, 1)]
    assert len({frame["sets"][0]["svg"] for frame in frames}) == 3
    assert all(frame["changes"] and frame["seconds"] for frame in frames)
    assert page.scene.lesson.dial == 0.3
