"""Lanes and robots on the floor, where they can meet although the track keeps them apart."""

import cmath
import math
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import figure8
from figure8.cli import main
from figure8.export import to_graphml
from figure8.route import on_the_floor
from figure8.tracks.floor import crossings, floor_points
from figure8.tracks.objects import read_object
from tests.floors import BOW_TIE, SQUARE, floor, floor_graph

from .support import crowds
from .test_track_guesses import graphml
from .track_files import read

LINE = {"a": (0, 0), "b": (4, 0), "c": (1, 0), "d": (6, 0), "e": (3, 3)}


@pytest.mark.parametrize("turn", [0, 1, math.pi / 2, 4])
@pytest.mark.parametrize(
    "lanes, places, expected",
    [
        (BOW_TIE, SQUARE, [(2 + 2j, 2 + 2j)]),
        ("ab bc cd da ac", SQUARE, []),
        ("ac cb bd", LINE, []),  # end to end
        ("ab be ec", LINE, [(1, 1)]),  # a lane ends on another
        ("ab be ef", LINE | {"f": (0, 0)}, [(0, 0)]),  # two vertices at one place
        ("ab be ef", LINE | {"f": (1, 0.01)}, []),
        ("ab ac", LINE, [(0, 1)]),  # one vertex does not excuse the rest of the way
        ("ab ba", LINE, []),
        ("ab ae ed dc", LINE, [(1, 4)]),
    ],
)
def test_lanes_that_meet_without_a_vertex_are_found(lanes, places, expected, turn):
    def moved(z):
        return z * cmath.exp(1j * turn) + (500_000 + 5_000_000j)  # as in a national grid

    turned = {name: moved(complex(*place)) for name, place in places.items()}
    track = floor(lanes, **{name: (z.real, z.imag) for name, z in turned.items()})
    found = [(crossing.first, crossing.last) for crossing in crossings(track.network)]
    np.testing.assert_allclose(found, moved(np.array(expected)), rtol=0, atol=1e-6)


def test_the_readers_warn_of_them_and_a_saved_track_keeps_its_edges(tmp_path):
    words = "cross or overlap on the floor without a shared vertex.*'a' to 'c' with 'b' to 'd'"
    with pytest.warns(figure8.TrackWarning, match=words):
        track = figure8.Track(floor_graph(BOW_TIE, **SQUARE))

    twice = floor("ab bc ad dc", **SQUARE | {"d": SQUARE["b"]})  # one aisle under two names
    for saved in (track, twice):
        (tmp_path / "saved").write_text(to_graphml(saved), "utf-8")
        with pytest.warns(figure8.TrackWarning, match="cross or overlap"):
            assert figure8.Track.read(tmp_path / "saved") == saved


@pytest.mark.parametrize("scale", [1, 1.03, 100])
def test_a_sources_coordinates_are_a_floor_whatever_the_lengths_also_once_saved(scale, tmp_path):
    track = floor(BOW_TIE, scale, **SQUARE)
    (tmp_path / "saved").write_text(to_graphml(track), "utf-8")
    with pytest.warns(figure8.TrackWarning, match="cross or overlap"):
        assert figure8.Track.read(tmp_path / "saved") == track
    for goal, touch in (("@c,@d", True), ("A0.1,B0.9", False)):
        route = figure8.plan("@a,@b", goal, "shortest", scale / 2, track)
        assert ("touch" in on_the_floor(route)) == touch


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("source", ["k5", "a-b-c-d-e-a-c-e-b-d-a"])
def test_a_drawing_of_ours_is_no_floor_once_saved(source, tmp_path):
    (tmp_path / "saved").write_text(to_graphml(figure8.Track(source)), "utf-8")
    route = figure8.plan("@a,@b", "@b,@a", track=figure8.Track.read(tmp_path / "saved"))
    assert (route.min_floor_distance, route.waypoints()[0]["x"]) == (None, None)


