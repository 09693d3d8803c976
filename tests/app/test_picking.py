"""Which robot a gesture on the track means."""

import numpy as np
import pytest

from app.model.examples import PUZZLES
from app.views import view_named
from figure8.charts.eight import loops

from .test_robot_count import SIX


def meanings(page, point, **clock):
    """The robots that a hover lights, a drag holds and a click chooses at one point."""
    picture = view_named("track").track_picture(page.scene)
    where = {"plot": "track", "x": point[0], "y": point[1], "pixel": picture.frame.pixel}
    where |= {"tolerance": 10, **clock}
    page.send("hover", **where)
    lit = page.scene.lit_robot
    page.send("grab", marker=page.plot("track")["handles"][-1], **where)
    held = page.scene.pointers.grip.robot
    page.send("release", plot="track")
    page.send("click", **where)
    chosen = page.scene.form.chosen
    page.send("click", **where)
    assert page.scene.lit_robot is None
    return lit, held, chosen


@pytest.mark.parametrize("name", PUZZLES)
def test_every_robot_of_a_puzzle_is_meant_by_its_start_and_by_its_goals_outline(page, name):
    page.set("example", name)
    query, picture = page.scene.query, view_named("track").track_picture(page.scene)
    outline = 12.5 * picture.marker_scale(query.robots) * picture.frame.pixel
    for robot in range(query.robots):
        assert meanings(page, picture.place(query.start[robot]).tolist()) == (robot,) * 3
        beside = picture.place(query.goal[robot], outline).tolist()
        assert meanings(page, beside, t=1, paused=True) == (robot,) * 3
    assert page.scene.query == query


def test_the_outline_round_another_robots_start_means_the_goal(page):
    page.send("open", link="start=A0.5,B0.3,B0.7&goal=A0.2,A0.5,B0.7")
    picture = view_named("track").track_picture(page.scene)
    outline = 12.5 * picture.marker_scale(3) * picture.frame.pixel
    t = next(t for t in np.linspace(0, 1, 99) if abs(page.scene.route.at(t) - 0.5).min() > 0.1)
    assert meanings(page, loops.place(0.5).tolist(), t=t) == (0, 0, 0)
    assert meanings(page, loops.place(0.5, outline).tolist(), t=t) == (1, 1, 1)


@pytest.mark.parametrize("paused", [False, True])
def test_a_robot_on_its_way_is_meant_while_it_plays_as_well_as_paused(page, paused):
    page.send("open", link="start=A0.1,B0.3,B0.7&goal=A0.8,A0.95,B0.7")
    query, point = page.scene.query, loops.place(page.scene.route.at(0.5)[0]).tolist()
    assert meanings(page, point, t=0.5, paused=paused) == (0, 0, 0)
    assert page.scene.query == query


def test_a_robot_that_drives_over_a_mark_does_not_snatch_its_drag(page):
    page.send("open", link="start=A0.3,B0.1&goal=A0.8,A0.45&planner=shortest")
    t = min(np.linspace(0, 1, 999), key=lambda t: abs(page.scene.route.at(t)[1] - 0.3))
    assert page.scene.route.at(t)[1] == pytest.approx(0.3, abs=0.002)
    page.point("grab", "track", loops.place(0.3), marker=None, t=t)
    assert page.scene.pointers.grip[:2] == ("start", 0)


def test_the_chosen_robot_is_named_takes_the_next_click_and_then_goes_dark(page):
    page.send("open", link=SIX)
    goal = page.scene.query.goal
    page.point("click", "track", loops.place(page.scene.query.start[3]))
    assert (page.scene.highlighted, page.scene.query.goal) == (3, goal)
    assert "the diamond" in page.text["hint"]
    page.point("click", "track", loops.place(1.12))
    assert page.scene.query.goal == (*goal[:3], 1.12, *goal[4:])
    assert page.scene.lit_robot is None and "the diamond" not in page.text["hint"]
    page.point("click", "track", loops.place(1.68))  # the nearest goal again
    assert page.scene.query.goal == pytest.approx((goal[0], 1.68, goal[2], 1.12, *goal[4:]))


def test_with_two_robots_a_click_on_a_mark_moves_the_goal_of_the_robot_that_was_lit(page):
    page.send("open", link="start=A0.2,B0.5&goal=B0.4,A0.7")
    page.point("hover", "track", loops.place(1.5))
    assert page.scene.lit_robot == 1
    page.point("click", "track", loops.place(1.5))
    assert page.scene.query[:2] == ((0.2, 1.5), (1.4, 1.5))
