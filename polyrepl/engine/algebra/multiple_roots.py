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
4. A multiple root stands only if the data pin it together: two of its copies could not be moved
   apart by `SPLIT_CHANCE` of the way to the next root without the coefficients showing it.
   Otherwise its group stays as it is stored.

The need to stand clear keeps the evenly spaced, ill-conditioned roots of Wilkinson's polynomial
apart. The tolerance is that of `rounded`, so whole numbers are never merged. Step 3 is from
Z. Zeng, "Computing multiple roots of inexact polynomials", Mathematics of Computation 74 (2005).
"""

from typing import NamedTuple

import numpy as np

from polyrepl.engine.algebra.factor_fit import blur_of, unabsorbed
from polyrepl.engine.algebra.from_roots import floating_product, from_roots
from polyrepl.engine.algebra.root_groups import (
    SLACK,
    blurred_groups,
    components,
    spacing,
    spanning_tree,
)
from polyrepl.engine.algebra.rounded import Rounded, is_whole, stored
from polyrepl.engine.arrays import Array
from polyrepl.engine.roots import roots
from polyrepl.engine.rounding import envelope, tolerance

SPLIT_CHANCE = 0.01
_MOST_CENTRES = 4
_CLEARANCE = 1.5  # the gap around a group, over the longest edge inside it
_POLISHED_DEGREE = 120  # step 3 is cubic, and is skipped above this
_STEPS = 4
_WHOLE_ROOTS = 2.0**40  # below this, roots that are all whole numbers are no accident of rounding


class MultipleRoot(NamedTuple):
    value: complex
    multiplicity: int
    merged: bool = False  # the stored coefficients have distinct roots here


class _Group(NamedTuple):
    """Stored roots, and the roots that they are taken for."""

    members: list[MultipleRoot]
    centres: list[MultipleRoot]


def multiple_roots(c: Array) -> list[MultipleRoot]:
    """In the order of `roots`. For real c, real roots are real and the others exact pairs."""
    found = np.asarray(roots(c), complex)
    values, firsts, counts = np.unique(found, return_index=True, return_counts=True)
    as_stored = [MultipleRoot(complex(values[k]), int(counts[k])) for k in np.argsort(firsts)]
    movable = [root for root in as_stored if root.value]
    if len(movable) < 2 or not np.isfinite(found).all():
        return as_stored
    # A root at zero is exact, and no relative change of the coefficients moves it.
    c = c[np.flatnonzero(c)[0] :]
    if sum(root.multiplicity for root in movable) < len(c) - 1:
        return as_stored  # one has underflowed to zero
    p = stored(c)
    if p.is_exact or (is_whole(c) and is_whole(found) and abs(found).max() < _WHOLE_ROOTS):
        return as_stored
    counts_to_try = range(1, _MOST_CENTRES + 1)
    for centres in (counts_to_try, counts_to_try[::-1]):
        if (decided := _decided(c, _merge(p, movable, centres))) is not None:
            if not decided:
                break
            result = decided + [root for root in as_stored if not root.value]
            return sorted(result, key=lambda root: int(np.argmin(abs(found - root.value))))
    return as_stored


def repeated(found: list[MultipleRoot]) -> Array:
    """Each root as often as it counts."""
    values = np.array([root.value for root in found], complex)
    return np.repeat(values, [root.multiplicity for root in found])


def _decided(c: Array, groups: list[_Group]) -> list[MultipleRoot] | None:
    """Steps 3 and 4. None if the product misses the coefficients, and empty if nothing merges."""
    while any(group.members != group.centres for group in groups):
        polished = _polish(c, [root for group in groups for root in group.centres])
        if polished is None or len(c) - 1 > _POLISHED_DEGREE:
            return polished
        chances = _split_chances(c, polished)
        if chances.max() <= SPLIT_CHANCE:
            return polished
        owners = [k for k, group in enumerate(groups) for _ in group.centres]
        # The margin takes in a mirror image, whose chance is the same but for rounding.
        for at in np.flatnonzero(chances >= max(SPLIT_CHANCE, chances.max() / 2)):
            members = groups[owners[at]].members
            groups[owners[at]] = _Group(members, members)
    return []


def _split_chances(c: Array, found: list[MultipleRoot]) -> Array:
    """How far two copies of each merged root could be apart, over the way to the next root."""
    values = np.array([root.value for root in found])
    counts = np.array([root.multiplicity for root in found])
    every, weights = np.repeat(values, counts), envelope(c)
    merged = np.flatnonzero([root.merged and root.multiplicity > 1 for root in found])
    splits = np.zeros((len(c) - 1, len(merged)), complex)
    chances = np.zeros(len(found))
    with np.errstate(all="ignore"):
        for column, k in enumerate(merged):
            rest = np.delete(every, counts[: k + 1].sum() - np.array([1, 2]))
            splits[:-1, column] = c[-1] * values[k] ** 2 * floating_product(rest) / weights[:-2]
        misfit = np.linalg.norm((c - c[-1] * from_roots(every)) / weights)
        slopes = _slopes(c, weights, values, counts)
        for column, k in enumerate(merged):
            # Two multiple roots can hide each other's splitting, so the nearest is left free.
            partner = np.argsort(abs(values[merged] - values[k]))[1:2]
            (seen,) = unabsorbed(splits[:, [column]], np.hstack([slopes, splits[:, partner]]))
            apart = np.sqrt(blur_of(float(misfit)) / seen)
            chances[k] = apart / spacing(values[k], np.delete(values, k))
    # Each further multiple root makes it likelier that this one is no accident.
    return np.nan_to_num(chances / max(1, len(merged) / 2), nan=np.inf)


def _merge(p: Rounded, found: list[MultipleRoot], centres: range) -> list[_Group]:
    points = np.array([root.value for root in found])
    edges = spanning_tree(points)
    pending = blurred_groups(p, points, edges)
    groups: list[_Group] = []
    while pending:
        members, inner = pending.pop()
        group = [found[k] for k in members]
        if not inner:
            groups.append(_Group(group, group))
            continue
        longest = max(inner)
        inside = set(members)
        gaps = [e.length for e in edges if (e.parent in inside) != (e.child in inside)]
        clear = min(gaps, default=np.inf) >= _CLEARANCE * longest.length
        fit = _fit(p, group, centres) if clear else None
        if fit is None:
            pending += components(members, [e for e in inner if e != longest])
        else:
            groups.append(_Group(group, fit))
    return groups


def _fit(p: Rounded, group: list[MultipleRoot], counts: range) -> list[MultipleRoot] | None:
    """The multiple roots that the group may have been, for the first of `counts` that fits."""
    points = repeated(group)
    for count in counts:
        centres = _prony(points, count) if count < len(group) else []
        if centres and all(_is_near_root(p, root) for root in centres):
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


def _is_near_root(p: Rounded, root: MultipleRoot) -> bool:
    """Test at the nearest root of derivative m-1, which is simple, and found by a Newton step."""
    x, m = root.value, root.multiplicity
    if p.vanishes(x, m, SLACK):
        return True
    values, _ = p.near(x, m + 1)
    with np.errstate(all="ignore"):
        step = values[m - 1] / (m * values[m])
    return bool(abs(step) < 0.01) and p.vanishes(x * (1 - step), m, SLACK)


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
        if not misfit.max() <= SLACK**2 * tolerance(len(c) - 1):
            return None
    return [root._replace(value=complex(x)) for root, x in zip(found, values, strict=True)]


def _newton_step(c: Array, weights: Array, values: Array, counts: Array) -> Array:
    misfit = ((c - c[-1] * from_roots(np.repeat(values, counts))) / weights)[:-1]
    slopes = _slopes(c, weights, values, counts)
    if not (np.isfinite(slopes).all() and np.isfinite(misfit).all()):
        return np.zeros_like(values)
    return np.asarray(values * np.linalg.lstsq(slopes, misfit)[0])


def _slopes(c: Array, weights: Array, values: Array, counts: Array) -> Array:
    """Of the weighted coefficients, but the leading one, by a relative change of each root."""
    every = np.repeat(values, counts)
    without_one = [floating_product(np.delete(every, last)) for last in np.cumsum(counts) - 1]
    return np.asarray(-c[-1] * np.column_stack(without_one) * counts * values / weights[:-1, None])
