"""Floor plans and large tracks on the page: marks, words, labels and zoom."""

import base64
from itertools import combinations
from xml.dom import minidom

import networkx as nx
import numpy as np
import pytest

from app.guide import views_of
from app.input.links import read_link
from app.output.chart_readout import query_caption
from figure8 import Track
from figure8.drawing.labels import half_size, overlap
from figure8.drawing.picture import Picture
from figure8.export import to_graphml, to_waypoints
from tests.floors import BOW_TIE, SQUARE, floor

BAYS = Track(nx.relabel_nodes(nx.grid_2d_graph(7, 9), lambda node: "station {}-{}".format(*node)))


def opened(page, track):
    page.send("file", name="saved", data=base64.b64encode(to_graphml(track).encode()).decode())
    page.send("show", view="plan")
    return page


def shapes(page, kind):
    return Picture().add(*views_of(page.scene)["track"].layers(page.scene)).shapes[kind]


def hazards(page):
    return {m["shape"]: (m["x"], m["y"]) for m in shapes(page, "marks") if m["edge"] == "hazard"}


def look(page, magnification=1, width=840):
    left, right, bottom, top, _ = whole = views_of(page.scene)["track"].whole(page.scene)
    x, y, half = (left + right) / 2, (bottom + top) / 2, 0.5 / magnification
    across, up = half * (right - left), half * (top - bottom)
    page.send("look", whole=whole, part=[x - across, x + across, y - up, y + up, width])
    return views_of(page.scene)["track"].frame(page.scene)


def test_a_crossing_is_marked_and_so_is_a_contact_there_also_from_the_link(page):
    opened(page, floor(BOW_TIE, **SQUARE)).set("planner", "shortest")
    page.set("start", "@a,@b")
    page.set("goal", "@c,@d")
    for _ in ("from the file", "from its link"):
        assert hazards(page) == {"x": (2, 2), "circle": (2, 2)}
        assert "without a vertex" in page.text["left-out"]
        assert "touch on the floor, though 9.66 apart along the track" in page.text["floor"]
        assert "no nearer than 9.66 along the track" in query_caption(page.scene)
        assert page.download("waypoints") == to_waypoints(page.scene.route)
        link = page.link
        page.send("open", link="")
        assert (page.text["floor"], hazards(page)) == ("", {})
        page.send("open", link=link)

    page.set("goal", "@a,@b")
    assert hazards(page) == {"x": (2, 2)}
    assert page.text["floor"].endswith("9.66 apart along the track, and 4 on the floor.")


@pytest.mark.parametrize("track", ["k5", "y", str(Track(nx.complete_graph(5)))])
def test_a_mere_drawing_has_no_floor(page, track):
    page.set("track", track)
    page.send("open", link=page.link)
    assert (page.text["floor"], hazards(page)) == ("", {})
    assert page.download("waypoints").endswith(",,\n")


def test_a_floor_plan_stays_one_when_its_vertices_are_moved(page):
    opened(page, floor(BOW_TIE, **SQUARE)).send("show", view="tracks")
    page.set("tool", "move")
    for start, end in (((0, 0), (1, 0)), ((4, 0), (3, 0))):
        page.point("grab", "track", start, marker=None)
        page.point("drag", "track", end)
        page.send("release", plot="track")
    assert hazards(page) == {"x": (2, pytest.approx(4 / 3, abs=1e-3))}
    assert read_link(page.link).network.has_coordinates


@pytest.mark.parametrize("magnification, width", [(1, 840), (1, 440), (2.5, 440), (9, 840)])
def test_no_label_covers_another_or_leaves_the_picture(page, magnification, width):
    frame = look(opened(page, BAYS), magnification, width)
    labels = shapes(page, "labels")
    boxes = [
        (s["x"] / frame.pixel, s["y"] / frame.pixel, *half_size(s["text"], s["size"]))
        for s in labels
    ]
    assert labels
    assert frame.holds(np.array([(s["x"], s["y"]) for s in labels])).all()
    assert max((overlap(*pair) for pair in combinations(boxes, 2)), default=0) < 1


@pytest.mark.slow
def test_zooming_in_brings_out_the_names_and_is_exported_at_full_size(page):
    def share_named(frame):
        inside = frame.holds(views_of(page.scene)["track"].track_picture(page.scene).chart.vertices)
        return sum("station" in s["text"] for s in shapes(page, "labels")) / inside.sum()

    link = opened(page, BAYS).link
    assert share_named(look(page, 1, 440)) < share_named(look(page, 4, 440)) == 1
    assert not {"start", "goal"} & {label["text"] for label in shapes(page, "labels")}
    picture = minidom.parseString(page.download("track")).documentElement
    assert picture.getAttribute("width") == "840"
    assert len(picture.getElementsByTagName("text")) < 60
    assert page.link == link


def test_long_names_are_whole_where_there_is_room_and_else_keep_both_ends(page):
    opened(page, Track([(f"loading {u}", f"loading {v}") for u, v, _ in BAYS.edges]))
    for magnification, begins in ((1, "loadin…"), (4, "loading station")):
        look(page, magnification)
        names = [label["text"] for label in shapes(page, "labels") if label["color"] == "muted"]
        assert any(name.startswith(begins) for name in names)
        assert len(set(names)) == len(names)


def test_only_a_large_track_or_one_with_labels_left_out_zooms(page):
    def zooms(text):
        page.set("track", text)
        return views_of(page.scene)["track"].whole(page.scene) is not None

    assert not any(map(zooms, ["eight", "dumbbell", "k4", "k33", "k5", "a-b-c-d"]))
    assert zooms(str(BAYS))
    assert zooms("-".join(f"a_long_name_{k}" for k in range(19)))
