"""The three kinds of track file, clean and as they are really saved."""

import io
import json

import networkx as nx
import pandas as pd
import pytest

import figure8
from figure8 import Track, TrackError

from .track_files import DATA, lane, point, read

TABLE, GRAPHML, GEOJSON = (
    (DATA / f"yard.{kind}").read_text("utf-8") for kind in ("csv", "graphml", "geojson")
)
YARD = (
    ("gate", "Büro", 2.5),
    ("Büro", "dock 1", 4),
    ("dock 1", "gate", 1250.5),
    ("dock 1", "wash", 1.5),
)
LANES = (("0", "1", 3), ("1", "2", 4), ("2", "0", 5), ("2", "3", 2.5))
ROWS = TABLE.partition("\n")[2]


@pytest.mark.parametrize(
    "content",
    [
        TABLE,
        ROWS,
        TABLE.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
        TABLE.encode("utf-16-le"),
        TABLE.encode("utf-8-sig").replace(b"\n", b"\r"),
        TABLE.replace(",", ";").replace("1250.5", "1 250.5").replace(".", ","),
        "sep=|\n" + TABLE.replace(",", " | "),
        TABLE.replace("1250.5", '"1,250.50"').replace("\n", ",,\n,,,,\n"),
        "# our yard\nFrom node,To node,Distance (m)\n" + ROWS,
        "Von,Nach,Length\n" + ROWS,
        "from,to,metres\n" + ROWS,
        TABLE.replace("Büro", "Bu\u0308ro").replace("dock 1", "dock\u00a01"),
        pd.read_csv(io.StringIO(TABLE)).to_csv(),
        pd.read_csv(io.StringIO(TABLE))
        .assign(Type="Undirected", Id=range(4))
        .iloc[:, ::-1]
        .to_csv(index=False),
        'gate-Büro:2.5\nBüro-"dock 1":4-gate:1250.5\n"dock 1"-wash:1.5',
        GRAPHML,
        GRAPHML.replace("UTF-8", "ISO-8859-1").encode("latin-1"),
        GRAPHML.encode("utf-16"),
    ],
    ids=range(18),
)
def test_a_file_gives_the_clean_track(content):
    assert read(content).edges == YARD


@pytest.mark.parametrize(
    "content, words",
    [
        (TABLE.encode("cp1252"), "Windows-1252; check these names: 'Büro'"),
        (TABLE.encode().replace("ü".encode(), b"\xfc", 1), "Windows-1252"),
        ("Our yard, 2026\n\n" + TABLE, "heading: line 1"),
        ("Von,Nach,Länge\n" + ROWS, "heading: line 1"),
        (GRAPHML.replace('"undirected"', '"directed"'), "two-way: 'gate' to 'Büro'"),
        (GRAPHML.replace("<edge ", '<node id="note"/><edge ', 1), "on no edge: 'note'"),
    ],
    ids=range(6),
)
def test_what_is_dropped_or_guessed_gets_one_warning(content, words):
    assert read(content, words).edges == YARD


def test_a_first_row_of_vertices_is_not_taken_for_a_header():
    assert len(read("u,v\nv,w\n").edges) == len(read("start end\nend x\n").edges) == 2
    assert read("a,b\na,b\n").betti == (1, 1)


def test_a_table_of_lanes_each_way_is_doubted():
    assert len(read("a,b\nb,a\nb,c\nc,b\n", "list a two-way lane once").edges) == 4


@pytest.mark.parametrize("write", [nx.write_edgelist, nx.write_weighted_edgelist, nx.write_graphml])
def test_networkx_files(write):
    graph, file = nx.MultiGraph(), io.BytesIO()
    graph.add_weighted_edges_from([(0, 1, 0.5), (0, 1, 2), (1, 1, 1e-3)], colour="red, dark")
    write(graph, file)
    assert read(file.getvalue()).edges == Track(graph).edges


