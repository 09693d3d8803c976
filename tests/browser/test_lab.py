from itertools import pairwise

import pytest

from figure8.charts.eight import loops
from figure8.drawing.palette import LIGHT

from .checks import end_is, marker, markers_at, views_agree

pytestmark = pytest.mark.still

IMAGE = """() => {
  const { data_source } = Bokeh.documents[0].get_model_by_name("flat-backdrop-images");
  const [image] = data_source.data.image;
  return [image.shape[0], image.reduce((hash, pixel) => (hash * 31 + pixel) % 1e9, 0)];
}"""


@pytest.mark.parametrize("planner", ["paper", "taut", "direct", "shortest"])
@pytest.mark.representative("paper", "shortest")
def test_the_goal_map_follows_the_start_and_a_jump_can_be_shown(visit, planner):
    visitor = visit(f"view=lab&planner={planner}")
    before = visitor.page.evaluate(IMAGE)[1]
    visitor.drag("flat", marker(visitor, "flat", "start"), (1.7, 0.2), release=False)
    visitor.page.wait_for_function(f"({IMAGE})()[0] > 100")  # it sharpens while the start rests
    assert visitor.page.evaluate(IMAGE)[1] != before
    visitor.page.mouse.up()
    end_is(visitor, "start", (1.7, 0.2))
    assert ("instruction\xa02" in visitor.text("flat-key")) == (planner in ("paper", "taut"))

    visitor.press("Show me a jump").page.wait_for_selector("[data-plot=zoom]")
    assert "differ by 0.004" in visitor.text("jump")
    assert "0.004 apart" in [label["text"] for label in visitor.settle().shapes("zoom", "labels")]
    visitor.seek(0.5)
    for plot in ("track", "flat", "chain"):
        assert visitor.painted(plot, "twin")
    views_agree(visitor)


def test_the_swarm_stays_a_bundle_inside_a_domain_and_splits_at_a_boundary(visit):
    visitor = visit("view=lab&start=A0.1,B0.25&goal=B0.8,B0.2")
    visitor.seek(0.5)
    alone = {plot: len(visitor.painted(plot, "any")) for plot in ("track", "flat", "chain")}
    assert "stays a bundle" in visitor.slide("noise", 0.2).text("spread")
    visitor.example("Swap places")
    assert "splits" in visitor.settle().text("spread")
    visitor.seek(0.5)
    for plot, count in alone.items():
        assert len(visitor.painted(plot, "any")) > count


def test_a_drive_arrives_once_the_robots_remember(visit):
    visitor = visit("view=lab").choose("Drive")
    visitor.page.wait_for_selector("[data-text=drive]:not(:has-text('driving'))")
    assert "Without memory: they have not arrived" in visitor.text("drive")
    assert "With memory: they arrive" in visitor.text("drive")
    visitor.control("memory").check()
    markers_at(visitor.settle().seek(1), "track", loops.place(visitor.route.goal))
    assert (visitor.link["experiment"], visitor.link["memory"]) == ("drive", "1")


def test_a_goal_carried_round_a_loop_leaves_the_rubber_band_a_lap_longer(visit):
    visitor = visit("view=lab&planner=shortest&start=A0.62,B0.5&goal=A0.82,B0.5")
    visitor.control("goal_map").uncheck()
    mouse = visitor.choose("Rubber band").page.mouse
    mouse.move(*visitor.pixel("track", loops.place(0.82)))
    mouse.down()
    for step in range(1, 9):
        mouse.move(*visitor.pixel("track", loops.place((0.82 + step / 8) % 1)))
        visitor.settle()
    mouse.up()
    assert float(visitor.settle().data("duration")) == pytest.approx(1.2, abs=0.01)
    assert visitor.route.duration == pytest.approx(0.2, abs=0.01)


def test_three_routes_meet_and_are_played_together(visit):
    visitor = visit("view=lab&planner=shortest").choose("Where three routes meet")
    visitor.page.wait_for_selector("[data-plot=zoom]")
    labels = [label["text"] for label in visitor.settle().shapes("zoom", "labels")]
    assert {"one route", "a second", "a third"} <= set(labels)
    for ink in ("lead", "twin", LIGHT["third"]):
        assert visitor.seek(0.3).painted("flat", ink)
    assert float(visitor.data("duration")) == pytest.approx(visitor.route.duration)


@pytest.mark.parametrize("experiment", ["noise", "meet"])
def test_in_a_small_embed_the_enlarged_picture_keeps_its_size_and_nothing_overprints(
    visit, experiment
):
    visitor = visit(f"view=lab&experiment={experiment}")
    page = visitor.page
    page.set_viewport_size({"width": 700, "height": 400})
    page.evaluate("document.documentElement.toggleAttribute('data-embed', true)")
    try:
        if experiment == "noise":
            visitor.press("Show me a jump")
        assert page.wait_for_selector("[data-plot=zoom]").bounding_box()["width"] > 280
        parts = page.locator("#lab > :visible, #planners-card").all()
        for upper, lower in pairwise(part.bounding_box() for part in parts):
            assert upper["y"] + upper["height"] <= lower["y"]
    finally:
        page.evaluate("document.documentElement.removeAttribute('data-embed')")
