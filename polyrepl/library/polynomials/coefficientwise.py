"""What the element-wise functions on numbers mean for polynomials and rationals."""

from collections.abc import Callable

import numpy as np

from polyrepl.engine import dense
from polyrepl.engine.algebra import ratios
from polyrepl.engine.algebra.ratios import Ratio
from polyrepl.engine.arrays import Array
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.rational.value import Rational
from polyrepl.library.arguments import Real
from polyrepl.library.declare import Extension, extends
from polyrepl.library.general.matrices.elementary import by_parts, nearest_whole
from polyrepl.values.base import Value
from polyrepl.values.operators import operate
from polyrepl.values.plain import from_array


@extends("imult", Poly, Rational)
def imult(x: Poly | Rational) -> Value:
    return operate("*", 1j, x)


@extends("isreal", Poly, Rational)
def isreal(x: Poly | Rational, tolerance: Real | None = None) -> bool:
    parts = [c for plane in x.planes for c in plane.flat]
    if tolerance is None:
        return not any(map(np.iscomplexobj, parts))
    return all(abs(c.imag).max() <= tolerance for c in parts)


@extends("conj", Rational)
def conjugate(r: Rational) -> Rational:
    return r.each(lambda n, d: (n.conj(), d.conj()))


def _part_of_rational(name: str, part: Callable[[Array], Array]) -> Extension:
    """The real or imaginary part of the value at a real point."""

    def of_ratio(n: Array, d: Array) -> Ratio:
        if d.imag.any():
            n, d = dense.multiply(n, d.conj()), dense.multiply(d, d.conj())
        return ratios.simplified(dense.trim(part(n)), d.real)

    def of_rational(r: Rational) -> Rational:
        return r.each(of_ratio)

    return Extension(name, (Rational,), of_rational)


def _on_coefficients(name: str, change: Callable[[Array], Array]) -> Extension:
    def changed(p: Poly) -> Poly:
        return p.each(change)

    return Extension(name, (Poly,), changed)


def _any_coefficient(name: str, test: Callable[[Array], Array]) -> Extension:
    def found(x: Poly | Rational) -> Value:
        hits = [[test(c).any() for c in plane.flat] for plane in x.planes]
        return from_array(np.any(hits, axis=0).reshape(x.shape))

    return Extension(name, (Poly, Rational), found)


DECLARED = (
    _part_of_rational("real", np.real),
    _part_of_rational("imag", np.imag),
    _on_coefficients("real", np.real),
    _on_coefficients("imag", np.imag),
    _on_coefficients("conj", np.conj),
    _on_coefficients("abs", np.abs),
    _on_coefficients("round", by_parts(nearest_whole)),
    _on_coefficients("floor", by_parts(np.floor)),
    _on_coefficients("ceil", by_parts(np.ceil)),
    _on_coefficients("int", by_parts(np.trunc)),
    _on_coefficients("fix", by_parts(np.trunc)),
    _any_coefficient("isnan", np.isnan),
    _any_coefficient("isinf", np.isinf),
)
