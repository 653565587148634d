"""The least squares polynomial through points.

The normal equations square the condition number, which is harmless if they are formed exactly and
solved in Arb at whatever precision proves the digits. For real points their matrix holds only the
sums of the powers of x, and Python's integers give those.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
from flint import acb, acb_mat, arb, ctx

from polyrepl import limits
from polyrepl.engine import dense
from polyrepl.engine.algebra.doubles import narrowed
from polyrepl.engine.arrays import Array
from polyrepl.engine.floating import EPSILON
from polyrepl.engine.roots.balls import nearest_complex, nearest_double
from polyrepl.errors import warn

# The fit is exact up to this degree, and this count of points times (degree + 1)^2.
_EXACT_DEGREE = 100
_EXACT_SIZE = 20_000_000
_COMPLEX_COST = 10
_POINTS_AT_ONCE = 4096
_RELATIVE_ERROR = 2.0**-70  # of a coefficient, before it is rounded
# A fit is spoiled if its residual grows by this share of itself, plus this share of y's spread.
_RESIDUAL_GROWTH, _SPREAD_LOST = 0.05, 1e-6
_ADVICE = "[c, S, mu] = polyfit(x, y, n) centres and scales x, and seriesfit holds at any degree."


def fit(x: Array, y: Array, degree: int) -> Array:
    """The coefficients for finite points, with a warning if they cannot be relied on.

    Without one, each is that of the exact solution, rounded, and Horner's rule reproduces the fit.
    """
    limits.require("elements", len(x) * (degree + 1))
    limits.require("work", 20 * len(x) * (degree + 1) * min(len(x), degree + 1))
    x, y = narrowed(x), narrowed(y)
    size = len(x) * (degree + 1) ** 2 * (_COMPLEX_COST if x.dtype.kind == "c" else 1)
    if (distinct := len(np.unique(x))) <= degree:
        c = _smallest_fit(x, y, degree)
        doubt = f"the points determine only {distinct} of the {degree + 1} coefficients."
    elif degree > _EXACT_DEGREE or size > _EXACT_SIZE:
        c = np.polynomial.Polynomial.fit(x, y, degree, full=True)[0].convert().coef
        c = np.pad(c, (0, degree + 1 - len(c)))
        doubt = f"a fit of this size is made in floating point, and may lose digits.\n{_ADVICE}"
    else:
        c, residual = _exact_fit(x, y, degree)
        if _reproduces(c, x, y, residual):
            return c
        doubt = f"rounding the coefficients to doubles spoils this fit.\n{_ADVICE}"
    warn(f"polyfit: Warning: {doubt}")
    return c


def _smallest_fit(x: Array, y: Array, degree: int) -> Array:
    """Of the many solutions, the one whose terms are smallest."""
    # A power of two brings the points below 1 without rounding them, and keeps their powers finite.
    shift = int(np.frexp(abs(x).max())[1])
    powers = np.vander(x / 2.0 ** (shift - 1) / 2, degree + 1, increasing=True)
    sizes = np.maximum(np.frexp(abs(powers).max(axis=0))[1], -1000)
    scaled = powers / np.exp2(sizes)
    c = np.linalg.lstsq(scaled, y)[0]
    c += np.linalg.lstsq(scaled, y - scaled @ c)[0]
    return np.asarray(c * np.exp2(-sizes - shift * np.arange(degree + 1.0)))


@np.errstate(all="ignore")
def _reproduces(c: Array, x: Array, y: Array, residual: float) -> bool:
    """Whether Horner's rule comes near the least residual, which is given relative to |y|."""
    largest = abs(y).max() or 1.0
    values, y = dense.horner(c, x) / largest, y / largest
    allowed = (residual * (1 + _RESIDUAL_GROWTH) + 4 * len(c) * EPSILON) * np.linalg.norm(y)
    return bool(np.linalg.norm(y - values) <= allowed + _SPREAD_LOST * np.linalg.norm(y - y.mean()))


