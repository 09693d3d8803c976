"""The guide's first chapter: the crash, the cure, and what it is worth."""

import re
from itertools import product

import numpy as np
import pytest

from app.guide import STAGES, count, ruler, swap
from app.guide.attempts import ERROR
from app.model.parts import Readings
from app.model.query import THE_EIGHT
from figure8.stability.readings import Outcome, plan_alone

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


@pytest.mark.parametrize("attempt_of", [STAGES["number"].attempt, swap.by_steady])
def test_with_a_number_they_arrive_whatever_they_read(attempt_of):
    for readings in EVERYWHERE:
        attempt = attempt_of(readings)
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
    assert f"from <b>{cured}</b> to <b>0<" in page.text["caption"]
    assert f"every <b>{800 / cured / 60:.1f} hours" in page.text["caption"]
    assert cured * 24 * 60 / 800 > 3  # "several crashes every day"
    shape = (2, 2, 2)  # "without the number, steady crashes too"
    silent = (plan_alone(np.reshape(t.readings, shape), "steady", THE_EIGHT) for t in trips)
    assert any(attempt.outcome is Outcome.CRASHED for attempt in silent)
    assert "calls 1" in page.download("track")  # the opening swap
    page.set("choice", "1")
    assert ">crash<" in page.download("track")
    page.point("click", "guide", count.place([o[1] for o in outcomes].index(Outcome.WAITED) + 800))
    assert "They wait" in page.download("track")


@pytest.mark.parametrize("stage", STAGES)
@pytest.mark.slow
def test_no_click_leaves_raw_markup_in_a_caption(page, stage):
    left, right, bottom, top, _ = page.send("show", view=stage)["plots"]["guide"]["frame"]
    points = np.random.default_rng(0).uniform((left, bottom), (right, top), (6, 2))
    for point in [*points, (6.75, 1)]:  # the last is the centre on the game's board
        page.point("click", "guide", point)
        assert not re.search(r"[][{}]", page.text["caption"])
