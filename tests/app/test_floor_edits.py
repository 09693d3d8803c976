"""Editing a floor plan keeps its lengths and its coordinates in agreement."""

import math

import pytest

from app.guide import views_of
from app.input.links import read_link
from app.model.sketch import Sketch
from figure8 import Track
from figure8.tracks.bends import STRAIGHT
from tests.floors import SQUARE, floor

from .test_layouts import BAYS, look, opened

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


@pytest.mark.parametrize("button", ["fewer", "swap", "more"])
def test_the_zoom_outlasts_a_change_of_tool_with_any_number_of_robots(page, button):
    opened(page, BAYS).send("show", view="tracks")
    page.set(button)
    zoomed = look(page, 4)
    for tool in ("draw", "move", "robots"):
        page.set("tool", tool)
        assert views_of(page.scene)["track"].frame(page.scene) == zoomed


@pytest.mark.parametrize("pixels", [12, 25, 35, 45, 70])
def test_a_drag_joins_two_vertices_however_near_they_are(page, pixels):
    gap = 4 * pixels / 184  # the frame gives the square's side 184 pixels
    places = SQUARE | {"e": (2, 2), "f": (2 + gap, 2)}
    opened(page, floor(f"{RING} ae bf", **places)).send("show", view="tracks")
    drag(page, "draw", *line(places["e"], places["f"]))
    assert ("e", "f", pytest.approx(gap)) in page.scene.query.track.edges


def retyped(page, more):
    page.set("track", f"{page.scene.query.track} {more}")
    network = page.scene.network
    return dict(zip(network.names, network.places, strict=True))


@pytest.mark.parametrize(
    ("more", "warning"),
    [
        ("a-c", ""),
        ("a-e:3 e-f", "Guessed where new vertices are; set them with Move: &#x27;e&#x27;"),
        ("a-e e-c", "Guessed where"),
    ],
)
def test_a_lane_that_is_typed_leaves_the_known_vertices_in_place(page, more, warning):
    opened(page, floor(RING, **SQUARE)).send("show", view="tracks")
    assert retyped(page, more).items() >= SQUARE.items()
    assert scales(page) == pytest.approx([1] * len(page.scene.network.ends))
    assert warning in page.text["warnings"] and bool(warning) == bool(page.text["warnings"])


def test_a_typed_length_stays_and_an_impossible_one_gets_a_warning(page):
    opened(page, floor(RING, **SQUARE)).send("show", view="tracks")
    retyped(page, "a-c:1")
    assert page.scene.network.lengths == (4, 4, 4, 4, 1)
    assert "less than the distance on the floor" in page.text["warnings"]


def test_an_unrelated_track_does_not_inherit_the_floor(page):
    opened(page, floor(RING, **SQUARE)).send("show", view="tracks")
    page.set("track", "a-c c-x")
    assert (page.scene.network.places, "old coordinates" in page.text["warnings"]) == (None, True)


def test_a_drawing_keeps_its_places_and_bends_but_is_not_measured(page):
    page.send("open", link="track=a-b+b-b&at=0,0;3,0&bends=0.3;1,0,3&view=tracks")
    assert retyped(page, "a-b a-a") == {"a": (0, 0), "b": (3, 0)}
    network = page.scene.network
    assert (network.bends[:2], set(network.lengths)) == (((0.3,), (1, 0, 3)), {1})
    assert read_link(page.link).network == network


def test_lanes_that_are_typed_without_any_length_stay_on_the_floor(page):
    opened(page, floor(RING, **SQUARE)).send("show", view="tracks")
    page.set("track", "a-b b-c")
    assert (scales(page), page.text["warnings"]) == ([1, 1], "")


@pytest.mark.parametrize(
    ("start", "end", "lanes"), [((2, 0.7), (2, 0), 7), ((0, 0.8), (0.8, 0), 8)]
)
def test_a_short_drag_splits_the_lane_that_it_reaches(page, start, end, lanes):
    opened(page, floor(f"{RING} ce", **SQUARE, e=(2, 0.7))).send("show", view="tracks")
    drag(page, "draw", *line(start, end))
    assert scales(page) == pytest.approx([1] * lanes)


def test_beside_loops_alone_a_new_edge_is_as_long_as_the_usual_loop():
    sketch = Sketch.of(Track("a-a:20 a-a:30")).with_vertex((7, 7))
    assert sketch.with_edge(0, 1, STRAIGHT).edges[-1].length == 30
