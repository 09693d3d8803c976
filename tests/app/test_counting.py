"""The guide's proof by counting, and the zone that carries it over to real sensors."""

from itertools import permutations, product
from random import Random

import numpy as np
import pytest

import figure8
from app.guide import REPLACED, STAGES, counting, lineups, nudge, two_tracks, zone
from app.guide.attempts import ERROR
from app.guide.lineups import LineUp
from app.model.query import THE_EIGHT, Query
from figure8.stability import misread, route_distance
from tests.core.support import uniform

from .test_articles import SECTIONS

COUNTED = {"centre": 3, "crowd": 3, "five": 5}


def scattered(query, rng):
    """A random query with the same line-ups."""

    def state(lineup):
        places = {robots[0]: 0.0 - v for v, robots in enumerate(lineup.vertices) if robots}
        for edge, queue in enumerate(lineup.edges):
            fractions = sorted(rng.sample(range(1, 20), len(queue)))
            places |= {robot: edge + k / 20 for robot, k in zip(queue, fractions, strict=True)}
        return tuple(places[robot] for robot in sorted(places))

    start, goal = map(state, lineups.lineups_of(query))
    return query._replace(start=start, goal=goal)


def every_lineup(robots):
    """A state for each line-up on the figure eight."""
    for order, taken in product(permutations(range(robots)), (0, 1)):
        for on_a in range(taken, robots + 1):
            places = [0.0] * taken + [(k >= on_a) + (k + 1) / 8 for k in range(taken, robots)]
            yield tuple(places[k] for k in order)


@pytest.mark.parametrize("robots, section", [(2, "lineups"), (5, "crowd")])
def test_the_text_gives_the_right_number_of_lineups(robots, section):
    found = {LineUp.of(THE_EIGHT.network, state) for state in every_lineup(robots)}
    assert f" {len(found):,} " in SECTIONS[section]


def test_each_pair_of_lineups_has_one_plan():
    rng = Random(0)
    for ends in product(every_lineup(2), repeat=2):
        same = [scattered(Query(*ends), rng) for _ in range(6)]
        assert len({counting.plan_in_words(lineups.route_of(query)) for query in same}) == 1


@pytest.mark.parametrize("section", COUNTED)
def test_a_nudge_that_keeps_the_count_barely_moves_the_route(section):
    rng = Random(1)
    for count, _ in product(range(COUNTED[section]), range(6)):
        query = scattered(lineups.with_count(STAGES[section].clear, count), rng)
        start, goal = ([u + (u > 0) * rng.uniform(-1e-4, 1e-4) for u in end] for end in query[:2])
        nudged = query._replace(start=tuple(start), goal=tuple(goal))
        routes = lineups.route_of(query), lineups.route_of(nudged)
        assert [route.instruction for route in routes] == [count + 1] * 2
        assert route_distance(*routes) < 0.005


@pytest.mark.parametrize("section", COUNTED)
def test_each_number_can_be_clicked_and_there_are_as_many_as_the_track_needs(page, section):
    page.send("show", view=section)
    page.work()
    assert page.data["complexity"] == str(COUNTED[section])
    for number in range(1, COUNTED[section] + 1):
        page.point("click", "guide", counting.badge_at(page.scene.query, number))
        assert page.data["instruction"] == str(number)
        assert f"= {number - 1}</b>" in page.text["caption"]


@pytest.mark.parametrize("section", COUNTED)
def test_a_dragged_robot_snaps_onto_a_junction_and_a_second_does_not_fit(page, section):
    page.send("show", view=section)
    page.point("click", "guide", counting.badge_at(page.scene.query, 1))
    beside = two_tracks.tracks_of(page.scene.network)[0].place(0.02)
    for marker, is_refused in zip(page.plot("guide")["handles"], (False, True), strict=False):
        page.point("grab", "guide", (marker["x"], marker["y"]), marker=marker)
        page.point("drag", "guide", beside)
        page.send("release", plot="guide")
        assert "1 + 0" in page.text["caption"]
        assert ("collide" in page.text["notice"]) == is_refused


