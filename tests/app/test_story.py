"""The guide's first chapter: the crash, the cure, and three numbers that work."""

import re
from itertools import product
from random import Random

import numpy as np
import pytest

import figure8
from app.guide import STAGES, count, crowd, ruler, swap
from app.guide.attempts import ERROR
from app.guide.nearness import Nearness
from app.guide.notes import note
from app.model.parts import Readings
from app.model.query import Query
from figure8.drawing.picture import Picture
from figure8.stability import misread
from figure8.stability.readings import Outcome
from tests.core.support import uniform

# Every way to put the truth on the ruler, and the readings at the ends of its band or between.
EVERYWHERE = [
    Readings(*np.round([truth, truth + first, truth + second], 4).tolist())
    for truth in np.linspace(0.22, 0.28, 13)
    for first, second in product((-ERROR, 0.0007, ERROR), (-ERROR, -0.0007, ERROR))
]


def drag_reading(page, item, u):
    marker = ruler.handles(page.scene.lesson.readings)[item]
    page.point("grab", "guide", (marker["x"], marker["y"]), marker=marker)
    page.point("drag", "guide", (ruler.place(u), marker["y"]))
    page.send("release", plot="guide")


def test_the_guide_opens_with_a_crash_that_a_drag_ends(page):
    page.send("show", view=next(iter(STAGES)))
    assert "They crash" in page.text["caption"]
    drag_reading(page, 2, 0.255)
    assert "They arrive" in page.text["caption"]


def test_they_crash_just_when_their_readings_lie_across_the_jump():
    for readings in EVERYWHERE:
        if 0.25 not in readings[1:]:
            across = (readings.triangles > 0.25) != (readings.squares > 0.25)
            assert (STAGES["crash"].attempt(readings).outcome is Outcome.CRASHED) == across


@pytest.mark.parametrize("stage", ["number", "rerun"])
def test_with_a_number_they_arrive_whatever_they_read(stage):
    for readings in EVERYWHERE:
        attempt = STAGES[stage].attempt(readings)
        assert attempt.outcome is Outcome.ARRIVED
        assert attempt.motion.goal == pytest.approx(swap.GOAL)
        assert [route.start[0] for route in attempt.plans] == list(readings[1:])


@pytest.mark.parametrize("item", [0, 1, 2])
@pytest.mark.parametrize("u", [-5, 0.23, 0.262, 5])
def test_no_drag_takes_a_reading_off_the_ruler_or_out_of_its_band(page, item, u):
    page.send("show", view="crash")
    drag_reading(page, item, u)
    truth, *both = page.scene.lesson.readings
    assert abs(np.subtract(both, truth)).max() <= ERROR + 1e-9
    assert abs(np.subtract(both, ruler.MIDDLE)).max() <= ruler.SPAN + 1e-9
    assert page.scene.lesson.readings[item] == u or abs(u) == 5


def holds(polygons, point):
    corners = [(polygon - point) @ (1, 1j) for polygon in polygons]
    return any(abs(np.angle(np.roll(z, -1) / z).sum()) > 1 for z in corners)


def reach_of(query, number):
    try:
        return figure8.plan(*query[:2], "steady", instruction=number).reach
    except figure8.OptionError:
        return 0


def test_the_regions_drawn_are_those_of_the_planner():
    called = []
    for start, goal in zip(*uniform(300, 3), strict=True):
        query = Query(tuple(start), tuple(goal), "steady")
        near = Nearness.of(query)
        for number in (1, 2, 3):
            is_safe = reach_of(query, number) > 0.02 and near.apart > 0.06
            assert holds(near.region(number, ERROR), near.point) == is_safe
        called.append(max(k for k in (1, 2, 3) if holds(near.called(k), near.point)))
        assert called[-1] == query.route.instruction
    assert set(called) == {1, 2, 3}


@pytest.mark.parametrize("number", [1, 2, 3])
def test_a_rule_bears_no_error_on_its_pink_lines(number):
    near = Nearness.of(Query((0.3, 1.1), (1.3, 0.9)))
    for x, y in near.jumps(number).mean(axis=1).clip(max=0.29999999999999).tolist():
        assert reach_of(Query((0.3, 1 + x), (1.3, y)), number) < 1e-9