def _exact_fit(x: Array, y: Array, degree: int) -> tuple[Array, float]:
    """The rounded coefficients, and the norm of the exact fit's residual over that of y."""
    if not y.any():
        return np.zeros(degree + 1), 0.0
    equations = _complex_equations if x.dtype.kind == "c" else _real_equations
    systems, precision = equations(x, y, degree), 256 + 16 * degree
    while True:
        limits.require("work", (degree + 1) ** 3 * (precision / 64) ** 1.5 * 10)
        with ctx.workprec(precision):
            gram, moments, squares = next(systems)
            c = gram.solve(moments, nonstop=True)
            unexplained = 1 - (moments.conjugate().transpose() * c)[0, 0].real / squares
            if unexplained.rad() < EPSILON**2 and all(map(_is_settled, c.entries())):
                rounded = np.array([nearest_complex(z) for z in c.entries()]) + 0.0
                return narrowed(rounded), abs(nearest_double(unexplained)) ** 0.5
        precision *= 2


def _is_settled(z: acb) -> bool:
    underflow = arb((1, -1080))
    return all(t.rad() <= abs(t.mid()) * _RELATIVE_ERROR + underflow for t in (z.real, z.imag))


def _real_equations(x: Array, y: Array, degree: int) -> Iterator[tuple[acb_mat, acb_mat, arb]]:
    """V'V, V'y and y'y for the Vandermonde matrix V, as often as they are asked for."""
    sums = _power_sums(None, x, 2 * degree + 1)
    parts = [part for part in (y.real, y.imag) if part.any()]
    real, imag = (_power_sums(part, x, degree + 1) for part in (y.real, y.imag))
    squares = [_power_sums(part, part, 2)[1] for part in parts]
    gram = acb_mat([sums[k : k + degree + 1] for k in range(degree + 1)])
    moments = acb_mat([[acb(a, b)] for a, b in zip(real, imag, strict=True)])
    while True:
        yield gram, moments, sum(squares, arb(0))


def _complex_equations(x: Array, y: Array, degree: int) -> Iterator[tuple[acb_mat, acb_mat, arb]]:
    """The same, each time at the working precision."""
    values = acb_mat([[value] for value in y.tolist()])
    while True:
        powers = acb_mat([[z**k for k in range(degree + 1)] for z in map(acb, x.tolist())])
        adjoint = powers.conjugate().transpose()
        yield (
            adjoint * powers,
            adjoint * values,
            (values.conjugate().transpose() * values)[0, 0].real,
        )


def _power_sums(weights: Array | None, x: Array, count: int) -> list[arb]:
    """The exact sums of weights * x^k for k below `count`.

    Only significands are multiplied, so the range of x costs nothing: the points of each binary
    exponent are summed first, and then shifted into place.
    """
    if weights is not None and not weights.any():
        return [arb(0)] * count
    order = np.argsort(abs(x))
    digits, exponents = _significands(x[order])
    factors, scales = _significands(np.ones(len(x)) if weights is None else weights[order])
    least, least_scale = int(exponents.min()), int(scales.min())
    totals = [0] * count
    for start in range(0, len(x), _POINTS_AT_ONCE):
        block = slice(start, start + _POINTS_AT_ONCE)
        shifts, firsts = np.unique(exponents[block] - least, return_index=True)
        points = digits[block].astype(object)
        terms: Any = factors[block].astype(object) << (scales[block] - least_scale).astype(object)
        for k in range(count):
            terms = terms * points if k else terms
            totals[k] += (np.add.reduceat(terms, firsts) << (k * shifts).astype(object)).sum()
    return [arb((total, least_scale + k * least)) for k, total in enumerate(totals)]


def _significands(x: Array) -> tuple[Array, Array]:
    """Integers m and e with x = m * 2^e, where e does not fall as |x| grows."""
    fractions, exponents = np.frexp(x)
    exponents[x == 0] = exponents.min()
    return np.ldexp(fractions, 53).astype(np.int64), exponents.astype(np.int64) - 53
