"""Whatever a reader guesses, skips or drops, it says. A clean source gets no warning."""

import io

import networkx as nx
import pandas as pd
import pytest

from figure8 import TrackError

from .track_files import read, vertex

TRIANGLE = (("a", "b", 40), ("b", "c", 30), ("c", "a", 50))


def graphml(graph):
    return "\n".join(nx.generate_graphml(graph))


def edge_list(graph):
    return "\n".join(nx.generate_edgelist(graph))


def table(graph):
    return nx.to_pandas_edgelist(graph).to_csv(index=False)


def path(*attributes, kind=nx.Graph):
    return kind([(k, k + 1, values) for k, values in enumerate(attributes)])


def lengths(track):
    return [length for *_, length in track.edges]


def yed(*edges):
    drawn = '<data key="g"><y:PolyLineEdge><y:Arrows source="none" target="{}"/>{}</y:PolyLineEdge>'
    return document(
        *(
            f'<edge source="{tail}" target="{head}">'
            + drawn.format(arrow, f"<y:EdgeLabel>{label}</y:EdgeLabel>")
            + "</data></edge>"
            for tail, head, label, arrow in edges
        ),
        default="directed",
    )


def document(*parts, default="undirected"):
    nodes = '<node id="a"/><node id="b"/><node id="c"/>'
    graph = f'<graph edgedefault="{default}">{nodes}{"".join(parts)}</graph>'
    return f'<graphml xmlns:y="y">{graph}</graphml>'


KEEP_ATTRIBUTES = [lambda graph: graph, nx.to_edgelist, graphml, edge_list]
ALL = [*KEEP_ATTRIBUTES, table, nx.to_pandas_edgelist]


@pytest.mark.parametrize("form", ALL)
@pytest.mark.parametrize(
    "attributes, expected, warns",
    [
        ([{"length_m": 4}, {"length_m": 3}], [4, 3], []),
        ([{"Distance (km)": 4, "weight": 9}, {"Distance (km)": 3, "weight": 9}], [4, 3], []),
        ([{"length": 4}, {}, {"length": 5}], [4, 1, 5], ["missing length"]),
        ([{"length": 4}, {"weight": 3}], [4, 1], ["missing length under 'length'"]),
        ([{"cost": 4, "weight": 2}] * 2, [2, 2], ["from 'weight'; unused: 'cost'"]),
        ([{"year": 2019, "lanes": 2}] * 2, [1, 1], ["every length as 1"]),
        ([{"osmid": 7, "colour": "red"}] * 2, [1, 1], []),
    ],
)
def test_one_title_gives_all_the_lengths(form, attributes, expected, warns):
    assert lengths(read(form(path(*attributes)), *warns)) == expected


@pytest.mark.parametrize("form", ALL)
def test_a_lone_column_of_numbers_is_named_whichever_way_it_is_read(form):
    track = read(form(path({"year": 2019}, {"year": 2020})), "'year'")
    assert lengths(track) == ([1, 1] if form in KEEP_ATTRIBUTES else [2019, 2020])


@pytest.mark.parametrize("unit", ["", " m"])
def test_numbers_drawn_on_edges_are_lengths(unit):
    drawn = yed(*((tail, head, f"{length}{unit}", "none") for tail, head, length in TRIANGLE))
    assert read(drawn, "lengths from 'label'").edges == TRIANGLE


def test_labels_in_two_units_are_not_lengths():
    drawn = yed(("a", "b", "4 m", "standard"), ("b", "c", "2 km", "none"))
    assert lengths(read(drawn, "unused: 'label'", "two-way: 'a' to 'b'")) == [1, 1]


@pytest.mark.parametrize("form", [str, lambda text: pd.read_csv(io.StringIO(text))])
@pytest.mark.parametrize(
    "text, expected, warns",
    [
        ("u,v,key,oneway,length\n1,2,0,False,10\n2,1,0,False,10\n2,3,0,True,5", [10, 5], ["'3'"]),
        ("u,v,oneway,length\n1,2,no,10\n2,3,no,5\n3,3,no,9\n3,3,no,9", [10, 5, 9], []),
        ("u,v,oneway,length\n1,2,0,10\n2,1,1,12\n2,1,0,10", [10, 12], ["two-way: '2' to '1'"]),
        ("Source,Target,Type,Weight\na,b,Directed,2\nb,a,Directed,2", [2], []),
        ("Source,Target,Type,Weight\na,b,Undirected,2\nb,a,Undirected,2", [2, 2], []),
        ("from,to,directed,length\na,b,yes,81.107\nb,a,yes,81.108", [81.107], []),
        ("from,to,directed,length\na,b,yes,1.23\nb,a,yes,1.24", [1.23], []),
        ("from,to,directed,length\na,b,yes,2.5\nb,a,yes,2.6", [2.5], ["second length"]),
        ("from,to,length\na,b,2\nb,c,3\nc,b,3", [2, 3, 3], ["lane once"]),
    ],
)
def test_a_lane_listed_each_way_is_one_edge_if_the_table_says_so(form, text, expected, warns):
    assert lengths(read(form(text), *warns)) == expected


