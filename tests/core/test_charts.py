import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import figure8
from figure8.charts.eight import loops
from figure8.charts.eight.flat import CELLS, Flat
from figure8.charts.eight.ring import Ring
from figure8.charts.eight.tori import GAP, Rolled, Tori
from figure8.charts.eight.wedge import gathered
from figure8.drawing.eight.flat import GLUED, trace_lines
from figure8.drawing.paths import DrawnPath
from figure8.eight import chain, geometry, track
from figure8.eight.retraction import retract

from .support import PLANNERS, assert_same, round_states, states

TURNS = np.linspace(0, 1, 41)


def area(polygon):
    x, y = np.transpose(polygon)
    return abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2


@given(st.floats(0, 2))
def test_track_round_trip(u):
    assert track.distance(loops.locate(tuple(loops.place(u)), 1e-9), u) < 1e-9


def test_both_loops_run_counterclockwise_from_the_centre():
    np.testing.assert_allclose(loops.place([0, 0.5, 1.5]), [(0, 0), (-2, 0), (2, 0)], atol=1e-12)
    assert np.sign(loops.place([0.25, 1.25])).tolist() == [[-1, 1], [1, -1]]


@given(st.floats(0, 2), st.floats(0, 2))
def test_positions_that_are_apart_on_the_eight_are_drawn_apart(u, v):
    drawn = np.hypot(*(loops.place(u) - loops.place(v))) / loops.SCALE
    assert 0.5 * min(track.distance(u, v), 0.4) - 1e-9 <= drawn <= track.distance(u, v) + 1e-9


@given(st.floats(-2.5, 2.5), st.floats(-1.5, 1.5))
def test_a_point_beside_the_eight_means_the_nearest_position(x, y):
    nearest = np.hypot(*(loops.place(np.linspace(0, 2, 4001)) - (x, y)).T).min()
    assert np.hypot(*(loops.place(loops.locate((x, y), 9)) - (x, y))) <= nearest + 1e-6


@given(states, st.sampled_from([0.0, 1.0]))
def test_flat_round_trip_from_every_copy(state, slide):
    chart = Flat(slide)
    for point in [tuple(chart.place(state)), *chart.copies(geometry.as_state(state))]:
        assert_same(chart.locate(point, 1e-12), state, 1e-12)


@given(states)
def test_the_cut_starts_as_the_square_and_ends_as_the_parallelogram(state):
    assert tuple(Flat(0).place(state)) == geometry.as_state(state)
    x, y = Flat(1).place(state)
    assert y < x < y + 2


def test_glued_edges_have_their_copies():
    copies = {letter: Flat().glued_edges(*edge)[:, 0].tolist() for letter, edge in GLUED.items()}
    assert {letter: sorted(starts) for letter, starts in copies.items()} == {
        "a": [[1, 0], [2, 0]],
        "b": [[2, 1], [3, 1]],
        "c": [[0, 0], [2, 1], [2, 2]],
        "d": [[1, 0], [1, 1], [3, 2]],
    }


@pytest.mark.parametrize("point", [(0.2, 1.5), (3.5, 0.5), (2, 2.2), (1, -0.2)])
def test_points_off_the_parallelogram_are_refused(point):
    with pytest.raises(figure8.PositionError, match="outside"):
        Flat().locate(point, 0.05)


@pytest.mark.parametrize("planner", PLANNERS)
@given(round_states, round_states)
def test_a_flat_route_has_no_streaks_and_its_gaps_join_copies(planner, start, goal):
    chart, route = Flat(), figure8.plan(start, goal, planner)
    legs, (_, strokes, gaps, times) = route.legs, DrawnPath.of(chart, route)
    lengths = abs(strokes[:, 1] - strokes[:, 0]).max(axis=1)
    np.testing.assert_allclose(lengths, [leg.duration(track.EIGHT) for leg in legs], atol=1e-12)
    for (leaves, arrives), t in zip(gaps, times, strict=True):
        assert_same(chart.locate(leaves, 1e-9), route.at(t))
        assert_same(chart.locate(leaves, 1e-9), chart.locate(arrives, 1e-9))


@pytest.mark.parametrize("clearance", [0.1, 0.3, 0.5])
def test_the_forbidden_band_covers_the_states_that_are_too_close(clearance):
    assert sum(area(corners) for _, corners in CELLS) == 4
    expected = 4 * (geometry.separation(geometry.grid(400)) < clearance).mean()
    assert sum(map(area, Flat().too_close(clearance))) == pytest.approx(expected, abs=0.01)


@given(st.integers(0, 5), st.integers(0, 15))
def test_every_point_of_a_drawn_trace_retracts_to_its_spine_state(circle, sixteenths):
    target = chain.from_chain(circle, sixteenths / 16)
    for source, landing in trace_lines(Flat(), target[None]):
        assert_same(retract(Flat().locate(0.7 * source + 0.3 * landing, 1e-9)), target)


@given(round_states)
def test_chain_round_trip_gives_the_retraction(state):
    assert_same(Ring().locate(tuple(Ring().place(state)), 0.01), retract(state), 0.0011)


