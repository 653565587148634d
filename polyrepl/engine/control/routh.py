"""Routh's table, with its special cases (Gantmacher, The Theory of Matrices, chapter XV).

Entries are exact fractions of polynomials in one symbol: a formal gain, or the small positive
epsilon that stands in for a zero at the head of a row. A row of zeros is replaced by the derivative
of the row above.

Whole numbers and short decimals are read as what they stand for, so that s^3 + 0.1s^2 + 3s + 0.3 is
seen to have a pair of imaginary roots, and all is then exact. If some coefficient is neither, a
difference of two numbers that is within their rounding counts as zero.
"""

from fractions import Fraction
from itertools import zip_longest
from typing import NamedTuple

import numpy as np
from flint import fmpq, fmpq_poly

from polyrepl import limits
from polyrepl.engine.algebra.exact import ExactPoly
from polyrepl.engine.arrays import Array
from polyrepl.engine.control.root_count import unstable_roots
from polyrepl.engine.control.uncertain import as_written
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

    def rounded(self) -> tuple[Array, Array]:
        return ExactPoly(self.above).rounded(), ExactPoly(self.below).rounded()


Row = list[Entry]

_ZERO = Entry(fmpq_poly())
_EPSILON = Entry(fmpq_poly([0, 1]))


class Characteristic(NamedTuple):
    """D + gain*N. The gain is a polynomial in the symbol."""

    numerator: Array
    denominator: Array
    gain: Array

    def read(self, forgiving: bool) -> tuple[Row, float]:
        """The coefficients, highest first, and the share of its terms that a difference may be off.

        If forgiving, a coefficient that is a short decimal up to its rounding is read as that.
        """
        slack = tolerance(max(len(self.numerator), len(self.denominator)) - 1)
        readings = [_read(c, slack * forgiving) for c in self]
        (above, below, factor), are_exact = zip(*readings, strict=True)
        pairs = zip_longest(above, below, fillvalue=fmpq(0))
        coefficients = [Entry(fmpq_poly(factor) * n + d) for n, d in pairs]
        while len(coefficients) > 1 and coefficients[-1].is_zero:
            coefficients.pop()
        return coefficients[::-1], 0.0 if all(are_exact) else slack


def closed_loop(numerator: Array, denominator: Array, gain: Array) -> Characteristic:
    require_finite(numerator, denominator, gain)
    return Characteristic(numerator, denominator, gain)


def routh_table(polynomial: Characteristic, normalized: bool = True) -> list[Row]:
    """A row for each power. Unless normalized, rows are not divided and zeros are left alone."""
    coefficients, slack = polynomial.read(forgiving=False)
    degree = len(coefficients) - 1
    width = degree // 2 + 1
    formal = not all(entry.is_number for entry in coefficients)
    limits.require("work", _WORK_PER_BIT * float(degree) ** 3)
    rows = [coefficients[::2]]
    work = 0
    for power in range(degree - 1, -1, -1):
        row = _next_row(rows, normalized, formal, slack) if len(rows) > 1 else coefficients[1::2]
        row += [_ZERO] * (width - len(row))
        if normalized and power > 0 and row[0].is_zero:
            row = _mended(row, rows[-1], power, formal)
        work += sum(map(_bits, row))
        limits.require("work", _WORK_PER_BIT * work)
        rows.append(row)
    return rows


def right_half_plane_count(polynomial: Characteristic) -> int:
    """The changes of sign down the table miscount where epsilon moves roots off the axis."""
    coefficients, slack = polynomial.read(forgiving=True)
    return unstable_roots(fmpq_poly([entry.above[0] for entry in coefficients[::-1]]), slack)


def _read(c: Array, slack: float) -> tuple[list[fmpq], bool]:
    """The numbers, and whether each is known for what it stands for."""
    if isinstance(c[0], fmpq):
        return c.tolist(), True
    numbers = np.asarray(c, float).tolist()
    written = [as_written(x, slack) for x in numbers]
    printed = [fmpq(*Fraction(repr(x)).as_integer_ratio()) for x in numbers]
    chosen = [p if w is None else w for w, p in zip(written, printed, strict=True)]
    return chosen, all(w is not None for w in written)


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


def _next_row(rows: list[Row], normalized: bool, formal: bool, slack: float) -> Row:
    upper, lower = rows[-2:]
    a, c = upper[0], lower[0]
    pairs = list(zip(upper[1:], lower[1:], strict=True))
    if not normalized:
        return [Entry(c.above * b.above - a.above * d.above) for b, d in pairs]
    ratio = Entry(a.above * c.below, a.below * c.above)
    taken = [_lowest_terms(ratio.above * d.above, ratio.below * d.below) for _, d in pairs]
    row = [_minus(b, term, slack) for (b, _), term in zip(pairs, taken, strict=True)]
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


def _minus(left: Entry, right: Entry, slack: float) -> Entry:
    if right.is_zero:
        return left
    first, second = left.above * right.below, right.above * left.below
    if left.is_number and right.is_number:
        noise = abs(first[0]) * fmpq(*slack.as_integer_ratio())
        if abs(first[0] - second[0]) <= noise:
            return _ZERO
    return _lowest_terms(first - second, left.below * right.below)


def _lowest_terms(above: fmpq_poly, below: fmpq_poly) -> Entry:
    """Constant factors stay where the hand calculation has them, unless the entry is a number."""
    common = above.gcd(below)
    entry = Entry(above // common, below // common)
    return Entry(entry.above / entry.below[0]) if entry.is_number else entry
