"""What NetworkX and pandas write comes back whole, or is refused by name with a way to convert."""

import json
import re

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from figure8 import Track, TrackError

from .track_files import opened, read
from .writers import REFUSED, UNQUOTED, WHOLE

NAMES = [
    *("#ros", "dock 1", "x,y", '5" pipe', "it's", "%done", "gate-1", (0, 1), "Büro 東", "=1+1"),
    *("NA", "007", "7", "source", "target", "weight", "u"),
]


def ring(names):
    """With a loop, and two edges side by side."""
    graph = nx.MultiGraph()
    pairs = [*nx.utils.pairwise(names, cyclic=True), (names[1], names[1]), (names[1], names[2])]
    graph.add_weighted_edges_from((*pair, 1.5 + k) for k, pair in enumerate(pairs))
    return graph


def unordered(edges):
    return sorted((*sorted(map(str, ends)), length) for *ends, length in edges)


def is_whole(track, graph):
    return unordered(track.edges) == unordered(graph.edges(data="weight"))


@pytest.mark.parametrize("writer", WHOLE)
def test_a_graph_with_awkward_names_comes_back_whole(writer):
    graph = ring(["hub", *NAMES])
    warns = ["one-way"] if "directed" in writer else []  # the loop is listed once
    assert is_whole(read(WHOLE[writer](graph), *warns), graph)
    assert is_whole(opened(WHOLE[writer](ring(NAMES)))[0], ring(NAMES))


@pytest.mark.parametrize("writer", UNQUOTED)
@pytest.mark.parametrize("name", NAMES, ids=str)
def test_a_name_that_is_not_quoted_comes_back_unless_it_holds_the_separator(writer, name):
    graph = ring(["a", name, "b", "c"])
    write, separator = UNQUOTED[writer]
    source = write(graph)
    if "escapes" in writer and name in ('5" pipe', (0, 1)):
        read(source, "an escape")
    elif isinstance(name, str) and separator in name:
        with pytest.raises(TrackError, match="quote a name that holds a space or a comma"):
            opened(source)
    else:
        assert is_whole(read(source), graph)


@pytest.mark.filterwarnings("ignore::UserWarning")  # of what a format cannot hold
@pytest.mark.parametrize("writer", REFUSED)
@pytest.mark.parametrize("names", [["hub", *NAMES], list("abcd")], ids=["awkward", "plain"])
def test_any_other_way_of_writing_it_is_refused_by_name(writer, names):
    write, words = REFUSED[writer]
    with pytest.raises(TrackError, match=words):
        opened(write(ring(names)))


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize(
    "writer",
    [
        *("write_adjlist", "write_multiline_adjlist", "write_gml", "write_gexf", "write_pajek"),
        *("write_graph6", "write_sparse6", "node_link_data", "node_link_data, links"),
        *("adjacency_data", "cytoscape_data", "tree_data", "to_numpy_array, saved"),
        *("to_pandas_adjacency, saved", "to_pandas_adjacency, no index"),
    ],
)
def test_the_conversion_that_an_error_gives_works(writer, tmp_path):
    tree, path = nx.balanced_tree(2, 2, nx.MultiGraph), tmp_path / "file"
    content = REFUSED[writer][0](tree)
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    with pytest.raises(TrackError) as error:
        Track(path)
    code = re.search("G = (.*), and then", str(error.value))[1]
    graph = eval(code, {"nx": nx, "np": np, "pd": pd, "json": json, "path": path})
    nx.write_graphml(graph, path)
    assert Track(path).betti == Track(graph).betti == Track(tree).betti


@pytest.mark.parametrize(
    "content, kind",
    [
        ("graph {\n  a -- b\n}", "Graphviz DOT"),
        ('/* yard */\nstrict digraph "our yard"\n{ a -> b }', "Graphviz DOT"),
        ("name: shed\nlevels:\n  L1:\n    lanes:\n    - [0, 1, {}]", "Open-RMF"),
        ("edges:\n- [a, b]\n- [b, c]", "like YAML"),
        ("1 2 3\n2 3 4\n3 4", "adjacency list"),
        ("1 2 3\n2 1 3\n3 1 2", "adjacency list"),
        ("a: b, c\nb: c", "adjacency list"),
        ("%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 2", "Matrix Market"),
        ("0 1 1\n1 0 1\n1 1 0", "adjacency matrix"),
        ("type octile\nheight 1\nwidth 3\nmap\n.@.", "grid map"),
        ("#####\n#S..#\n#####", "grid map"),
        ("0 0 1 0 0\n0 1 1 0 1\n0 0 0 0 0", "grid map"),
        ("image: yard.pgm\nresolution: 0.05", "grid map"),
        (b"P5\n2 2\n255\n\0\xff\0\xff", "grid map"),
        ("1 dock\n2 gate\n#\n1 2", "Trivial Graph Format"),
        ("c roads\np sp 2 1\na 1 2 7", "DIMACS"),
        ("graph LR\n  a --> b", "Mermaid"),
        ("LEDA.GRAPH\nvoid\nvoid\n-2", "LEDA"),
        ("| from | to |\n|:--|--:|\n| a | b |", "Markdown"),
    ],
)
def test_other_formats_are_refused_by_name(content, kind):
    with pytest.raises(TrackError, match=kind):
        opened(content)


@pytest.mark.parametrize(
    "content",
    ["graph node {}", "Site: yard\nDate: today\nfrom,to\na,b", "Zone: A,Zone: B\nZone: B,Zone: C"],
)
def test_a_table_that_begins_like_another_format_is_still_read(content):
    assert opened(content)[0].edges


def test_a_planner_is_not_read_as_a_table():
    with pytest.raises(TrackError, match="looks like a Python program"):
        opened("TRACK = 'y'\n\ndef plan(start, goal):\n    return 1, [start, goal]\n")
