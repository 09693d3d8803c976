"""What students build their planners from."""

import itertools
import pickle
from copy import deepcopy

import numpy as np
import pytest

import figure8
from figure8.motion.states import displacement
from figure8.stability import uniform_queries

Y = figure8.Track("y")


@pytest.mark.parametrize("track", ["eight", "y", "a-b:2 b-c c-a c-d"])
def test_join_undoes_split_at_vertices_too(track):
    track = figure8.Track(track)
    vertices = [-float(k) for k in range(len(track.vertices))]
    for u in [*vertices, *(edge + 0.25 for edge in range(len(track.edges)))]:
        assert track.join(*track.split(u)) == u


def test_worked_values():
    assert (Y.split("B0.25"), Y.split((2.5,)), Y.join(0, 1), Y.join(2, 0)) == (
        (1, 0.25),
        (2, 0.5),
        -1,
        0,
    )
    assert (Y.distance(0.25, "C0.5"), Y.distance(-1, -2)) == (0.75, 2)


@pytest.mark.parametrize(
    "call",
    [
        lambda: Y.split(3.5),
        lambda: Y.split((0.1, 0.2)),
        lambda: Y.join(3, 0.5),
        lambda: Y.join(0.5, 0.5),
        lambda: Y.join(0, 1.5),
        lambda: Y.join(0, float("nan")),
        lambda: figure8.Spine(Y).landing(0.5),
        lambda: figure8.Spine(Y).route("A0.1,A0.2", "B0.1,B0.2", via=0.5),
        lambda: figure8.Spine(Y).route("A0.1,A0.2", "B0.1,B0.2", via=[1.5]),
    ],
)
def test_bad_positions(call):
    with pytest.raises(figure8.PositionError):
        call()


@pytest.mark.parametrize(("track", "words"), [("dumbbell", "surfaces"), ("segment", "two points")])
def test_a_spine_that_is_no_track_is_refused(track, words):
    with pytest.raises(figure8.TrackError, match=words):
        figure8.Spine(track)


@pytest.mark.parametrize(
    "track", ["eight", "circle", "y", "lollipop", "theta", "h", "k4", "a-b:5 b-c c-a:0.5 c-d"]
)
def test_a_spine_has_the_shape_of_the_space_and_its_routes_are_whole_and_safe(track):
    track, spine = figure8.Track(track), figure8.Spine(track)
    network = track.network
    assert spine.track.space(robots=1).betti == track.betti
    for start, goal in itertools.islice(uniform_queries(network), 25):
        route = spine.route(start, goal, via=[0.3])
        ends = np.array([network.join(leg.edges, [leg.start, leg.end]) for leg in route.legs])
        joints = [start, *ends[:, 1]], [*ends[:, 0], goal]
        assert displacement(network, *joints).max() < 1e-9
        assert route.min_separation > 0

        along = [leg.duration(network) for leg in route.legs if leg.phase == "along"]
        ways = [spine.track.distance(spine.landing(end), 0.3) for end in (start, goal)]
        assert sum(along) == pytest.approx(sum(ways))


def test_the_figure_eight_has_the_papers_chain_and_such_a_route_is_like_any_other():
    spine = figure8.Spine()
    assert (len(spine.track.vertices), [edge[2] for edge in spine.track.edges]) == (6, [0.5] * 12)
    route = spine.route("A0.1,B0.25", "B0.8,B0.2")
    assert (route.planner, route.instruction, route.clearance) == ("own", None, None)
    assert route.steps[0] == figure8.plan("A0.1,B0.25", "B0.8,B0.2").steps[0]
    assert route.replan(start="B0.5,A0.5", slack=0).planner == "steady"


@pytest.mark.parametrize("track", ["eight", "y"])
@pytest.mark.parametrize("copy", [deepcopy, lambda thing: pickle.loads(pickle.dumps(thing))])
def test_every_public_object_can_be_copied_or_sent_to_another_process(track, copy):
    track, ends = figure8.Track(track), ((0.3, 0.6), (1.5, 0.2))
    spine, route = figure8.Spine(track), figure8.plan(*ends, track=track)
    report = figure8.check(lambda start, goal: (1, [start]), track)
    assert copy(spine).route(*ends).legs == spine.route(*ends).legs
    assert figure8.plan(*ends, track=copy(track)).legs == copy(route).legs == route.legs
    assert copy(track.space(3)).betti == track.space(3).betti
    assert copy(figure8.plan_many([ends[0]], [ends[1]], track=track)).duration == pytest.approx(
        [route.duration]
    )
    assert (str(copy(report)), copy(report.fault)) == (str(report), report.fault)
