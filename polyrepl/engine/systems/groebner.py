"""A Gröbner basis modulo a prime, in the graded reverse lexicographic order.

This is Faugère's F4 (J. Pure Appl. Algebra 139, 1999), with the criteria of Gebauer and Möller
(J. Symbolic Comput. 6, 1988): all pairs of the lowest degree are reduced together, as one matrix.
FLINT has only Buchberger's plain algorithm over the integers, whose numbers swell.

A monomial is one integer, so that a product is a sum and the order is that of integers: its
degree, and below that a field for each variable, which the exponent is subtracted from.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from flint import nmod_mat

from polyrepl.engine.arrays import Array

# A product of two residues fits an int64, and -1 has a square root.
PRIME = 2_038_074_761
_FIELD_BITS = 24
# The cost of one step in Python, next to one entry of a vectorised step.
_COST_OF_A_TERM = 25
_MOST_ENTRIES = 20_000_000


class OverBudgetError(Exception):
    """The basis would cost more than it is worth."""


class Row(NamedTuple):
    """A polynomial, with its monomials in descending order."""

    monomials: list[int]
    coefficients: Array

    def times(self, monomial: int) -> "Row":
        return Row([m + monomial for m in self.monomials], self.coefficients)


class Ideal:
    """`basis` holds monic polynomials, and no leading monomial of one divides another's."""

    def __init__(self, width: int, budget: float) -> None:
        self._shifts = [_FIELD_BITS * k for k in range(width)]
        self._top = _FIELD_BITS * width
        self._guards = sum(1 << (shift + _FIELD_BITS - 1) for shift in self._shifts)
        self._budget = budget
        self._pairs: list[tuple[int, Row, Row]] = []
        self.basis: list[Row] = []

    def packed(self, exponents: Sequence[int]) -> int:
        fields = sum(e << shift for e, shift in zip(exponents, self._shifts, strict=True))
        return (sum(exponents) << self._top) - fields

    def exponents(self, monomial: int) -> list[int]:
        return [-monomial >> shift & ((1 << _FIELD_BITS) - 1) for shift in self._shifts]

    def _degree(self, monomial: int) -> int:
        return -(-monomial >> self._top)

    def _divides(self, a: int, b: int) -> bool:
        return not (a - b) & self._guards

    def _lcm(self, a: int, b: int) -> int:
        return self.packed(list(map(max, self.exponents(a), self.exponents(b))))

    def reducer(self, monomial: int) -> Row | None:
        guards = self._guards
        return next((g for g in self.basis if not (g.monomials[0] - monomial) & guards), None)

    def spend(self, operations: float) -> None:
        self._budget -= operations
        if self._budget < 0:
            raise OverBudgetError

    def generate(self, rows: list[Row]) -> None:
        """Make `basis` a Gröbner basis of these polynomials."""
        pivots: dict[int, Row] = {}
        while rows:
            for row in self._echelon(*self.reduced(rows, pivots)):
                self._insert(row)
            rows, pivots = self._lowest_pairs()

    def _lowest_pairs(self) -> tuple[list[Row], dict[int, Row]]:
        """Both halves of each pair: for each leading monomial one is the pivot of the others."""
        lowest = min((self._degree(pair[0]) for pair in self._pairs), default=0)
        chosen = [pair for pair in self._pairs if self._degree(pair[0]) == lowest]
        self._pairs = [pair for pair in self._pairs if self._degree(pair[0]) != lowest]
        halves = {(lcm, id(g)): g for lcm, *both in chosen for g in both}
        rows: list[Row] = []
        pivots: dict[int, Row] = {}
        for (lcm, _), g in halves.items():
            row = g.times(lcm - g.monomials[0])
            if pivots.setdefault(lcm, row) is not row:
                rows.append(row)
        return rows, pivots

    def reduced(self, rows: list[Row], pivots: dict[int, Row]) -> tuple[list[int], Array]:
        """The monomials that the basis cannot reduce, and each row's remainder over them."""
        seen = self._add_pivots([*rows, *pivots.values()], pivots)
        monomials = sorted(seen, reverse=True)
        places = {monomial: k for k, monomial in enumerate(monomials)}
        if len(monomials) * len(rows) > _MOST_ENTRIES:
            raise OverBudgetError
        table = np.zeros((len(monomials), len(rows)), np.int64)
        for k, row in enumerate(rows):
            table[[places[m] for m in row.monomials], k] = row.coefficients
        for monomial in sorted(pivots, reverse=True):
            factors, pivot = table[places[monomial]] % PRIME, pivots[monomial]
            if factors.any():
                self.spend(len(rows) * len(pivot.monomials))
                products = pivot.coefficients[:, None] * factors
                # numpy divides by a constant much faster than it takes a remainder.
                table[[places[m] for m in pivot.monomials]] -= products - products // PRIME * PRIME
        free = [monomial for monomial in monomials if monomial not in pivots]
        return free, table[[places[m] for m in free]].T % PRIME

    def _add_pivots(self, rows: Iterable[Row], pivots: dict[int, Row]) -> set[int]:
        """Give a pivot to each monomial that can be reduced. Returns all the monomials."""
        seen = {monomial for row in rows for monomial in row.monomials}
        waiting = list(seen.difference(pivots))
        while waiting:
            monomial = waiting.pop()
            if g := self.reducer(monomial):
                self.spend(_COST_OF_A_TERM * (len(g.monomials) + len(self.basis)))
                pivots[monomial] = row = g.times(monomial - g.monomials[0])
                waiting += (new := set(row.monomials) - seen)
                seen |= new
        return seen

    def _echelon(self, monomials: list[int], table: Array) -> list[Row]:
        table = table[table.any(axis=1)]
        if not table.size:
            return []
        self.spend(table.size * (_COST_OF_A_TERM + len(table) / 8))
        echelon, rank = nmod_mat(table.tolist(), PRIME).rref()
        rows = np.array([list(map(int, row)) for row in echelon.tolist()[:rank]])
        return [Row([monomials[k] for k in np.flatnonzero(row)], row[row != 0]) for row in rows]

    def _insert(self, new: Row) -> None:
        lead = new.monomials[0]
        self.spend(_COST_OF_A_TERM * 20 * (len(self._pairs) + len(self.basis)))
        self._pairs = [
            (lcm, f, g)
            for lcm, f, g in self._pairs
            if not self._divides(lead, lcm)
            or lcm in (self._lcm(lead, f.monomials[0]), self._lcm(lead, g.monomials[0]))
        ]
        candidates = [(self._lcm(lead, g.monomials[0]), g) for g in self.basis]
        # Of pairs with one lcm, a coprime one comes first, and does away with them all.
        candidates.sort(key=lambda pair: (pair[0], pair[0] != lead + pair[1].monomials[0]))
        kept: list[int] = []
        for lcm, g in candidates:
            if not any(self._divides(other, lcm) for other in kept):
                kept.append(lcm)
                if lcm != lead + g.monomials[0]:
                    self._pairs.append((lcm, g, new))
        self.basis = [*(g for g in self.basis if not self._divides(lead, g.monomials[0])), new]
