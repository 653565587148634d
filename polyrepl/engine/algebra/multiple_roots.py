"""The roots of a polynomial, with those that coincide up to rounding taken as one multiple root.

Rounding the coefficients scatters an m-fold root into a ring of m simple ones. The members of the
ring are sensitive, but their power sums are not. So:

1. Join the roots by a minimum spanning tree. An edge is blurred if its midpoint is a root up to
   rounding. Blurred edges join the roots into groups.
2. A group that stands clear of the other roots is fitted by one multiple root, then by two, up to
   `_MOST_CENTRES`, from its power sums (Prony's method). A fit counts if the polynomial vanishes at
   each centre to the right order, up to rounding. Otherwise the group is cut at its longest edge.
3. Gauss-Newton steps adjust all the roots with the multiplicities held fixed, which is a well
   conditioned problem. If the product then misses the coefficients, step 2 is tried again with the
   most centres first, and after that nothing is merged.

The need to stand clear keeps the evenly spaced, ill-conditioned roots of Wilkinson's polynomial
apart. The tolerance is that of `rounding`.
"""

from typing import NamedTuple

import numpy as np

from polyrepl.engine.algebra.from_roots import floating_product, from_roots
from polyrepl.engine.arrays import Array
from polyrepl.engine.roots import roots
from polyrepl.engine.rounding import envelope, is_root, taylor_terms, tolerance

_MOST_CENTRES = 4
_CLEARANCE = 1.5  # the gap around a group, over the longest edge inside it
_SLACK = 4.0  # cancellation between terms of mixed sign adds to the rounding
_POLISHED_DEGREE = 120  # step 3 is cubic, and is skipped above this
_STEPS = 4


class MultipleRoot(NamedTuple):
    value: complex
    multiplicity: int
    merged: bool = False  # the stored coefficients have distinct roots here


class _Edge(NamedTuple):
    length: float
    parent: int
    child: int


def multiple_roots(c: Array) -> list[MultipleRoot]:
    """In the order of `roots`. For real c, real roots are real and the others exact pairs."""
    found = np.asarray(roots(c), complex)
    values, firsts, counts = np.unique(found, return_index=True, return_counts=True)
    stored = [MultipleRoot(complex(values[k]), int(counts[k])) for k in np.argsort(firsts)]
    # A root at zero is exact, and no relative change of the coefficients moves it.
    c = c[np.flatnonzero(c)[0] :]
    movable = [root for root in stored if root.value]
    if len(movable) < 2 or not np.isfinite(found).all():
        return stored
    counts_to_try = range(1, _MOST_CENTRES + 1)
    for centres in (counts_to_try, counts_to_try[::-1]):
        merged = _merge(c, movable, centres)
        if not any(root.merged for root in merged):
            break
        if (polished := _polish(c, merged)) is not None:
            result = polished + [root for root in stored if not root.value]
            return sorted(result, key=lambda root: int(np.argmin(abs(found - root.value))))
    return stored


def repeated(found: list[MultipleRoot]) -> Array:
    """Each root as often as it counts."""
    values = np.array([root.value for root in found], complex)
    return np.repeat(values, [root.multiplicity for root in found])


def _merge(c: Array, stored: list[MultipleRoot], centres: range) -> list[MultipleRoot]:
    points = np.array([root.value for root in stored])
    edges = _spanning_tree(points)
    blurred = [e for e in edges if is_root(c, (points[e.parent] + points[e.child]) / 2, 1, _SLACK)]
    pending = _components(list(range(len(points))), blurred)
    merged: list[MultipleRoot] = []
    while pending:
        members, inner = pending.pop()
        if not inner:
            merged.append(stored[members[0]])
            continue
        longest = max(inner)
        inside = set(members)
        gaps = [e.length for e in edges if (e.parent in inside) != (e.child in inside)]
        clear = min(gaps, default=np.inf) >= _CLEARANCE * longest.length
        fit = _fit(c, [stored[k] for k in members], centres) if clear else None
        if fit is None:
            pending += _components(members, [e for e in inner if e != longest])
        else:
            merged += fit
    return merged


