"""Other tracks without a browser: the gallery, the editor, files, links and the three views."""

import base64
import re

import networkx as nx
import numpy as np
import pytest

import figure8
from app.guide import views_of
from app.input.links import MAX_LINK, read_link
from figure8 import Track
from figure8.charts.pair_spine import PairSpineChart
from figure8.charts.pair_spine_model import model_of
from figure8.charts.tiles import Tiles
from figure8.charts.track import track_chart
from figure8.drawing import tiles
from figure8.stability import uniform_queries
from tests.core.support import PLANNERS, TRACKS

OTHERS = [name for name in TRACKS if name != "eight"]


def drop(page, content, name="yard.csv"):
    return page.send("file", name=name, data=base64.b64encode(content).decode())


def on(page, name, view="tracks"):
    page.send("show", view="tracks")
    page.set("track", str(TRACKS[name]))
    page.send("show", view=view)
    return page


def draw(page, *points):
    for point in points:
        page.point("click", "track", point)


@pytest.mark.parametrize("name", OTHERS)
@pytest.mark.slow
def test_every_track_is_shown_with_its_number_and_can_be_saved_and_linked(page, name):
    on(page, name)
    assert page.data["complexity"] == str(TRACKS[name].topological_complexity or "none")
    assert page.scene.route.duration > 0
    for plot in views_of(page.scene):
        assert page.download(plot).startswith("<svg")
    linked = read_link(page.link)
    assert linked.notice == ""
    assert (linked.query[:4], linked.query.track.edges) == (
        page.scene.query[:4],
        TRACKS[name].edges,
    )
    assert (track_chart(linked.network).vertices == track_chart(page.scene.network).vertices).all()


@pytest.mark.parametrize("name, count", [("segment", 1), ("circle", 3), ("y", 3), ("k4", 5)])
@pytest.mark.slow
def test_each_of_steadys_instructions_can_be_shown_and_any_to_spare_are_owned_up_to(
    page, name, count
):
    on(page, name, "plan").set("planner", "steady")
    assert page.text["instructions"].count("<li") == count
    assert ("would do" in page.text["instructions"]) == (count > 1)
    for number in range(1, count + 1):
        page.set("instruction", str(number))
        assert page.scene.route.instruction == number


@pytest.mark.parametrize("planner", PLANNERS[:3])
@pytest.mark.parametrize("name", [name for name in OTHERS if TRACKS[name].name])
@pytest.mark.slow
def test_each_instruction_of_a_gallery_track_can_be_shown(page, name, planner):
    on(page, name, "plan").set("planner", planner)
    count = page.text["instructions"].count("<li")
    assert count == (TRACKS[name].topological_complexity or 1)
    for number in range(1, count + 1):
        page.set("instruction", str(number))
        assert page.scene.route.instruction == number
        assert not re.search(r"\d{5}", page.link)


def test_a_lollipop_is_drawn_from_nothing_and_becomes_a_dumbbell(page):
    page.send("show", view="tracks")
    page.set("clear")
    assert "no edges" in page.text["hint"]
    assert (page.text["answer"], page.data["complexity"]) == ("Draw a track to find out.", "")
    assert 'aria-pressed="true"' not in page.text["gallery"]
    draw(page, (-0.5, 0), (-0.5, 0), (-0.5, 0))
    assert page.data["complexity"] == "2"
    draw(page, (0.7, 0))
    assert "in pieces" in page.text["hint"]
    assert (page.text["answer"], page.data["complexity"]) == ("Join the pieces to find out.", "")
    assert "No number" in page.text["why"]
    assert str(page.scene.query.track) == "a-a"  # the other views keep the last whole track
    draw(page, (-0.5, 0), (0.7, 0))
    assert (str(page.scene.query.track), page.data["complexity"]) == ("a-a a-b", "3")
    draw(page, (0.7, 0), (0.7, 0))
    assert (page.data["complexity"], "b₂ = 2" in page.text["why"]) == ("5", True)
    page.set("length", "2,5")
    assert page.scene.query.track.edges[2] == ("b", "b", 2.5)

    for _ in range(7):
        page.set("undo")
    assert page.scene.query.track == Track("eight")
    for _ in range(7):
        page.set("redo")
    assert str(page.scene.query.track) == "a-a a-b b-b:2.5"


