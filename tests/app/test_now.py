"""The sentence that says which instruction is in use, and what the robots are doing."""

import re

import pytest

from figure8.robots import name

from .test_robot_count import SIX, plain


def sentence_at(page, t):
    spans = re.findall(r'<span data-from="([\d.]+)">(.*?)</span>', page.text["now"])
    return [words for begins, words in spans if float(begins) <= t][-1]


def test_the_opening_route_in_words(page):
    assert plain(page.text["now"]).startswith(
        "This route uses instruction 1; now, to reach the spine, both"
    )
    assert (
        sentence_at(page, 0.42) == "now, on the spine, the triangle drives while the square waits."
    )
    assert sentence_at(page, 1) == "now the robots are at their goals."


@pytest.mark.parametrize(
    ("link", "lead"),
    [
        ("planner=steady", "uses instruction 3 (steady);"),
        ("planner=shortest", "comes from shortest;"),
        ("start=A0.3&goal=A0.4", "uses instruction 1; now the triangle drives on A."),
        ("start=A0.3,B0.3&goal=A0.3,B0.3&planner=taut", "; now the robots are at their goals."),
    ],
)
def test_it_names_a_planner_only_if_that_is_not_the_usual_one(page, link, lead):
    page.send("open", link=link)
    assert lead in plain(page.text["now"])


@pytest.mark.parametrize("link", ["", "track=y&planner=direct", "start=A0.3,B0.15,B0.7", SIX])
def test_a_robot_that_it_names_drives_or_waits_as_it_says(page, link):
    page.send("open", link=link)
    route = page.scene.route
    for t in (route.knots[:-1] + route.knots[1:]) / 2:
        drivers, _, waiters = sentence_at(page, t).partition(" while ")
        moves = route.network.distance(route.at(t), route.at(t + 1e-6)) > 1e-9
        assert bool(waiters) == (not moves.all())
        for robot, is_moving in enumerate(moves):
            assert name(robot) not in (waiters if is_moving else drivers)