def test_graphml_places_labels_and_ids():
    track = read(GRAPHML)
    assert track.network.places == ((0, 0), (100, 0), (100, -100), (200, -100))
    assert figure8.plan("@n1,@wash", "A0.1,B0.5", track=track).start == (-1, -3)

    graph, file = nx.Graph([("7", "8")]), io.BytesIO()
    graph.add_nodes_from(
        [("7", {"label": "a", "x": 1.0, "y": 2.0}), ("8", {"label": "b", "x": 3.0, "y": 2.0})]
    )
    nx.write_graphml(graph, file)
    track = read(file.getvalue(), "only as a drawing")
    assert (track.vertices, track.network.places) == (("a", "b"), ((1, 2), (3, 2)))


def test_a_saved_track_of_version_1_opens_whole():
    saved = (DATA / "saved-1.graphml").read_text("utf-8")
    track = read(saved)
    assert track.edges == (("a", "a", 1), ("a", "dock <1>", 2.5), ("dock <1>", "a", 0.1))
    assert track.network.places == ((0, 0.125), (1.5, -2))


def with_features(*features, without=None):
    document = json.loads(GEOJSON)
    kept = [feature for index, feature in enumerate(document["features"]) if index != without]
    return json.dumps(document | {"features": [*kept, *features]})


@pytest.mark.parametrize(
    "content, warns",
    [
        (GEOJSON, []),
        (with_features(lane(1, 0), lane("1", 0.0)), ["repeats of lanes"]),
        (with_features(without=5), ["two-way: '0' to '1'"]),
        (with_features(point(9, 7, 7), point(0, 0, 0)), ["on no edge: '9'", "repeats of points"]),
        (with_features(point(9, 3, 0), lane(1, 9), lane(2, 2)), ["no length"]),
        (with_features({"geometry": {"type": "Polygon"}}), ["feature 13"]),
    ],
    ids=range(6),
)
def test_route_graphs_and_their_slips(content, warns):
    assert read(content, *warns).edges == LANES


@pytest.mark.parametrize(
    "content, cause",
    [
        (TABLE.replace(",4", ",four"), "line 3: the length 'four'"),
        (TABLE.replace("2.5", "2,5"), "line 2.*decimal comma"),
        (TABLE.replace("wash", ""), "line 5.*two vertices"),
        (TABLE + "x,y,1\n", "in pieces"),
        ("", "no edges"),
        (b"PK\x03\x04...", "save the sheet as CSV"),
        (b"\x89PNG\r\n\x1a\n\0" + b"x" * 99, "not text"),
        (GRAPHML[:-30], "XML is broken.*line"),
        (GRAPHML.replace('target="n3"', 'target="n9"'), "edge 4: there is no node 'n9'"),
        ('<!DOCTYPE a [<!ENTITY b "c">]><graphml/>', "entities"),
        ("<svg><g/></svg>", "not GraphML"),
        (GEOJSON[:-30], "line 13: the JSON is broken"),
        (with_features(lane(1, 9)), "feature 13: there is no point with the id '9'"),
        (with_features(point(1, 9, 9)), "feature 13: the id '1' already"),
        (with_features(point(8, None, 9)), "feature 13: the coordinates"),
        ('{"nodes": []}', "not GeoJSON"),
        ("[" * 100_000, "nested too deeply"),
        ("a,b\n" * 100_000, "limit is 300"),
        ("a,b\n" + "x," * 1_000_000 + "x", "too many cells"),
        ("#a,b\n" * 5_000, "too many rows begin with #"),
        ('{"features": [' + "{}," * 40_000 + "{}]}", "too many features"),
        ("<graphml>" + "<key/>" * 1000 + "</graphml>", "too many columns or attributes"),
        ('a,b,1\nb,c,2\n"c,d,3\n', "line 3: a quotation mark is not closed"),
        ('from,to,note\na,b,"x\nb,c,y\n', "line 2: a quotation mark is not closed"),
        ("a" * 5_000_001, "limit of 5 MB"),
    ],
    ids=range(25),
)
def test_a_bad_file_gets_an_error_that_says_where(content, cause):
    with pytest.raises(TrackError, match=f"^file: .*{cause}"):
        read(content)