def test_with_loops_only_true_lengths_make_a_floor_plan():
    for scale, count in ((1, 1), (2, 0)):
        graph = floor_graph(BOW_TIE, scale, **SQUARE)
        graph.add_edge("a", "a", length=1)
        assert len(crossings(read_object(graph).finish())) == count


def test_robots_far_apart_on_the_track_can_meet_on_the_floor():
    track = floor(BOW_TIE, **SQUARE)
    route = figure8.plan("@a,@b", "@c,@d", "shortest", track=track)
    assert route.min_separation == pytest.approx(4 + 4 * math.sqrt(2))
    assert route.min_floor_distance == pytest.approx(0, abs=1e-12)
    assert figure8.plan("@a", "@c", track=track).min_floor_distance == math.inf


def test_a_corner_brings_robots_nearer_than_their_clearance():
    track = floor("ab bc", **SQUARE)
    route = figure8.plan("A0.25,A0.5", "B0.5,B0.75", "shortest", clearance=1, track=track)
    assert route.min_separation == pytest.approx(1)
    assert route.min_floor_distance == pytest.approx(math.sqrt(0.5))


@pytest.mark.parametrize("robots", [2, 4])
@settings(max_examples=20)
@given(data=st.data())
def test_the_floor_distance_is_the_least_that_fine_samples_find(robots, data):
    track = floor("ab bc cd da ac bd", **SQUARE)
    route = figure8.plan(*data.draw(crowds(track, robots)), "steady", track=track)
    points = floor_points(track.network, *track.network.split(route.sample(2001))).T
    sampled = min(abs(one - other).min() for one, other in combinations(points, 2))
    assert -1e-9 <= sampled - route.min_floor_distance <= route.duration / 2000 + 1e-9


def test_the_command_and_a_notebook_say_when_robots_meet_on_the_floor(capsys, tmp_path):
    track = floor(BOW_TIE, **SQUARE)
    (tmp_path / "ring").write_text(to_graphml(track), "utf-8")

    def said(*ends):
        assert main(["plan", *ends, "--planner=shortest", f"--track={tmp_path / 'ring'}"]) == 0
        return " ".join(capsys.readouterr().out.split())

    contact = "The robots touch on the floor, though 9.66 apart along the track."
    assert contact in said("@a,@b", "@c,@d")
    assert contact in figure8.plan("@a,@b", "@c,@d", "shortest", track=track)._repr_html_()
    assert "stay 4 apart along the track, and 4 on the floor" in said("@a,@d", "@a,@d")
    assert "floor" not in said("@a", "@c")


@pytest.mark.parametrize("as_source", [lambda graph: graph, graphml], ids=["NetworkX", "GraphML"])
@pytest.mark.parametrize(
    ("xs", "first"), [((0, 12, 15, 20), None), ((0, 1, 2, 14), None), ((0, 1, 13, 25), 1.0)]
)
def test_coordinates_that_contradict_missing_lengths_are_no_floor(as_source, xs, first):
    graph = nx.path_graph(4)
    nx.set_node_attributes(graph, {k: {"x": x, "y": 0} for k, x in enumerate(xs)})
    graph.edges[0, 1].update({"length": first} if first else {})
    track = read(as_source(graph), "only as a drawing", *["missing length"] * bool(first))
    for same in (track, read(to_graphml(track))):
        route = figure8.plan("A0.1,B0.5", "A0.5,C0.5", track=same)
        assert [length for *_, length in same.edges] == [1, 1, 1]
        assert (route.min_floor_distance, route.waypoints()[0]["x"]) == (None, None)


def test_coordinates_that_agree_with_lengths_of_one_are_a_floor():
    graph = nx.path_graph(3)
    nx.set_node_attributes(graph, {k: {"x": k, "y": 0} for k in graph})
    route = figure8.plan("A0.1,B0.5", "A0.1,B0.5", track=read(graphml(graph)))
    assert route.min_floor_distance == pytest.approx(1.4)
