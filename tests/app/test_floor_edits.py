"""Editing a floor plan keeps its lengths and its coordinates in agreement."""

import math

import pytest

from figure8 import Track
from tests.floors import SQUARE, floor

from .test_layouts import opened

RING = "ab bc cd da"


def drag(page, tool, *points):
    page.set("tool", tool)
    page.point("grab", "track", points[0], marker=None)
    page.point("drag", "track", points[-1], trail=points[1:-1])
    page.send("release", plot="track")


def line(start, end):
    return [[a + (b - a) * k / 20 for a, b in zip(start, end, strict=True)] for k in range(21)]


def scales(page):
    """For each lane, its length over the distance between its ends."""
    network = page.scene.network
    assert network.has_coordinates
    drawn = (math.dist(*(network.places[vertex] for vertex in ends)) for ends in network.ends)
    return [length / far for length, far in zip(network.lengths, drawn, strict=True)]


@pytest.mark.parametrize("scale", [1, 0.05])
@pytest.mark.parametrize(
    ("tool", "start", "end", "lanes"),
    [("move", (0, 0), (1.3, 0.7), 4), ("draw", (0, 0), (4, 4), 5), ("draw", (0, 4), (2.7, 0), 6)],
    ids=["a moved vertex", "a new lane", "a split lane"],
)
def test_edited_lanes_are_measured_again(page, scale, tool, start, end, lanes):
    opened(page, floor(RING, scale, **SQUARE)).send("show", view="tracks")
    drag(page, tool, *line(start, end))
    assert scales(page) == pytest.approx([scale] * lanes)


def test_a_mere_drawing_keeps_its_lengths(page):
    page.send("open", link="track=k4&view=tracks")
    drag(page, "move", page.scene.network.places[0], (0.1, 0.3))
    assert page.scene.query.track != Track("k4") and set(page.scene.network.lengths) == {1}