@pytest.mark.parametrize("start", ["A1,B0.3", "A1e-13,B0.3", "B0.9999999995,B0.3", "A2e-9,B0.3"])
@pytest.mark.parametrize("section", ["centre", "zone", "ruler"])
def test_a_robot_that_is_all_but_on_the_centre_has_a_picture(page, section, start):
    page.send("open", link=f"view={section}&start={start}&goal=A0.4,B0")
    assert (page.scene.notice, page.scene.query.goal) == ("", (0.4, 0))


@pytest.mark.parametrize(
    "choice, numbers, words", [(0, "111", "barely"), (1, "121", "jumps"), (2, "232", "jumps")]
)
def test_the_three_nudged_routes_jump_only_across_another_instruction(page, choice, numbers, words):
    routes = [lineups.route_of(query) for query in nudge.queries(choice)]
    assert "".join(str(route.instruction) for route in routes) == numbers
    page.send("show", view="nudge")
    page.set("choice", str(choice))
    assert words in page.text["caption"]


def test_a_safe_edge_is_one_at_which_any_reading_picks_the_same_robots():
    rng, numbers = Random(0), set()
    for start, goal in zip(*uniform(300, 3), strict=True):
        query = Query(tuple(start), tuple(goal))
        ruler = zone.Ruler.of(query, rng.uniform(0, 0.3))
        assert np.diff(ruler.stops).max() >= ruler.last.distance / 3
        if ruler.is_safe and not zone._must_wait(query):
            numbers.add(ruler.number)
            assert figure8.plan(start, goal, "steady", instruction=ruler.number).reach > 2 * ERROR
            other = Query(*map(tuple, misread(query.network, query[:2], 2 * ERROR, rng)))
            picked = zone.Ruler.of(other, 1).marks[: ruler.number - 1]
            assert {mark[1:] for mark in picked} == {mark[1:] for mark in ruler.inside}
    assert numbers == {1, 2, 3}


def test_within_the_zone_the_side_of_the_centre_does_not_matter(page):
    routes = []
    for start in ("A0.01", "A0.99", "B0.01", "B0.99"):
        page.send("open", link=f"view=zone&start={start},B0.4&goal=B0.8,A0.65")
        assert "1 + 0" in page.text["caption"]
        routes.append(STAGES["zone"].motion(page.scene))
    assert max(route_distance(routes[0], other) for other in routes) < 0.03


@pytest.mark.parametrize("ends", ["A0.12,B0.4&goal=A0.88,B0.4", "A0.05,A0.95&goal=B0.95,B0.05"])
def test_robots_that_tie_on_the_zones_edge_are_outside_it(page, ends):
    page.send("open", link=f"view=zone&start={ends}")
    assert "0 + 0" in page.text["caption"]


@pytest.mark.parametrize(
    "edge, words",
    [(0.025, 'i1"'), (0.06, "Not safe"), (0.12, 'i2"'), (0.3, 'i3"'), (0.35, "Not safe")],
)
def test_the_zones_edge_gives_the_number(page, edge, words):
    page.send("show", view="ruler")
    page.point("click", "guide", (zone.ruler_of(page.scene).place(edge), -1.8))
    assert page.scene.lesson.zone == edge
    assert words in page.text["caption"]


@pytest.mark.parametrize(
    "start, waits", [("A0.3,A0.35", True), ("A0.035,B0.07", True), ("A0.3,A0.37", False)]
)
def test_the_robots_are_said_to_wait_where_safety_is_not_guaranteed(page, start, waits):
    page.send("open", link=f"view=ruler&start={start}&clearance=0.01")
    assert ("wait" in page.text["caption"]) == waits


RELEASED_VIEWS = (
    "crash number jump board wrap two rule1 rule2 rule3 regions rerun count crowd "
    "state roll tori cut retraction chain wedge torus three windings five"
)


@pytest.mark.parametrize("view", RELEASED_VIEWS.split())
def test_a_released_link_opens_its_section_and_keeps_its_query(page, view):
    page.send("open", link=f"start=A0.1,B0.25&goal=B0.8,B0.2&planner=paper&view={view}")
    assert (page.data["view"], page.scene.notice) == (REPLACED.get(view, view), "")
    assert page.data["view"] in STAGES
    assert page.send("show", view="plan") and page.data["duration"] == "1.35"