def test_a_drag_moves_a_vertex_or_pulls_out_an_edge_as_one_change(page):
    def drag(start, end):
        page.point("grab", "track", start, marker=None)
        for point in np.linspace(start, end, 4)[1:]:
            page.point("drag", "track", point)
        page.send("release", plot="track")

    before = on(page, "segment").scene.query
    page.set("tool", "move")
    drag((1, 0), (0.5, 0.25))
    assert page.scene.network.places == ((-1, 0), (0.5, 0.25))
    assert page.scene.query[:2] == before[:2]
    page.set("tool", "draw")
    drag((0.5, 0.25), (-1, 0))
    assert str(page.scene.query.track) == "a-b b-a"
    page.set("undo")
    page.set("undo")
    assert page.scene.query.track == before.track


def test_erasing_and_a_bad_length_lose_nothing(page):
    on(page, "h").set("tool", "erase")
    draw(page, (0, 0))
    assert "in pieces" in page.text["hint"]
    page.send("show", view="plan")
    page.send("show", view="tracks")
    page.set("undo")
    draw(page, (0.6, 0), (0.9, 0.8), (0.9, -0.8))
    assert str(page.scene.query.track) == "a-b a-c"
    page.set("tool", "move")
    draw(page, (-0.75, 0.4))
    assert "must be a number above 0" in page.set("length", "-1")["text"]["notice"]
    assert str(page.scene.query.track) == "a-b a-c"


def test_a_file_shows_its_warnings_and_a_bad_one_keeps_the_track(page):
    drop(page, "Yard\nfrom;to\n<b>;Büro\n<b>;c\n<b>;d\n".encode("cp1252"))
    assert (page.scene.view, page.data["complexity"]) == ("tracks", "2")
    assert "Windows-1252" in page.text["warnings"]
    good = page.scene.query
    for content, cause in (
        (b"a,b,-1", "line 1"),
        (b"a,a\n" * 151, "at most 150"),
        (b"", "no edges"),
    ):
        assert cause in drop(page, content, "<i>.csv")["text"]["notice"]
        assert "<i>" not in page.text["notice"]
    assert "in pieces" in page.set("track", "a-b c-d")["text"]["notice"]
    assert page.scene.query == good

    page.set("goal", '@"<b>",A0.5')
    page.send("show", view="plan")
    page.point("hover", "flat", (0.01, 1.5))
    words = page.text["steps"] + page.text["verdict"] + page.text["flat-key"]
    assert words.count("&lt;b&gt;") >= 3


@pytest.mark.slow
def test_a_track_too_long_for_a_link_says_so_and_is_saved_whole(page, tmp_path):
    graph = nx.relabel_nodes(nx.grid_2d_graph(8, 9), lambda node: f'bay "{node}" & <ü>')
    page.send("show", view="tracks")
    whole = page.set("track", str(Track(graph)))["whole"]
    assert len(whole) > MAX_LINK > len(page.link)
    assert "too long for a link" in page.text["warnings"]
    assert "save it as a file" in read_link(page.link).notice
    assert list(views_of(page.scene)) == ["track"]
    assert "left out" in page.text["left-out"]
    assert page.data["complexity"] == ""  # it takes more than one time slice
    page.work()
    assert page.data["complexity"] == "5"

    (tmp_path / "saved").write_text(page.download("graphml"), "utf-8")
    assert Track.read(tmp_path / "saved") == read_link(whole, kept=True).query.track
    assert len(nx.read_graphml(tmp_path / "saved").edges) == 127


def test_work_on_a_track_is_dropped_when_the_track_changes(page):
    # A track's complexity is cached for the whole process, so no other test may use this grid.
    assert "progress" in page.set("track", str(Track(nx.grid_2d_graph(7, 10))))
    assert "progress" not in page.set("gallery", "y")


def test_the_guide_keeps_to_the_figure_eight_and_gives_the_track_back(page):
    before = on(page, "k4").scene.query
    page.send("show", view="cut")
    page.point("click", "guide", (0.7, 0.2))
    assert (page.scene.query.track, page.data["complexity"]) == (Track("eight"), "3")
    page.send("open", link=page.link, aside=page.aside)
    page.send("show", view="plan")
    assert page.scene.query == before


