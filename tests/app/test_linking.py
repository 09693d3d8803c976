"""How the pictures show that they are linked: the axes, and the letters that come and go."""

import math
import re
from itertools import combinations, pairwise

import numpy as np
import pytest

from app.views import view_named
from figure8.charts.eight.flat import Flat
from figure8.charts.eight.ring import Ring

from .test_projection import at


def letters(page, plot):
    layers = page.plot(plot)["layers"].values()
    words = [label["text"] for layer in layers for label in layer["labels"]]
    return sorted(word for word in words if len(word) == 1 and word not in "AB")


@pytest.mark.parametrize("link", ["", "track=theta", "start=A0.3,B0.15,B0.7&beside=flat&pair=3,1"])
def test_each_robot_rides_on_its_own_axis_with_a_line_to_the_point(page, link):
    page.send("open", link=link)
    route, pair = page.scene.route, page.scene.display.pair
    *lines, across, up, point = page.plot("flat")["cast"]["lead"]
    for t in (0.013, 0.41, 0.77):
        [place] = at(point, t)
        for axis, (rider, line) in enumerate(zip((across, up), lines, strict=True)):
            [seat] = at(rider, t)
            assert rider["marks"][0]["fill"] == ("triangle", "square", "disc")[pair[axis]]
            assert seat[1 - axis] < 0
            u = seat[axis] % len(route.network.ends)
            assert route.network.distance(u, route.at(t)[pair[axis]]) < 0.03
            np.testing.assert_allclose(at(line, t), [seat, place], atol=2e-3)


@pytest.mark.parametrize(
    ("point", "goal"), [((2.7, -0.16), (0.7, 0.9)), ((-0.16, 1.8), (1.3, 1.8))]
)
def test_a_click_on_an_axis_moves_only_the_robot_that_rides_there(page, point, goal):
    page.point("click", "flat", point)
    assert page.scene.query.goal == pytest.approx(goal)


def test_letters_appear_only_on_what_is_pointed_at(page):
    assert letters(page, "flat") == letters(page, "chain") == []
    page.point("hover", "chain", Ring().at(4, 0.2))
    assert set(letters(page, "flat")) == set(letters(page, "chain")) == {"T"}
    page.point("hover", "flat", (1.0, 0.8))
    assert set(letters(page, "flat")) == {"a"}
    page.point("hover", "flat", Flat().place((1.75, 0.25)))
    assert letters(page, "flat") == letters(page, "chain") == []


def test_a_glued_side_shows_its_letter_at_both_places_as_the_route_crosses_it(page):
    leaves, arrives = page.plot("flat")["cast"]["crossed"]
    assert leaves["marks"][0]["text"] == arrives["marks"][0]["text"] == "d"
    begins, ends = leaves["during"]
    assert 0 < begins < ends < 1
    route = page.scene.route
    assert route.network.distance(route.at((begins + ends) / 2), (1.5, 0)).max() < 1e-3


@pytest.mark.parametrize("name", ["Shuffle five", "Six change loops"])
def test_a_puzzles_robots_have_room_for_their_marks_and_their_trails_end_at_their_goals(page, name):
    page.set("example", name)
    plot = page.plot("track")
    left, right, *_, width = plot["frame"]
    robots = plot["cast"]["lead"]
    for t in np.linspace(0, 1, 200):
        points = np.array([at(robot, t)[0] for robot in robots]) * width / (right - left)
        assert min(math.dist(*pair) for pair in combinations(points, 2)) > robots[0]["span"]
    for robot, trail in zip(robots, plot["layers"]["route"]["lines"], strict=True):
        for end in (0, -1):
            assert (trail["xs"][end], trail["ys"][end]) == (robot["x"][end], robot["y"][end])


@pytest.mark.parametrize("width, count", [(750, 2), (350, None), (200, None)])
def test_both_ends_of_the_opening_routes_gap_are_named_or_neither_is(page, width, count):
    page.send("fit", widths={"flat": width})
    labels = view_named("flat").layers(page.scene).ends.shapes["labels"]
    assert [label["text"] for label in labels].count("same ◆") in ([count] if count else [0, 2])


def test_letters_take_turns_on_the_page_and_do_not_overlap_in_a_still(page):
    page.set("example", "Reverse four on the Y")
    turns = [letter["during"] for letter in page.plot("flat")["cast"]["crossed"][::2]]
    assert len(turns) >= 4
    assert all(earlier[1] < later[0] for earlier, later in pairwise(turns))
    found = re.findall(r'<text x="([\d.]+)" y="([\d.]+)"[^>]*>[α-μ]<', page.download("flat", t=0.4))
    places = np.array(found, dtype=float)
    assert len(places) >= 4
    assert min(math.dist(*pair) for pair in combinations(places, 2)) > 20
