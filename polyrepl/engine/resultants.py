"""Sylvester's and Bezout's matrices, resultants and discriminants of dense polynomials.

Point coefficients, also as point intervals, go through exact arithmetic and are rounded once, so a
common or multiple root gives exactly 0. Wider intervals enclose a determinant.
"""

import math
from fractions import Fraction

import numpy as np

from polyrepl import limits
from polyrepl.engine import dense
from polyrepl.engine.algebra.doubles import integer_bits
from polyrepl.engine.algebra.exact import ONE, ZERO, ExactPoly
from polyrepl.engine.intervals import Disc, Enclosure, Interval, enclose
from polyrepl.engine.intervals.linear import determinant
from polyrepl.engine.sparse.coefficients import Coefficients, zeros


def sylvester_matrix(p: Coefficients, q: Coefficients) -> Coefficients:
    """deg q shifted rows of p over deg p shifted rows of q, highest powers on the left."""
    m, n = len(p) - 1, len(q) - 1
    limits.require("elements", (m + n) ** 2)
    matrix = zeros((m + n, m + n), p, q)
    for row in range(n):
        matrix[row, row : row + m + 1] = p[::-1]
    for row in range(m):
        matrix[n + row, row : row + n + 1] = q[::-1]
    return matrix


def bezout_matrix(p: Coefficients, q: Coefficients) -> Coefficients:
    """Entry (i, j) is the coefficient of x^i y^j in (p(x) q(y) - p(y) q(x)) / (x - y)."""
    size = max(len(p), len(q)) - 1
    limits.require("elements", size**2)
    p, q = (np.pad(c, (0, size + 1 - len(c))) for c in (p, q))
    matrix = zeros((size, size), p, q)
    for j in range(size):
        column = p[j + 1 :] * q[j] - q[j + 1 :] * p[j]
        if j > 0:
            column[:-1] = column[:-1] + matrix[j + 1 :, j - 1]
        matrix[j:, j] = matrix[j, j:] = column
    return matrix


def resultant(p: Coefficients, q: Coefficients) -> Coefficients:
    """The determinant of Sylvester's matrix, as a vector of one number."""
    if _is_wide(p) or _is_wide(q):
        return determinant(sylvester_matrix(p, q)).reshape(1)
    _require_room(p, q)
    return _number(_exact_resultant(_exact(p), _exact(q)), p, q)


def discriminant(p: Coefficients) -> Coefficients:
    """(-1)^(n(n-1)/2) resultant(p, p') / a_n, as a vector of one number, for degree n >= 1."""
    degree = len(p) - 1
    sign = -1.0 if degree % 4 > 1 else 1.0
    if _is_wide(p):
        matrix = sylvester_matrix(p, dense.derivative(p))
        # The first column holds only a_n and n a_n, so it is divided beforehand.
        matrix[0, 0], matrix[degree - 1, 0] = 1.0, float(degree)
        return sign * determinant(matrix).reshape(1) + 0.0
    _require_room(p, p)
    exact = _exact(p)
    slope = ExactPoly(exact.real.derivative(), exact.imag.derivative())
    return sign * _number(_exact_resultant(exact, slope) // exact.leading(), p) + 0.0


def _is_wide(c: Coefficients) -> bool:
    return isinstance(c, Enclosure) and bool(c.rad.any())


def _exact(c: Coefficients) -> ExactPoly:
    return ExactPoly.of(enclose(c).mid)


def _require_room(p: Coefficients, q: Coefficients) -> None:
    limits.require("work", len(p) * len(q) * (len(p) + len(q)))
    both = enclose(np.concatenate([p, q])).mid
    bits = len(both) * integer_bits(both[np.isfinite(both)])
    limits.require("work", len(p) * len(q) * bits * (2000 if both.imag.any() else 4))


def _exact_resultant(p: ExactPoly, q: ExactPoly) -> ExactPoly:
    if min(p.degree, q.degree) < 0:
        return ONE if max(p.degree, q.degree) <= 0 else ZERO
    if p.is_real and q.is_real:
        return ExactPoly(ONE.real * p.real.resultant(q.real))
    return _subresultant(p, q)


def _subresultant(p: ExactPoly, q: ExactPoly) -> ExactPoly:
    """Collins's sequence of remainders, whose known common factors keep the numbers short."""
    swaps = 0
    if p.degree < q.degree:
        p, q, swaps = q, p, p.degree * q.degree
    g = h = ONE
    while q.degree > 0:
        drop = p.degree - q.degree
        swaps += p.degree * q.degree
        p, q = q, _power(q.leading(), drop + 1) * p % q // (g * _power(h, drop))
        g = p.leading()
        h = h * _power(g, drop) // _power(h, drop)
    value = h * _power(q, p.degree) // _power(h, p.degree)
    return ZERO - value if swaps % 2 else value


def _power(number: ExactPoly, exponent: int) -> ExactPoly:
    return math.prod([number] * exponent, start=ONE)


def _number(value: ExactPoly, *inputs: Coefficients) -> Coefficients:
    """An exact constant, enclosed if an input is an interval and otherwise rounded."""
    if not any(isinstance(c, Enclosure) for c in inputs):
        return value.rounded()
    real, imag = (
        Interval.of(np.array([Fraction(int(part[0].p), int(part[0].q))]))
        for part in (value.real, value.imag)
    )
    return real if value.is_real else Disc.around_rectangle(real, imag)