def test_robots_on_a_segment_are_not_let_past_each_other(page):
    before = on(page, "segment").scene.query
    assert "cannot pass" in page.point("click", "flat", (0.8, 0.2))["text"]["notice"]
    assert page.scene.query == before
    assert "cannot pass" in read_link("track=segment&start=A0.1,A0.2&goal=A0.2,A0.1").notice


def test_pointing_names_a_tile_and_lights_what_is_glued_to_a_side(page):
    on(page, "y").point("hover", "flat", (0.5, 2.5))
    assert re.sub("<.*?>", "", page.text["flat-key"]) == "triangle on A, square on C"
    lit = page.point("hover", "flat", (1.01, 2.5))["plots"]["flat"]["layers"]["hint"]["lines"]
    assert [round(line["xs"][0], 1) for line in lit] == [0, 1, 2]


@pytest.mark.parametrize(
    "name", ["lollipop", "k4", "dumbbell", "k33", "random 1", "in millimetres"]
)
def test_the_spines_picture_goes_both_ways_and_a_route_on_it_is_unbroken(name):
    network = TRACKS[name].network
    chart, queries = PairSpineChart(network, 0.03, 0.11), uniform_queries(network)
    for _ in range(10):
        start, goal = next(queries)
        point = chart.place(start)
        assert np.hypot(*(chart.place(chart.locate(point, 0.3)) - point)) < 0.2
        strokes = chart.strokes(figure8.plan(start, goal, track=TRACKS[name]).legs)
        np.testing.assert_allclose(strokes[1:, 0], strokes[:-1, -1], atol=1e-3)
        np.testing.assert_allclose(strokes[[0, -1], [0, -1]], chart.place([start, goal]), atol=1e-3)


def test_the_dumbbells_squares_are_two_round_tori():
    model = model_of(TRACKS["dumbbell"].network.branches.coarse)
    fractions = np.random.default_rng(0).random((2, 20))
    x, y, z = np.concatenate(
        [model.at(square, *fractions) for square in model.spine.squares.tolist()]
    ).T
    np.testing.assert_allclose(np.hypot(np.hypot(abs(x) - 2.5, y) - 1.5, z), 0.6)
    assert (x > 0).mean() == 0.5


@pytest.mark.parametrize("name", ["lollipop", "k4", "random 1"])
def test_the_collapse_only_shrinks_and_ends_with_nothing_but_the_spine(name):
    def area(fraction):
        areas = tiles.draw_collapse(Tiles(TRACKS[name].network), fraction).shapes["areas"]
        return sum(np.ptp(a["xs"]) * np.ptp(a["ys"]) * a["alpha"] for a in areas)

    areas = [area(fraction) for fraction in np.linspace(0, 1, 21)]
    assert areas == sorted(areas, reverse=True)
    assert areas[0] > 0 == areas[-1]


@pytest.mark.parametrize("planner", PLANNERS)
@pytest.mark.slow
def test_the_lab_works_on_another_track(page, planner):
    page.send("open", link=f"track=theta&view=lab&planner={planner}")
    page.set("jump")
    page.work(until=lambda: page.scene.lab.twin)
    assert "pink twin" in page.text["jump"]
    page.set("noise", 0.02)
    page.work(until=lambda: "The swarm" in page.text["spread"])
    assert "splits" in page.text["spread"]
    assert page.download("flat").count("<image") == 2


@pytest.mark.parametrize(
    "track, fraction, text",
    [
        ("dumbbell", 1 / 3, "C1/3"),
        ("dumbbell", 2 / 3, "C2/3"),
        ("a-b b-c c-a:1.5", 2 / 9, "C2/9"),
        ("a-b b-c c-a:1.2345", 0.126636965033, "C0.126636965033"),
    ],
)
def test_a_snapped_click_is_written_as_briefly_as_is_exact(page, track, fraction, text):
    page.send("open", link=f"track={track}&start=A0.1,B0.5&goal=A0.1,C0.5")
    reply = page.point(
        "click", "track", track_chart(page.scene.network).place(2 + fraction + 0.002)
    )
    assert reply["controls"]["goal"] == f"A0.1,{text}"
    assert f"goal=A0.1,{text}&" in page.link
    assert read_link(page.link).query[:2] == page.scene.query[:2]