@pytest.mark.parametrize(
    "point, number", [((0.4, 0.4), 1), ((0.02, 0.4), 2), ((0.4, 0.02), 2), ((0.03, 0.05), 3)]
)
def test_a_click_on_the_square_brings_the_robots_there(page, point, number):
    page.send("show", view="regions")
    page.point("click", "guide", point)
    assert Nearness.of(page.scene.query).point == pytest.approx(point)
    assert page.data["instruction"] == str(number)
    assert f"{page.scene.query._replace(planner='steady').route.reach:.3f}" in page.text["caption"]


def test_a_click_far_from_the_centre_calls_1_even_if_the_robots_shared_a_loop(page):
    page.send("open", link="view=regions&start=A0.1,A0.3&goal=B0.9,B0.7")
    page.point("click", "guide", (0.43, 0.4))
    assert page.data["instruction"] == "1"


@pytest.mark.parametrize(
    "start, waits", [("A0.3,A0.35", True), ("A0.035,B0.07", True), ("A0.3,A0.37", False)]
)
def test_the_robots_are_said_to_wait_where_safety_is_not_guaranteed(page, start, waits):
    page.send("open", link=f"view=regions&start={start}&clearance=0.01")
    assert ("wait" in page.text["caption"]) == waits


@pytest.mark.slow
def test_trips_are_counted_as_they_are_driven_and_any_can_be_watched(page):
    page.send("show", view="count")
    assert page.text["caption"] == "Driving…"
    page.work()
    trips = count.trips_of(page.scene)
    outcomes = [trip.outcomes for trip in trips]
    cured = outcomes.count((Outcome.CRASHED, Outcome.ARRIVED))
    waited = [numbered for _, numbered in outcomes].count(Outcome.WAITED)
    assert cured and waited
    assert (
        f"the {800 - waited} trips with no wait, crashes went from <b>{cured}</b> to <b>0<"
        in (page.text["caption"])
    )
    assert ">crash<" in page.download("track")
    page.point("click", "guide", count.place([o[1] for o in outcomes].index(Outcome.WAITED) + 800))
    assert "they wait" in page.download("track")


@pytest.mark.parametrize("number", [1, 2, 3])
def test_a_rules_note_and_turns_stay_the_same_within_its_reach(number):
    rng, notes = Random(0), set()
    for start, goal in zip(*uniform(60, number), strict=True):
        query = Query(tuple(start), tuple(goal))
        if reach := reach_of(query, number):
            wrong = Query(*map(tuple, misread(query.network, query[:2], 0.99 * reach, rng)))
            assert note(wrong, number) == note(query, number)
            notes.add(note(query, number))
    assert len(notes) > 3


def test_a_robot_crossing_the_centre_changes_rule_1_and_not_rule_2():
    before, after = (Query((0.3, u), (1.3, 0.7)) for u in (1.01, 0.99))
    assert note(before, 1) != note(after, 1)
    assert note(before, 2) == note(after, 2)
    assert "on the centre" in note(before, 2)


@pytest.mark.parametrize("stage", STAGES)
@pytest.mark.slow
def test_no_click_leaves_raw_markup_in_a_caption(page, stage):
    left, right, bottom, top, _ = page.send("show", view=stage)["plots"]["guide"]["frame"]
    points = np.random.default_rng(0).uniform((left, bottom), (right, top), (6, 2))
    for point in [*points, (6.75, 1)]:  # the last is the centre on the game's board
        page.point("click", "guide", point)
        assert not re.search(r"[][{}]", page.text["caption"])


def test_the_holes_show_after_a_guess_and_each_rule_serves_each_number_of_robots(page):
    def shapes():
        return Picture().add(*STAGES["crowd"].layers(page.scene)).shapes

    page.send("show", view="crowd")
    assert "1,081 holes" not in [label["text"] for label in shapes()["labels"]]
    assert "three" not in page.text["caption"]
    page.set("choice", "3")
    assert page.text["caption"].startswith("No, still <b>three")
    page.set("choice", "1")
    assert page.text["caption"].startswith("Right")
    assert sum(mark["shape"] == "circle" for mark in shapes()["marks"]) == 7 + 31 + 169 + 1081
    for robots, rule in product(range(2, 6), (1, 2, 3)):
        page.point("click", "guide", crowd.place(robots, rule))
        route = STAGES["crowd"].motion(page.scene)
        assert (len(route.start), route.instruction, route.planner) == (robots, rule, "steady")
        assert page.data["instruction"] == str(rule)
