"""A pair's projection, on the figure eight and as tiles, and the spine that shares its place."""

import re

import numpy as np
import pytest

from app.input.links import read_link
from figure8.charts.cube_spine import cube_spine_chart
from figure8.charts.eight.flat import Flat
from figure8.charts.tiles import Tiles
from figure8.drawing.palette import LIGHT
from figure8.robots import SHAPES

from .test_robot_count import step_to


@pytest.fixture(params=["eight", "dumbbell"])
def chart(request, page):
    page.send("open", link=f"track={request.param}")
    step_to(page, 5).set("across", "3")
    page.set("up", "1")
    return Flat() if request.param == "eight" else Tiles(page.scene.network)


def at(actor, t):
    xs, ys = (np.reshape(actor[axis], (len(actor["t"]), -1)).T for axis in "xy")
    return np.transpose([[np.interp(t, actor["t"], row) for row in rows] for rows in (xs, ys)])


def test_the_point_follows_the_pair_and_each_bar_follows_another_robot(page, chart):
    cast, route = page.send("refresh", page="new")["plots"]["flat"]["cast"], page.scene.route
    bars = [actor for actor in cast["blocked"] if "color" in actor]
    assert [bar["color"] for bar in bars] == [SHAPES[robot] for robot in (0, 2, 4)]
    for t in (0.017, 0.33, 0.71, 0.993):
        state = route.at(t)
        [point] = at(cast["lead"][-1], t)
        assert route.network.distance(chart.locate(point, 0.01), state[[3, 1]]).max() < 0.03
        for bar, robot in zip(bars, (0, 2, 4), strict=True):
            corners = at(bar, t)
            for point in (0.3 * corners[:-1] + 0.7 * corners[1:]).tolist():
                assert route.network.distance(chart.locate(point, 0.01), state[robot]).min() < 2e-3


def test_a_click_and_the_keys_move_the_pair_and_nobody_else(page, chart):
    before = np.array(page.scene.query.goal)
    page.set("snap", False)
    reply = page.point("click", "flat", chart.place((1.93, 0.07)))
    before[[3, 1]] = 1.93, 0.07
    assert page.scene.query.goal == pytest.approx(before)
    marker = reply["plots"]["flat"]["handles"][1]
    assert "move the diamond; up and down move the square" in marker["label"]
    for heading, robot, u in (([1, 0], 3, 1.94), ([0, -1], 1, 0.06)):
        page.send("nudge", plot="flat", marker=marker, heading=heading, fine=True)
        before[robot] = u
        assert page.scene.query.goal == pytest.approx(before)


def test_a_click_on_where_another_robot_ends_is_refused(page, chart):
    query = page.scene.query
    page.point("click", "flat", chart.place((query.goal[0], 0.07)))
    assert page.scene.query == query and "collide" in page.text["notice"]


def test_the_pair_is_in_the_link_swaps_its_axes_and_outlives_no_robot(page, chart):
    assert read_link(page.link).display.pair == (3, 1)
    assert page.set("across", "1")["controls"]["up"] == "3"
    assert page.scene.display.pair == (1, 3)
    assert step_to(page, 3).scene.display.pair == (0, 1)


@pytest.mark.parametrize("text", ["1,1", "0,2", "1,4", "2", "a,b", "1,2,3"])
def test_a_bad_pair_is_named(text):
    scene = read_link(f"start=A0.2,A0.5,A0.8&pair={text}")
    assert (scene.robots, scene.display.pair) == (3, (0, 1)) and "robots 1 to 3" in scene.notice


def test_a_click_on_the_spine_places_all_three_robots_and_keys_go_along_it(page):
    page.set("more")
    chart = cube_spine_chart(page.scene.network, 3)
    assert "31 holes" in page.text["chain-title"] and "chain" in page.data["parts"].split()
    graph = chart.spine.graph
    for side in range(0, len(chart.lines), 7):
        x, y = chart.at(side, 0.5).tolist()
        reply = page.send("click", plot="chain", x=x, y=y, pixel=0.012, tolerance=10)
        assert graph.between(chart.landing(page.scene.query.goal), (side, 0.5)) < 0.01
    corners, marker = set(), reply["plots"]["chain"]["handles"][1]
    for heading in [[1, 0], [0, 1], [-1, 0], [0, 1], [1, 0], [0, -1]]:
        before = chart.landing(page.scene.query.goal)
        page.send("nudge", plot="chain", marker=marker, heading=heading, fine=False)
        assert 0.4 < graph.between(before, chart.landing(page.scene.query.goal)) < 1.02
        corners.add(page.scene.query.goal)
    assert len(corners) > 2
    assert "chain" not in page.set("more")["page"]["parts"].split()


@pytest.mark.parametrize("plot", ["track", "times", "flat"])
def test_a_saved_picture_has_the_robots_and_their_key_and_the_projection_its_bars(page, plot):
    step_to(page, 4)
    early, late = (page.download(plot, t=t) for t in (0.1, 0.6))
    for name in SHAPES[:4]:
        solid = rf'<[^>]*fill="{LIGHT[name]}"[^>]*stroke="{LIGHT["paper"]}"[^>]*>'
        assert re.search(solid, late) and f">{name}</text>" in late
    assert early != late
    bars = [name for name in SHAPES if f'stroke="{LIGHT[name]}" stroke-width="4.5"' in late]
    assert bars == (["disc", "diamond"] if plot == "flat" else [])
