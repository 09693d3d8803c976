"""Tracks and their states as graphs, built without the library, to check it against."""

from collections import deque
from itertools import pairwise

import networkx as nx

EIGHT = [("centre", "centre", 1)] * 2


def grid_with_a_dead_end(junction):
    """The edges of an 11×11 grid, after a dead end of length 60 as edge A."""
    lanes = [(str(u), str(v), 1) for u, v in nx.grid_2d_graph(11, 11).edges]
    return [(str(junction), "end", 60), *lanes]


def track_graph(steps, edges=EIGHT):
    """With `steps` to a unit of length. Each node is its own track coordinate."""
    graph, vertices = nx.Graph(), {}
    for number, (tail, head, length) in enumerate(edges):
        ends = [-vertices.setdefault(end, len(vertices)) for end in (tail, head)]
        parts = round(length * steps)
        graph.add_edges_from(
            pairwise([ends[0], *(number + k / parts for k in range(1, parts)), ends[1]])
        )
    return graph


def state_graph(steps, gap, edges=EIGHT):
    """States at least `gap` steps apart. In one move each robot may go one step."""
    track = track_graph(steps, edges)
    apart = dict(nx.all_pairs_shortest_path_length(track))
    graph = nx.strong_product(track, track)
    graph.remove_nodes_from([(u, v) for u, v in graph if apart[u][v] < gap])
    graph.remove_edges_from([(p, q) for p, q in graph.edges if p == q[::-1]])
    return graph


def least_moves(track, gap, start):
    """From one state of any number of robots on a `track_graph`, the moves to every other."""
    apart = dict(nx.all_pairs_shortest_path_length(track))
    moves, queue = {start: 0}, deque([start])
    while queue:
        state, options = queue.popleft(), [()]
        for u in state:
            options = [
                (*others, v)
                for others in options
                for v in (u, *track[u])
                if all(
                    apart[v][to] >= gap and (at, to) != (v, u)
                    for at, to in zip(state, others, strict=False)
                )
            ]
        for following in options:
            if following not in moves:
                moves[following] = moves[state] + 1
                queue.append(following)
    return moves
