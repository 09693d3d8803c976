"""The track and its states as graphs, built without the library, to check it against."""

import networkx as nx


def track_graph(steps):
    """Node k is track coordinate k / steps. The centre is node 0."""
    graph = nx.Graph()
    nx.add_cycle(graph, range(steps))
    nx.add_cycle(graph, [0, *range(steps + 1, 2 * steps)])
    return graph


def state_graph(steps, gap):
    """States at least `gap` steps apart. In one move each robot may go one step."""
    track = track_graph(steps)
    apart = dict(nx.all_pairs_shortest_path_length(track))
    graph = nx.strong_product(track, track)
    graph.remove_nodes_from([(u, v) for u, v in graph if apart[u][v] < gap])
    graph.remove_edges_from([(p, q) for p, q in graph.edges if p == q[::-1]])
    return graph
