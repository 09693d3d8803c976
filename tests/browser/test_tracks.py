"""Other tracks in the real page, whose Python lacks parts of the usual library."""

import base64
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import figure8
from app.input.links import read_link
from figure8.charts.pair_spine import PairSpineChart
from figure8.charts.track import track_chart
from figure8.inputs import read_state
from figure8.motion.states import displacement
from figure8.tracks.gallery import NAMES
from tests.core.support import PLANNERS

from .checks import marker, near
from .test_devices import swipe
from .visitor import PHONE

pytestmark = pytest.mark.still

DATA = Path(__file__).parent.parent / "data"
DROP = """([name, data]) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([Uint8Array.from(atob(data), (c) => c.charCodeAt(0))], name));
  views.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""


def agrees_with_the_library(visitor):
    route = visitor.route
    assert visitor.data("instruction") == str(route.instruction or "none")
    assert float(visitor.data("duration")) == pytest.approx(route.duration)
    return route


def drop(visitor, name, content):
    before = visitor.page.url + visitor.text("notice")
    visitor.page.evaluate(DROP, [name, base64.b64encode(content).decode()])
    visitor.page.wait_for_function(
        "(old) => location.href + notice.textContent !== old", arg=before
    )
    return visitor.finish_work()


@pytest.mark.usefixtures("without_panel")
def test_a_lollipop_is_drawn_made_a_dumbbell_and_reopened_from_its_link(visit, arrive):
    visitor = visit("view=tracks").press("Clear")
    for point in [(-0.5, 0)] * 3:
        visitor.click("track", point)
    assert visitor.drag("track", (-0.5, 0), (0.7, 0)).data("complexity") == "3"
    assert visitor.click("track", (0.7, 0)).click("track", (0.7, 0)).data("complexity") == "5"
    assert "do not meet" in visitor.text("why")
    visitor.type("length", "2").choose("Move").drag("track", (0.7, 0), (0.5, 0.3))
    assert visitor.link["track"] == "a-a a-b b-b:2"
    drawing = visitor.choose("Robots").shapes("track", "lines")

    friend = arrive().open(visitor.page.url.partition("?")[2])
    assert (friend.data("complexity"), friend.shapes("track", "lines")) == ("5", drawing)
    for _ in range(3):
        visitor.page.go_back()
    assert (visitor.settle().link["track"], visitor.data("complexity")) == ("a-a a-b", "3")


@pytest.mark.parametrize("device", [{}, PHONE], ids=["desktop", "phone"])
def test_a_dumbbell_is_drawn_freehand_on_a_canvas_that_holds_still(visit, device):
    visitor = visit("view=tracks", **device).press("Clear")
    assert visitor.text("answer") == "Draw a track to find out."
    mouse, corners = visitor.page.mouse, [(-2, -1), (2, 1)]
    canvas = [visitor.pixel("track", corner) for corner in corners]
    (left, bottom), (right, top) = canvas

    def draw(points):
        for step, z in enumerate(points):
            mouse.move(
                left + (right - left) * (z.real + 2) / 4, bottom + (top - bottom) * (z.imag + 1) / 2
            )
            if not step:
                mouse.down()
        mouse.up()
        assert [visitor.settle().pixel("track", corner) for corner in corners] == canvas
        return visitor.data("complexity")

    circle = 0.6 * np.exp(2j * np.pi * np.linspace(0, 1, 17))
    assert [draw(circle - 1.2), draw(1.2 - circle)] == ["2", ""]
    assert visitor.text("answer") == "Join the pieces to find out."
    assert draw([-0.6, 0, 0.6]) == "5"
    near(
        track_chart(read_link(visitor.page.url.partition("?")[2]).network).place(0.5),
        (-1.8, 0),
        0.06,
    )


def test_the_editor_works_by_keys(visit):
    visitor = visit("track=segment&view=tracks").choose("Draw")
    page = visitor.page

    def keys(label, *presses):
        page.locator(f".handle[aria-label^='{label}']").focus()
        for key in presses:
            page.keyboard.press(key)
        return visitor.settle()

    keys("Vertex b", "Enter", "Enter", "ArrowUp", "Enter")
    assert keys("The pen", "ArrowRight", "Enter").link["track"] == "a-b b-b b-c"
    assert "in pieces" in keys("Edge A", "Delete").text("hint")
    assert keys("Vertex a", "Control+z", "Control+z").link["track"] == "a-b b-b"
    assert visitor.data("complexity") == "3"


def test_the_editor_works_by_touch(visit):
    visitor = visit("track=segment&view=tracks", **PHONE).choose("Draw")
    swipe(visitor, visitor.pixel("track", (1, 0)), visitor.pixel("track", (1, 0.5)))
    for _ in range(2):
        visitor.page.touchscreen.tap(*visitor.pixel("track", (-1, 0)))
        visitor.settle()
    assert visitor.link["track"] == "a-b b-c a-a"


def test_every_gallery_track_opens_and_plans_with_every_planner(visit):
    visitor = visit("view=tracks")
    for number, name in enumerate(NAMES[::-1]):
        visitor.page.click(f"#gallery [value={name}]")
        needed = figure8.Track(name).topological_complexity
        assert visitor.settle().data("complexity") == str(needed or "none")
        assert all(visitor.shapes(plot, "marks") for plot in ("track", "flat", "chain"))
        if number % 4 == 0:
            visitor.press("Planner").drawer("compare")
            for planner in PLANNERS:
                agrees_with_the_library(visitor.choose(planner))
            visitor.press("Other tracks")


@pytest.mark.parametrize("name", ["lollipop", "dumbbell"])
@pytest.mark.representative("dumbbell")
def test_a_click_and_a_drag_in_each_view_give_the_librarys_route(visit, name):
    visitor, network = visit(f"track={name}&planner=taut"), figure8.Track(name).network
    plan = track_chart(network)
    chart = PairSpineChart(network, 0.03, 0.11) if name == "dumbbell" else PairSpineChart(network)

    def end_is(end, state):
        found = getattr(agrees_with_the_library(visitor), end)
        assert displacement(network, found, state) < 0.02
        near(marker(visitor, "flat", end), found, 0.03)
        near(marker(visitor, "track", end), plan.place(found[1]), 1e-3)
        near(marker(visitor, "chain", end), chart.place(found), 1e-3)

    visitor.click("flat", (0.2, 1.7))
    end_is("goal", (0.2, 1.7))
    visitor.click("track", plan.place(1.45))
    end_is("goal", (0.2, 1.45))
    visitor.drag("flat", marker(visitor, "flat", "start"), (1.8, 0.55))
    end_is("start", (1.8, 0.55))
    visitor.drag("track", plan.place(0.55), plan.place(0.8))
    end_is("start", (1.8, 0.8))
    for act in (
        visitor.click,
        lambda plot, to: visitor.drag(plot, marker(visitor, plot, "goal"), to),
    ):
        target = chart.place((1.9, 0.15) if act == visitor.click else (0.5, 0.1))
        act("chain", target)
        near(chart.place(agrees_with_the_library(visitor).goal), target, 0.2)


def test_a_surface_turns_and_the_collapse_plays(visit):
    visitor = visit("track=dumbbell")
    before, query = visitor.shapes("chain", "areas"), visitor.link
    assert visitor.drag("chain", (-3, -3), (0, -3)).shapes("chain", "areas") != before
    assert visitor.link == query
    spine = len(visitor.shapes("flat", "areas"))
    assert len(visitor.slide("collapse", 0).shapes("flat", "areas")) > spine


@pytest.mark.parametrize(
    "kind, encoding",
    [
        ("csv", "cp1252"),
        ("csv", "utf-16"),
        ("csv", "utf-32"),
        ("graphml", "utf-8"),
        ("geojson", "utf-8-sig"),
    ],
)
def test_each_kind_of_file_can_be_dropped(visitor, kind, encoding):
    drop(visitor, f"yard.{kind}", (DATA / f"yard.{kind}").read_text("utf-8").encode(encoding))
    assert (
        agrees_with_the_library(visitor).track.edges
        == figure8.Track.read(DATA / f"yard.{kind}").edges
    )
    assert ("Windows-1252" in visitor.text("warnings")) == (encoding == "cp1252")
    link = visitor.link
    assert "line 1: the length 'x'" in drop(visitor, "bad.csv", b"a,b,x").text("notice")
    assert visitor.link == link


def test_a_large_track_is_kept_by_the_history_and_saved_as_a_file(visit, tmp_path):
    graph = nx.relabel_nodes(nx.grid_2d_graph(8, 9), lambda node: "station-{}-{}".format(*node))
    nx.write_edgelist(graph, tmp_path / "depot.txt")
    visitor = visit("view=tracks")
    page = visitor.page
    with page.expect_file_chooser() as chooser:
        visitor.press("Open a file…")
    chooser.value.set_files(tmp_path / "depot.txt")
    page.wait_for_selector("html[data-complexity='5']")
    assert page.locator("#flat-card").is_hidden()
    assert "too long for a link" in visitor.press("Copy link").page.inner_text("#help")
    visitor.press("Close").page.click("#gallery [value=y]")
    visitor.settle().page.go_back()
    page.wait_for_selector("html[data-complexity='5']")
    with page.expect_download() as download:
        visitor.press("Save the track")
    saved = figure8.Track.read(download.value.path())
    assert saved.edges == figure8.Track(graph).edges
    start, goal = (
        read_state(saved.network, visitor.control(e).input_value(), e) for e in ("start", "goal")
    )
    assert float(visitor.data("duration")) == pytest.approx(
        figure8.plan(start, goal, "direct", track=saved).duration
    )


def test_the_lab_works_on_another_track(visit):
    visitor = visit("track=theta&view=lab&planner=taut").press("Show me a jump")
    visitor.page.wait_for_selector("[data-plot=zoom]")
    assert "runs between them" in visitor.text("jump")
    visitor.slide("noise", 0.3).page.wait_for_function("spread.textContent.includes('splits')")
    visitor.page.wait_for_selector("[data-text=question]:has-text('With sensors')")
    assert visitor.shapes("flat", "images")
