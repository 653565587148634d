"""Roots that have been found and proved, and the test for points that lie close together."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from polyrepl.engine.arrays import Array

# No polynomial of interest has many roots on a line at this angle.
_SWEEP_DIRECTION = np.exp(-0.4j)


class Located(NamedTuple):
    """Distinct roots, one an entry. Each lies within `radius` of `value`, its rounding to doubles.

    With real coefficients `real` says, with proof, whether the root is real, and then `side` is
    the sign of root - value. The radius is 0 exactly when the root is `value`.
    """

    value: Array
    radius: Array
    real: Array
    side: Array
    multiplicity: Array

    @classmethod
    def at_zero(cls, count: int) -> "Located":
        """`count` entries for a simple root at 0."""
        value, real = np.zeros(count, complex), np.ones(count, bool)
        return cls(value, np.zeros(count), real, np.zeros(count), np.ones(count, int))

    @classmethod
    def joined(cls, parts: Iterable["Located"]) -> "Located":
        return cls(*map(np.concatenate, zip(cls.at_zero(0), *parts, strict=True)))

    def take(self, chosen: Array) -> "Located":
        return Located(*(field[chosen] for field in self))

    def repeated(self, times: int) -> "Located":
        return self._replace(multiplicity=self.multiplicity * times)


def touching_pairs(centres: Array, radii: Array) -> Iterator[tuple[int, int]]:
    """Every pair of discs that meet, and some that miss each other only by a rounding error."""
    along = (centres * _SWEEP_DIRECTION).real
    reach = radii * (1 + 2.0**-40) + np.abs(centres / 2) * 2.0**-48 + 2.0**-1070
    order = np.argsort(along - reach)
    ends = np.searchsorted((along - reach)[order], (along + reach)[order], side="right")
    for position in np.flatnonzero(ends > np.arange(1, len(order) + 1)):
        own, others = order[position], order[position + 1 : ends[position]]
        gaps = np.abs(centres[others] - centres[own])
        meets = gaps <= (radii[others] + radii[own]) * (1 + 2.0**-48) + 2.0**-1074
        yield from ((int(own), other) for other in others[meets].tolist())


def components(count: int, links: Iterable[tuple[int, int]]) -> list[list[int]]:
    """The groups into which the links join the numbers below `count`."""
    parent = list(range(count))

    def leader(member: int) -> int:
        while parent[member] != member:
            parent[member] = parent[parent[member]]
            member = parent[member]
        return member

    for first, second in links:
        parent[leader(first)] = leader(second)
    groups: dict[int, list[int]] = {}
    for member in range(count):
        groups.setdefault(leader(member), []).append(member)
    return list(groups.values())
