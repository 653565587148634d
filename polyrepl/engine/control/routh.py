"""Routh's table, with its special cases (Gantmacher, The Theory of Matrices, chapter XV).

Entries are exact fractions of polynomials in one symbol: a formal gain, or the small positive
epsilon that stands in for a zero at the head of a row. A row of zeros is replaced by the derivative
of the row above. Coefficients are read as the decimals that they print as, and a difference of two
numbers that is within their rounding counts as zero, so that s^3 + 0.1s^2 + 3s + 0.3 is seen to
have a pair of imaginary roots.
"""

from fractions import Fraction
from itertools import pairwise, zip_longest
from typing import NamedTuple

import numpy as np
from flint import fmpq, fmpq_poly

from polyrepl import limits
from polyrepl.engine.algebra.exact import ExactPoly
from polyrepl.engine.arrays import Array
from polyrepl.engine.rounding import require_finite, tolerance
from polyrepl.errors import PolyreplError

_WORK_PER_BIT = 20_000  # of one entry: what its products and its gcd cost
_WIDEST_SCALE = 2**200  # constant factors grow with every row, and must not overflow a double


class Entry(NamedTuple):
    above: fmpq_poly
    below: fmpq_poly = fmpq_poly([1])

    @property
    def is_number(self) -> bool:
        return bool(self.above.degree() <= 0 and self.below.degree() == 0)

    @property
    def is_zero(self) -> bool:
        return bool(self.above.is_zero())

    def sign(self) -> int:
        """The sign as the symbol falls to zero from above."""
        lowest = [next((c for c in part.coeffs() if c != 0), 0) for part in self]
        return int(lowest[0] * lowest[1] > 0) - int(lowest[0] * lowest[1] < 0)

    def rounded(self) -> tuple[Array, Array]:
        return ExactPoly(self.above).rounded(), ExactPoly(self.below).rounded()


Row = list[Entry]

_ZERO = Entry(fmpq_poly())
_EPSILON = Entry(fmpq_poly([0, 1]))


def closed_loop(numerator: Array, denominator: Array, gain: Array) -> Row:
    """The coefficients of D + gain*N, highest first. The gain is a polynomial in the symbol."""
    require_finite(numerator, denominator, gain)
    factor = fmpq_poly(_decimals(gain))
    pairs = zip_longest(_decimals(numerator), _decimals(denominator), fillvalue=fmpq(0))
    coefficients = [Entry(factor * n + d) for n, d in pairs]
    while len(coefficients) > 1 and coefficients[-1].is_zero:
        coefficients.pop()
    return coefficients[::-1]


def routh_table(coefficients: Row, normalized: bool = True) -> list[Row]:
    """A row for each power. Unless normalized, rows are not divided and zeros are left alone."""
    degree = len(coefficients) - 1
    width = degree // 2 + 1
    formal = not all(entry.is_number for entry in coefficients)
    limits.require("work", _WORK_PER_BIT * float(degree) ** 3)
    rows = [coefficients[::2]]
    work = 0
    for power in range(degree - 1, -1, -1):
        row = _next_row(rows, normalized, formal, degree) if len(rows) > 1 else coefficients[1::2]
        row += [_ZERO] * (width - len(row))
        if normalized and power > 0 and row[0].is_zero:
            row = _mended(row, rows[-1], power, formal)
        work += sum(map(_bits, row))
        limits.require("work", _WORK_PER_BIT * work)
        rows.append(row)
    return rows


def sign_changes(rows: list[Row]) -> int:
    """The number of roots in the right half-plane."""
    signs = [row[0].sign() for row in rows if not row[0].is_zero]
    return sum(before != after for before, after in pairwise(signs))


def _decimals(c: Array) -> list[fmpq]:
    return [fmpq(*Fraction(repr(x)).as_integer_ratio()) for x in np.asarray(c, float).tolist()]


def _bits(entry: Entry) -> int:
    return sum(len(p) * (p.numer().height_bits() + p.denom().bit_length()) for p in entry)


def _mended(row: Row, above: Row, power: int, formal: bool) -> Row:
    if all(entry.is_zero for entry in row):
        return [
            _lowest_terms(entry.above * max(power + 1 - 2 * column, 0), entry.below)
            for column, entry in enumerate(above)
        ]
    if formal:
        raise PolyreplError(
            f"the row of power {power} starts with 0 whatever the gain, so no gain is stable",
            hint="give the gain as a number to see the table",
        )
    return [_EPSILON, *row[1:]]


def _next_row(rows: list[Row], normalized: bool, formal: bool, degree: int) -> Row:
    upper, lower = rows[-2:]
    a, c = upper[0], lower[0]
    pairs = list(zip(upper[1:], lower[1:], strict=True))
    if not normalized:
        return [Entry(c.above * b.above - a.above * d.above) for b, d in pairs]
    ratio = Entry(a.above * c.below, a.below * c.above)
    taken = [_lowest_terms(ratio.above * d.above, ratio.below * d.below) for _, d in pairs]
    row = [_minus(b, term, degree) for (b, _), term in zip(pairs, taken, strict=True)]
    if not formal:
        return row
    return [
        _over(entry, ratio.below * b.below * d.below)
        for entry, (b, d) in zip(row, pairs, strict=True)
    ]


def _over(entry: Entry, below: fmpq_poly) -> Entry:
    """Scilab's scale: the denominator as it was formed, or a monic one if a factor cancelled."""
    if entry.is_zero:
        return _ZERO
    uncancelled = _span(below) == _span(entry.below)
    leading = below.leading_coefficient()
    is_kept = uncancelled and fmpq(1, _WIDEST_SCALE) < abs(leading) < _WIDEST_SCALE
    scale = (leading if is_kept else 1) / entry.below.leading_coefficient()
    return Entry(entry.above * scale, entry.below * scale)


def _span(p: fmpq_poly) -> int:
    """The degree, without the roots at 0."""
    return int(p.degree()) - next(k for k, c in enumerate(p.coeffs()) if c != 0)


def _minus(left: Entry, right: Entry, degree: int) -> Entry:
    if right.is_zero:
        return left
    first, second = left.above * right.below, right.above * left.below
    if left.is_number and right.is_number:
        noise = abs(first[0]) * fmpq(*tolerance(degree).as_integer_ratio())
        if abs(first[0] - second[0]) <= noise:
            return _ZERO
    return _lowest_terms(first - second, left.below * right.below)


def _lowest_terms(above: fmpq_poly, below: fmpq_poly) -> Entry:
    """Constant factors stay where the hand calculation has them, unless the entry is a number."""
    common = above.gcd(below)
    entry = Entry(above // common, below // common)
    return Entry(entry.above / entry.below[0]) if entry.is_number else entry
