"""How roots lie: which of them rounding has run together, and how far apart they typically are."""

from typing import NamedTuple

import numpy as np

from polyrepl.engine.algebra.rounded import Rounded
from polyrepl.engine.arrays import Array

SLACK = 4.0  # cancellation between terms of mixed sign adds to the rounding
_NEIGHBOURS = 3
_NEIGHBOURHOOD = 30.0  # a root this many times as far as the nearest is in another cluster


class Edge(NamedTuple):
    length: float
    parent: int
    child: int


def spacing(x: complex, others: Array) -> float:
    """The mean distance from x to its few nearest neighbours, relative to x and at most 1."""
    gaps = np.sort(np.append(abs(others / x - 1), 1))[:_NEIGHBOURS]
    return float(np.fmin(gaps[gaps <= _NEIGHBOURHOOD * gaps[0]].mean(), 1))


def blurred_centres(p: Rounded, points: Array) -> list[complex]:
    """The mean of each group of these roots of p that rounding has run together."""
    groups = blurred_groups(p, points, spanning_tree(points))
    return [complex(points[members].mean()) for members, inner in groups if inner]


def blurred_groups(
    p: Rounded, points: Array, edges: list[Edge]
) -> list[tuple[list[int], list[Edge]]]:
    middles = [(points[e.parent] + points[e.child]) / 2 for e in edges]
    blurred = [e for e, x in zip(edges, middles, strict=True) if p.vanishes(x, 1, SLACK)]
    return components(list(range(len(points))), blurred)


def spanning_tree(points: Array) -> list[Edge]:
    """Prim's algorithm. Each edge's parent is the first point or the child of an earlier edge."""
    distances, parents = np.full(len(points), np.inf), np.zeros(len(points), int)
    outside = np.ones(len(points), bool)
    edges, newest = [], 0
    for _ in range(len(points) - 1):
        outside[newest], distances[newest] = False, np.inf
        reach = abs(points - points[newest])
        closer = outside & (reach < distances)
        distances[closer], parents[closer] = reach[closer], newest
        newest = int(np.argmin(distances))
        edges.append(Edge(float(distances[newest]), int(parents[newest]), newest))
    return edges


def components(members: list[int], edges: list[Edge]) -> list[tuple[list[int], list[Edge]]]:
    """The trees of a forest whose edges are in the order of `spanning_tree`."""
    children = {edge.child for edge in edges}
    trees: list[tuple[list[int], list[Edge]]] = [([k], []) for k in members if k not in children]
    tree_of = {tree[0][0]: tree for tree in trees}
    for edge in edges:
        tree = tree_of[edge.child] = tree_of[edge.parent]
        tree[0].append(edge.child)
        tree[1].append(edge)
    return trees
