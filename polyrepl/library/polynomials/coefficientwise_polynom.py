"""What the functions of intervals mean for a polynomial, and those of numbers for a polynom."""

from collections.abc import Callable
from functools import reduce
from typing import Any

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.intervals import Enclosure, enclose, sets
from polyrepl.engine.sparse.coefficients import Coefficients
from polyrepl.engine.sparse.terms import coefficients_at, runs, without_zeros
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.polynom.value import Polynom, aligned, as_polynom
from polyrepl.library.declare import Extension, extends
from polyrepl.library.intervals import measures
from polyrepl.library.polynomials.operands_polynom import Polynomial
from polyrepl.values.base import Compound, Value

_MEASURES = ("inf", "sup", "mid", "rad", "diam", "mag", "mig")
_PARTS: dict[str, Callable[[Coefficients], Coefficients]] = {
    "abs": abs,
    "real": np.real,
    "imag": np.imag,
    "conj": np.conjugate,
}
_TESTS: dict[str, Callable[[Coefficients], Any]] = {
    "isreal": lambda c: not np.iscomplexobj(c),
    "isfinite": lambda c: np.isfinite(c).all(),
    "isnan": lambda c: np.isnan(c).any(),
    "isinf": lambda c: np.isinf(c).any(),
    "isintval": lambda c: isinstance(c, Enclosure),
}


def _mapping(
    name: str, change: Callable[[Coefficients], Coefficients], *kinds: type[Compound]
) -> Extension:
    def mapped(p: Polynom | Poly) -> Value:
        return p.each(change)

    return Extension(name, kinds, mapped)


def _measure(name: str) -> Extension:
    return _mapping(name, lambda c: getattr(enclose(c), name), Poly, Polynom)


def _test(name: str, test: Callable[[Coefficients], Any]) -> Extension:
    def tested(p: Polynom) -> bool:
        return bool(test(p.coefficients))

    return Extension(name, (Polynom,), tested)


DECLARED = (
    *map(_measure, _MEASURES),
    *(_mapping(name, change, Polynom) for name, change in _PARTS.items()),
    *(_test(name, test) for name, test in _TESTS.items()),
)


@extends("isfinite", Poly)
def isfinite(p: Poly) -> Array:
    return np.reshape([np.isfinite(c).all() for c in p.entries.flat], p.shape)


class _Pair:
    """The coefficients of two polynomials as intervals, for every term that either has."""

    def __init__(self, p: Polynom, q: Polynom) -> None:
        a, b, self.variables = aligned(p, q)
        rows = np.concatenate([a.exponents, b.exponents])
        order, starts = runs(rows)
        self.exponents = rows[order[starts]]
        if len(self.variables) == 1:
            self.exponents = np.arange(rows.max(), -1, -1)[:, None]
        self.sides = [enclose(coefficients_at(terms, self.exponents)) for terms in (a, b)]

    def combined(self, combine: Callable[..., Coefficients]) -> Polynom:
        return Polynom(without_zeros(self.exponents, combine(*self.sides)), self.variables)


@extends("qdist", Poly, Polynom)
def qdist(p: Polynomial, q: Polynomial) -> Array:
    pair = _Pair(p, q)
    distances = sets.hausdorff_distance(*pair.sides)
    return distances if len(pair.variables) == 1 else distances[:, None]


@extends("relerr", Poly, Polynom)
def relerr(p: Polynomial, q: Polynomial | None = None) -> float:
    if q is None:
        p, q = as_polynom(p.field("inf")), as_polynom(p.field("sup"))
    return float(measures.relerr(*_Pair(p, q).sides).max())


@extends("in", Poly, Polynom)
def is_in(p: Polynomial, q: Polynomial) -> bool:
    return bool(sets.is_inside(*_Pair(p, q).sides).all())


@extends("in0", Poly, Polynom)
def is_in_interior(p: Polynomial, q: Polynomial) -> bool:
    return bool(sets.is_inside(*_Pair(p, q).sides, interior=True).all())


@extends("hull", Poly, Polynom)
def hull(first: Polynomial, *others: Polynomial) -> Polynom:
    return reduce(lambda p, q: _Pair(p, q).combined(sets.hull), others, first.each(enclose))


@extends("intersect", Polynom)
def intersect(p: Polynomial, q: Polynomial) -> Polynom:
    return _Pair(p, q).combined(sets.intersection)