def test_the_edges_of_a_directed_graph_are_doubted_once_they_are_a_mere_list():
    graph = nx.DiGraph([(0, 1), (1, 0), (1, 2)])
    for source in (graph.edges, nx.MultiDiGraph(graph).edges, edge_list(graph)):
        assert len(read(source, "lane once").edges) == 3


@pytest.mark.parametrize("form", [lambda graph: graph, graphml])
def test_a_loop_listed_each_way_is_one_loop(form):
    graph = nx.MultiDiGraph([(0, 1), (1, 0), (1, 1), (1, 1)])
    assert read(form(graph), "two equal loops as one").edges == (("0", "1", 1), ("1", "1", 1))
    nx.set_edge_attributes(graph, False, "oneway")
    assert len(read(form(graph)).edges) == 2
    assert len(read(form(nx.MultiDiGraph([(0, 0), (0, 0)])), "one-way").edges) == 2


@pytest.mark.parametrize(
    "text, expected, warns",
    [
        ("k-1 k-2\nk-2 g-1\ng-1 k-1", '"k-1"-"k-2" "k-2"-"g-1" "g-1"-"k-1"', ["hyphens"]),
        ("k-1,k-2\nk-2,g-1", '"k-1"-"k-2" "k-2"-"g-1"', []),
        ("k-1|k-2|3", '"k-1"-"k-2":3', []),
        ("k-1 k-2 1e-3", '"k-1"-"k-2":0.001', []),
        ("a-b b-c\nc-d d-a", "a-b b-c c-d d-a", []),
        ("a-b, b-c, c-a", "a-b b-c c-a", []),
        ("a-b:2,5\nb-c:3,5", "a-b:2.5 b-c:3.5", []),
        ("1 -- 2\n2 -- 3", "1-2 2-3", []),
        ("#a #b {}\n#b c {}\nc #a {}", '"#a"-"#b" "#b"-c c-"#a"', []),
        ("#a #b\n#b #c", '"#a"-"#b" "#b"-"#c"', ["read as edges"]),
        ("from,to\n#a,b\nb,c", '"#a"-b b-c', ["read as edges"]),
        ("a,b\n#b,c\na,c", "a-b a-c", ["skipped as comments"]),
        ('# the "old yard\n#\n#from,to\na,b\n# b,c\na,c', "a-b a-c", []),
        ("% sym unweighted\n% 2 3 3\n1 2\n2 3 # the last", "1-2 2-3", []),
        ("%a b\nb %a 2", "%a-b b-%a:2", ["lane once", "missing length"]),
        ("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}", '"(0, 0)"-"(0, 1)" "(0, 1)"-"(1, 1)"', []),
        ("(0, 0),((0, 1), 2),3", '"(0, 0)"-"((0, 1), 2)":3', []),
        ('Source Target Note\na b "x, y"\nb c "x, z"', "a-b b-c", []),
        ("1,1 1,2\n1,2 2,2", '"1,1"-"1,2" "1,2"-"2,2"', ["at ' ', and not at ','"]),
        ("h a 2,5\nh b 3,5", "h-a:2.5 h-b:3.5", ["at ' ', and not at ','"]),
        ("dock 1,dock 2\ndock 1,dock 3", '"dock 1"-"dock 2" "dock 1"-"dock 3"', []),
        ("source,target\n1.0,2\n2.0,3", "1-2 2-3", ["whole numbers"]),
        ("1,2\n2,１\n2,1.0", "1-2 2-１ 2-1.0", ["'1' and '１', '1' and '1.0'"]),
        ('a,"b\nc"', 'a-"b c"', ["line break"]),
    ],
)
def test_names_are_read_whole(text, expected, warns):
    assert str(read(text, *warns)) == expected


