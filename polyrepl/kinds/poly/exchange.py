"""A polynomial as an object of numpy, SymPy or scipy, and back from numpy."""

from typing import Any

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.errors import warn
from polyrepl.kinds.poly.value import Poly
from polyrepl.values.exchange import adopts, to_numpy, to_python, to_sympy

_WORST_CANCELLATION = 1e8  # half the digits of a double
_SAMPLES = 101


@to_numpy.register(Poly)
def _to_numpy(p: Poly) -> Any:
    symbol = p.variable if p.variable.isidentifier() else "x"
    return np.polynomial.Polynomial(p.coefficients, symbol=symbol)


@to_python.register(Poly)
def _to_python(p: Poly) -> Any:
    return p.coefficients.tolist()


@to_sympy.register(Poly)
def _to_sympy(p: Poly) -> Any:
    return sympy_sum(p.coefficients, np.arange(len(p.coefficients))[:, None], [p.variable])


def sympy_sum(coefficients: Array, exponents: Array, variables: Any) -> Any:
    """Doubles stay floating point numbers, so that they come back as doubles."""
    import sympy

    symbols = [sympy.Symbol(name) for name in variables]
    terms = zip(coefficients.tolist(), exponents.tolist(), strict=True)
    return sympy.Add(*(sympy.Mul(c, *map(pow, symbols, powers)) for c, powers in terms if c))


@adopts("numpy", "poly1d")
def _from_poly1d(p: Any) -> Poly:
    return Poly.scalar(doubles(p.coeffs[::-1]), p.variable)


@adopts("numpy", "Polynomial")
def _from_numpy(p: Any) -> Poly:
    c = doubles(p.coef)
    if np.array_equal(p.domain, p.window):
        return Poly.scalar(c, p.symbol)
    ends = doubles([*p.domain, *p.window])
    if ends.dtype.kind == "c" or not np.isfinite([*ends, *c]).all() or ends[0] == ends[1]:
        raise ValueError("a Polynomial with a domain must be finite, and that a real interval")
    expanded = _expanded(c.real, ends) + (1j * _expanded(c.imag, ends) if c.imag.any() else 0)
    largest_term = np.polyval(abs(expanded[::-1]), max(abs(ends[:2])))
    largest_value = abs(np.polyval(c[::-1], np.linspace(ends[2], ends[3], _SAMPLES))).max()
    if not largest_term <= _WORST_CANCELLATION * largest_value:
        warn(
            f"WARNING: in powers of {p.symbol} this polynomial loses over half its digits on its "
            "domain; p.convert(p.domain, Chebyshev) comes in as a series, which keeps them"
        )
    return Poly.scalar(expanded, p.symbol)


def doubles(numbers: Any) -> Array:
    """A copy, which is real if it can be."""
    array = np.array(numbers, complex)
    return array if array.imag.any() else array.real.copy()


def _expanded(c: Array, ends: Array) -> Array:
    """With numpy's map from the domain to the window put in exactly, and rounded once."""
    from flint import fmpq, fmpq_poly

    from polyrepl.engine.algebra.doubles import nearest_double

    limits.require("bits", 64 * len(c) ** 2)
    a, b, left, right = (fmpq(*x.as_integer_ratio()) for x in ends.tolist())
    mapping = fmpq_poly([-a, 1]) * ((right - left) / (b - a)) + left
    exact = fmpq_poly([fmpq(*x.as_integer_ratio()) for x in c.tolist()])(mapping)
    return np.array([nearest_double(int(exact[k].p), int(exact[k].q)) for k in range(len(c))])
