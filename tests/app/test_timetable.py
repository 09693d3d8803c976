"""The timetable: where its lines are, and when it is on show."""

from itertools import pairwise

import numpy as np
import pytest

import figure8
from figure8.charts.stack import Stack
from figure8.drawing import timetable
from figure8.robots import SHAPES
from figure8.tracks.gallery import NAMES

from .test_robot_count import SIX, step_to

FRAME = timetable.frame_for(390, 310)
LONG = " ".join(f"v{k}-v{k + 1} v{k}-w{k}" for k in range(12))


def place_at(stack, height):
    """The track coordinate that a height of the stack means."""
    half_edge, top, bottom = next(band for band in stack.bands if band.bottom - 1e-6 <= height)
    return stack.network.coordinate(
        half_edge >> 1, abs((half_edge & 1) - (top - height) / (top - bottom))
    )


@pytest.mark.parametrize("name", NAMES)
def test_a_stack_has_each_edge_once_and_joins_only_what_the_track_joins(name):
    network = figure8.Track(name).network
    bands = Stack(network, range(len(network.ends))).bands
    assert sorted(band.half_edge >> 1 for band in bands) == list(range(len(network.ends)))
    assert (bands[0].top, bands[-1].bottom) == (1, 0)
    for upper, lower in pairwise(bands):
        is_joined = network.vertex_of[upper.half_edge ^ 1] == network.vertex_of[lower.half_edge]
        assert upper.bottom > lower.top or (upper.bottom == lower.top and is_joined)


@pytest.mark.parametrize("track", ["eight", "y", "k4", LONG], ids=["eight", "y", "k4", "long"])
@pytest.mark.parametrize("robots", [1, 2, 6])
def test_each_line_is_where_the_library_has_its_robot(page, track, robots):
    page.send("open", link=f"track={track}&timetable=1")
    plot = step_to(page, robots).send("refresh", page="new")["plots"]["times"]
    route, frame = page.scene.route, timetable.frame_for(plot["frame"][1], plot["frame"][3])
    used = {edge for leg in route.legs for edge in leg.edges}
    stack = Stack(route.network, used if track == LONG else range(len(route.network.ends)))
    _, *markers = plot["cast"]["lead"]
    for t in (0.013, 0.29, 0.61, 0.987):
        for marker, u in zip(markers, route.at(t), strict=True):
            x, y = (np.interp(t, marker["t"], marker[axis]) for axis in "xy")
            assert np.interp(x, plot["timeAxis"], (0, 1)) == pytest.approx(t, abs=1e-4)
            height = np.interp(y, timetable.height_axis(frame), (0, 1))
            assert route.network.distance(place_at(stack, float(height)), u) < 1e-3


def test_a_wait_is_a_bar_and_a_pass_a_mark_but_resting_at_the_goal_is_neither():
    route = figure8.plan("A0.2,B0.25,C0.9", "B0.6,A0.5,C0.9", "shortest", track="y")
    lines = timetable.strokes(Stack(route.network, range(3)), FRAME, route)
    shapes = timetable.draw_lines(route, lines, None).shapes
    waiting = {line["color"] for line in shapes["lines"] if line["width"] > 4}
    moving = np.diff(route.sample(200), axis=0).T != 0
    pauses = [not np.trim_zeros(row, "b").all() for row in moving]
    assert waiting == {SHAPES[robot] for robot in np.flatnonzero(pauses)} == {"triangle"}
    assert {mark["edge"] for mark in shapes["marks"]} == {"triangle", "square"}


def test_two_robots_get_it_on_request_and_the_link_remembers(page):
    assert "times" not in page.data["parts"].split()
    page.set("timetable", True)
    page.set("beside", "chain")
    link = page.link
    page.send("open", link="")
    assert "times" not in page.data["parts"].split()
    page.send("open", link=link)
    assert {"times", "chain", "flat"} & set(page.data["parts"].split()) == {"times", "chain"}


def test_pointing_at_a_line_brings_its_robot_forward(page):
    plot = page.send("open", link=SIX)["plots"]["times"]
    marker = plot["cast"]["lead"][3]
    page.send("hover", plot="times", x=marker["x"][0] + 1, y=marker["y"][0], pixel=1, tolerance=10)
    assert page.scene.highlighted == 2


def test_a_route_of_no_duration_has_a_timetable(page):
    page.send("open", link="start=A0.2&goal=A0.2")
    assert "<svg" in page.download("times")