def test_the_links_of_the_chain_are_joined_and_closed():
    ring, circles = Ring(), np.arange(6)
    np.testing.assert_allclose(ring.at(circles, 0.5), ring.at((circles + 1) % 6, 0), atol=1e-9)
    np.testing.assert_allclose(ring.at(circles, 1), ring.at(circles, 0), atol=1e-9)


@pytest.mark.parametrize("circle", range(6))
def test_on_a_link_opposite_looks_opposite_and_equal_turns_look_equal(circle):
    ring = Ring()
    between = (ring.at(circle, TURNS / 2) + ring.at(circle, TURNS / 2 + 0.5)) / 2
    np.testing.assert_allclose(between - ring.middle(circle), 0, atol=1e-9)
    steps = np.hypot(*np.diff(ring.at(circle, TURNS), axis=0).T)
    np.testing.assert_allclose(steps, steps[0])


def test_the_short_way_is_drawn_shorter_than_the_other():
    def drawn(path):
        return np.hypot(*np.diff(Ring().strokes(path), axis=1).T).sum()

    route = figure8.plan("A0.55,B0.5", "A0.98,B0.5")
    assert drawn(route.legs) / drawn(chain.arc_legs(0, 0, 1)) == pytest.approx(0.43, abs=1e-3)


def laps_round(line, point):
    z = (line - point) @ (1, 1j)
    return round(np.angle(np.roll(z, -1) / z).sum() / (2 * np.pi))


@pytest.mark.parametrize("fraction", [0, 0.2, 0.5, 0.8, 1])
def test_while_the_chain_is_gathered_each_hole_lies_in_its_own_circle_and_no_other(fraction):
    outer, inner, rim, _, holes = gathered(fraction)
    middle = np.concatenate([*inner[[3, 4, 5, 0, 1, 2], ::-1], rim])
    circles = [*np.concatenate([outer, inner], axis=1), middle]
    assert [[laps_round(c, hole) for hole in holes] for c in circles] == np.eye(7).tolist()


def test_the_gathering_starts_as_the_chain_and_ends_at_one_vertex():
    np.testing.assert_allclose(gathered(0).outer[:, 12], Ring().at(np.arange(6), 0.125), atol=1e-9)
    assert np.ptp(gathered(1).vertices, axis=0).max() < 1e-9


@pytest.mark.parametrize("robot", [0, 1])
def test_glued_points_coincide_in_space_or_face_each_other_across_the_gap(robot):
    others = np.linspace(0, 2, 33)
    sides = [
        np.stack([others * 0 + u, others], axis=-1) for u in (1e-9, 1 - 1e-9, 1 + 1e-9, 2 - 1e-9)
    ]
    points = Tori().embed(np.flip(sides, axis=-1) if robot else sides)
    if not robot:
        points[2:, :, 0] *= -1
    assert abs(points - points[0]).max() < 1e-7


@pytest.mark.parametrize("first, second", [(0, 0), (0, 1), (1, 0), (1, 1)])
def test_each_square_becomes_a_round_torus(first, second):
    x, y, z = Tori().embed(geometry.grid(8) % 1 + (first, second)).T
    middle = (1.4 + GAP / 2) * (2 * first - 1)
    from_core = np.hypot(np.hypot(x - middle, y) - 1, z - 0.4 * (2 * second - 1))
    np.testing.assert_allclose(from_core, 0.4)


@pytest.mark.parametrize(
    "fraction, joined", [(0, []), (0.4, []), (0.5, [1]), (0.9, [1]), (1, [0, 1])]
)
def test_a_rolled_sheet_joins_first_the_squares_sides_and_then_the_triangles(fraction, joined):
    [piece] = Rolled((0, 1), fraction).solids.pieces
    gaps = piece.at(0, TURNS) - piece.at(1, TURNS), piece.at(TURNS, 0) - piece.at(TURNS, 1)
    assert [robot for robot, gap in enumerate(gaps) if abs(gap).max() < 1e-6] == joined


@pytest.mark.parametrize(
    "chart",
    [*(Rolled((0, 1), fraction) for fraction in (0.3, 0.5, 0.8, 1)), Tori(0.1), Tori(0.3, 0.04)],
)
def test_what_is_called_hidden_has_a_surface_in_front_of_it(chart):
    solids, rng = chart.solids, np.random.default_rng(0)
    dense = np.concatenate([p.at(*np.mgrid[0:1:260j, 0:1:130j]) for p in solids.pieces])
    across, depths = solids.flatten(dense) @ (1, 1j), solids.depth(dense)
    points = np.concatenate(
        [p.at(*rng.random((2, 120 // len(solids.pieces)))) for p in solids.pieces]
    )
    covered = [
        depths[abs(across - solids.flatten(point) @ (1, 1j)) < 0.025].max()
        > solids.depth(point) + 0.15
        for point in points
    ]
    assert 0.1 < np.mean(covered) < 0.9
    assert np.mean(solids.hide(points) == covered) > 0.93  # the samples blur the outlines


@settings(max_examples=40)
@given(states, st.floats(0, 1))
def test_a_click_on_the_tori_takes_the_nearest_surface_under_it(state, spin):
    chart = Tori(spin)
    found = chart.locate(tuple(chart.place(state)), 0.01)
    assert np.hypot(*(chart.place(found) - chart.place(state))) < 0.07
    assert chart.solids.depth(chart.embed(found) - chart.embed(state)) > -0.3