def _spanning_tree(points: Array) -> list[_Edge]:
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
        edges.append(_Edge(float(distances[newest]), int(parents[newest]), newest))
    return edges


def _components(members: list[int], edges: list[_Edge]) -> list[tuple[list[int], list[_Edge]]]:
    """The trees of a forest whose edges are in the order of `_spanning_tree`."""
    children = {edge.child for edge in edges}
    trees: list[tuple[list[int], list[_Edge]]] = [([k], []) for k in members if k not in children]
    tree_of = {tree[0][0]: tree for tree in trees}
    for edge in edges:
        tree = tree_of[edge.child] = tree_of[edge.parent]
        tree[0].append(edge.child)
        tree[1].append(edge)
    return trees


def _fit(c: Array, group: list[MultipleRoot], counts: range) -> list[MultipleRoot] | None:
    """The multiple roots that the group may have been, for the first of `counts` that fits."""
    points = repeated(group)
    for count in counts:
        centres = _prony(points, count) if count < len(group) else []
        if centres and all(_is_near_root(c, root) for root in centres):
            return centres
    return None


def _prony(points: Array, count: int) -> list[MultipleRoot]:
    """`count` weighted points with the same first power sums; none unless the weights are whole."""
    mean = points.mean()
    radius = abs(points - mean).max()
    sums = np.vander((points - mean) / radius, 2 * count, increasing=True).sum(axis=0)
    hankel = sums[np.add.outer(np.arange(count), np.arange(count))]
    try:
        nodes = np.roots(np.append(np.linalg.solve(hankel, -sums[count:]), 1)[::-1])
        weights = np.linalg.solve(np.vander(nodes, increasing=True).T, sums[:count])
    except np.linalg.LinAlgError:
        return []
    whole = np.rint(weights.real)
    if not ((whole >= 1).all() and (abs(weights - whole) < 0.1).all()):
        return []
    centres = mean + radius * nodes
    return [MultipleRoot(complex(x), int(m), True) for x, m in zip(centres, whole, strict=True)]


def _is_near_root(c: Array, root: MultipleRoot) -> bool:
    """Test at the nearest root of derivative m-1, which is simple, and found by a Newton step."""
    x, m = root.value, root.multiplicity
    if is_root(c, x, m, _SLACK):
        return True
    values, _ = taylor_terms(c, x, m + 1)
    with np.errstate(all="ignore"):
        step = values[m - 1] / (m * values[m])
    return bool(abs(step) < 0.01) and is_root(c, x * (1 - step), m, _SLACK)


def _polish(c: Array, found: list[MultipleRoot]) -> list[MultipleRoot] | None:
    values = np.array([root.value for root in found])
    counts = np.array([root.multiplicity for root in found])
    mirror = np.array([np.argmin(abs(values - x.conjugate())) for x in values])
    is_real = not c.imag.any()
    if is_real:
        if (counts[mirror] != counts).any() or (mirror[mirror] != np.arange(len(found))).any():
            return None
        values = (values + values[mirror].conj()) / 2
    if len(c) - 1 <= _POLISHED_DEGREE:
        weights = envelope(c)
        with np.errstate(all="ignore"):
            for _ in range(_STEPS):
                values = values + _newton_step(c, weights, values, counts)
                if is_real:
                    values = (values + values[mirror].conj()) / 2
            misfit = abs(c - c[-1] * from_roots(np.repeat(values, counts))) / weights
        if not misfit.max() <= _SLACK**2 * tolerance(len(c) - 1):
            return None
    return [root._replace(value=complex(x)) for root, x in zip(found, values, strict=True)]


def _newton_step(c: Array, weights: Array, values: Array, counts: Array) -> Array:
    every = np.repeat(values, counts)
    misfit = ((c - c[-1] * from_roots(every)) / weights)[:-1]
    without_one = [floating_product(np.delete(every, last)) for last in np.cumsum(counts) - 1]
    slopes = -c[-1] * np.column_stack(without_one) * (counts * values) / weights[:-1, None]
    if not (np.isfinite(slopes).all() and np.isfinite(misfit).all()):
        return np.zeros_like(values)
    return np.asarray(values * np.linalg.lstsq(slopes, misfit)[0])