@pytest.mark.parametrize(
    "text, expected, warns",
    [
        ("source,target\nsource,a\na,target", "source-a a-target", ["for titles"]),
        ("source,target,length\nsource,target,2", "source-target:2", []),
        ("length,gate,2\ngate,u,3\nu,v,4", "length-gate:2 gate-u:3 u-v:4", []),
        ("start,end,3", "start-end:3", []),
        ("From node\tTo node\na\tb", "a-b", []),
        ("From node, To node, Distance (m)\na, b, 2", "a-b:2", []),
        ("source target\nx,y a\nx,y b", '"x,y"-a "x,y"-b', []),
        ("Yard\n1;2;2\n2;3;3", "1-2:2 2-3:3", ["heading"]),
        ("u,v\nu,w", "u-v u-w", ["may be titles"]),
        ("from,to\na,b\nfrom,to\nb,c", "a-b b-c", ["repeats of the titles"]),
        ("a,b,year\n1,2,2019", "1-2:2019", ["'year' gives the lengths"]),
        (",0,1,2\n0,1,2,7\n1,2,0,8", "1-2:7 2-0:8", ["heading"]),
        ("u,v,from,to\n1,2,2,1", "1-2", ["ends from 'u' and 'v'", "every length as 1"]),
        ("from,to,length,length\na,b,2,3", "a-b:2", ["unused: 'length (column 4)'"]),
        ("0,2,3\n1,3,4\n2,3,1", "0-2:3 1-3:4 2-3", ["may count the rows"]),
        ("0 1 2\n1 2 3\n2 3 4", "0-1:2 1-2:3 2-3:4", []),
        ("1 2 3\n2 3 7\n3 4", "1-2:3 2-3:7 3-4", ["missing length"]),
    ],
)
def test_titles_are_told_from_edges(text, expected, warns):
    assert str(read(text, *warns)) == expected


def test_titles_that_are_not_understood_get_a_list_of_those_that_are():
    with pytest.raises(TrackError, match=r"'init term capacity length' are not.*source and target"):
        read("init,term,capacity,length\n1,2,900,6\n2,3,900,4")


def test_a_frames_index_may_hold_the_ends():
    frame = pd.DataFrame(TRIANGLE, columns=["u", "v", "length"]).assign(key=0, road="x", name="y")
    assert read(frame.set_index(["u", "v", "key"])).edges == TRIANGLE
    assert read(frame.set_index("u")).edges == TRIANGLE
    assert read(frame.set_index(["road", "name"])).edges == TRIANGLE


def test_a_frames_columns_are_its_titles_whatever_its_vertices_are_called():
    frame = pd.DataFrame([("source", "target"), ("target", "x")], columns=["source", "target"])
    assert str(read(frame)) == "source-target target-x"


def named(*names, title="name"):
    graph = nx.path_graph([f"n{k}" for k in range(len(names))])
    nx.set_node_attributes(graph, {f"n{k}": name for k, name in enumerate(names) if name}, title)
    return graph


def test_vertices_go_by_their_names_and_answer_to_their_ids():
    track = read(graphml(named("dock", "gate")))
    assert (track.vertices, vertex(track, "n1")) == (("dock", "gate"), "gate")
    track = read(named("dock", "gate"))
    assert (track.vertices, vertex(track, "gate")) == (("n0", "n1"), "n1")


@pytest.mark.parametrize("form", [lambda graph: graph, graphml])
@pytest.mark.parametrize(
    "names, warns",
    [((None, None), []), (("bay", "bay"), ["'bay'"]), (("n0", "x" * 81), ["'n0', 'xxx"])],
)
def test_unless_each_vertex_has_its_own_name_they_go_by_their_ids(form, names, warns):
    track = read(form(named("dock", *names)), *warns)
    assert (track.vertices, vertex(track, "dock")) == (("n0", "n1", "n2"), "n0")


def test_labels_that_are_other_ids_still_name_their_vertices():
    assert read(graphml(named("n1", "n2", title="label")), "dropped ids").vertices == ("n1", "n2")


def test_a_hyperedge_with_two_ends_is_an_edge_and_the_others_are_counted():
    hyperedges = (
        "<hyperedge>" + "".join(f'<endpoint node="{end}"/>' for end in ends) + "</hyperedge>"
        for ends in ("abc", "bc", "a")
    )
    source = document('<edge source="a" target="b"/>', *hyperedges)
    assert str(read(source, "dropped 2 hyperedges")) == "a-b b-c"


@pytest.mark.parametrize(
    "source",
    [
        "source,target\ndock,fork\nFORK,gate\nfork,gate\n",
        "dock-fork FORK-gate fork-gate",
        [("dock", "fork"), ("FORK", "gate"), ("fork", "gate")],
        graphml(nx.Graph([("dock", "fork"), ("FORK", "gate"), ("fork", "gate")])),
    ],
    ids=["table", "text", "list", "GraphML"],
)
def test_names_that_differ_only_in_case_are_two_vertices_with_a_warning(source):
    assert len(read(source, "look alike as two vertices: 'fork' and 'FORK'").vertices) == 4


def test_such_names_are_pointed_out_when_they_leave_the_track_in_pieces():
    with pytest.raises(TrackError, match=r"in pieces.*look alike but differ: 'fork' and 'FORK'"):
        read("source,target\ndock,fork\nFORK,gate\n")
