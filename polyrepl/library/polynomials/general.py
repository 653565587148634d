"""What the general functions on matrices mean for polynomials and rationals."""

from collections.abc import Callable
from functools import reduce
from itertools import accumulate, pairwise
from typing import Literal

import numpy as np

from polyrepl.engine import dense
from polyrepl.engine.algebra import ratios
from polyrepl.engine.algebra.ratios import Ratio
from polyrepl.engine.arrays import Array
from polyrepl.library.arguments import Axis, Count, Real
from polyrepl.library.declare import Call, Extension, extends
from polyrepl.values.base import Value
from polyrepl.values.grid import elements, from_elements, mapped
from polyrepl.values.operators import operate
from polyrepl.values.plain import EMPTY, from_array, shape_of
from polyrepl.values.poly import Poly
from polyrepl.values.ratio_operators import require_square
from polyrepl.values.rational import Rational

Direction = Axis | Literal["*", "m"] | None
Storage = Literal["native", "double"] | None

# What is done to the entries along one row, column or other line of an array.
_OnLine = Callable[[list[Value]], list[Value]]


def _axis(call: Call, x: Value, direction: Direction) -> int | None:
    """None for all the entries in one line."""
    if direction == "m" or (direction is None and call.dialect.reduces_by_column):
        return next((axis for axis, length in enumerate(shape_of(x)) if length > 1), 0)
    return direction if isinstance(direction, int) else None


def _along(x: Value, axis: int, on_line: _OnLine) -> Value:
    shape = shape_of(x) + (1,) * (axis + 1 - len(shape_of(x)))
    items, length = (
        elements(mapped(x, lambda p: np.moveaxis(p.reshape(shape), axis, 0))),
        shape[axis],
    )
    lines = [on_line(items[k : k + length]) for k in range(0, len(items), length)]
    if not lines[0]:
        return EMPTY
    moved = (len(lines[0]), *shape[:axis], *shape[axis + 1 :])
    result = from_elements([item for line in lines for item in line], moved)
    return mapped(result, lambda plane: np.moveaxis(plane.reshape(moved), 0, axis))


def _column(x: Value) -> Value:
    return mapped(x, lambda plane: plane.reshape(-1, 1, order="F"))


def _reduction(name: str, operator: str, *, running: bool) -> Extension:
    def combine(a: Value, b: Value) -> Value:
        return operate(operator, a, b)

    def on_line(line: list[Value]) -> list[Value]:
        return list(accumulate(line, combine)) if running else [reduce(combine, line)]

    def reduced(
        call: Call,
        x: Poly | Rational,
        direction: Direction | Storage = None,
        storage: Storage = None,
    ) -> Value:
        axis = _axis(call, x, None if direction in ("native", "double") else direction)
        if axis is not None:
            return _along(x, axis, on_line)
        return from_elements(on_line(elements(x)), x.shape if running else (1, 1))

    return Extension(name, (Poly, Rational), reduced)


@extends("diff", Poly, Rational)
def differences(
    call: Call, x: Poly | Rational, order: Count = 1, direction: Direction = None
) -> Value:
    def on_line(line: list[Value]) -> list[Value]:
        for _ in range(min(order, len(line))):
            line = [operate("-", b, a) for a, b in pairwise(line)]
        return line

    is_vector = len(x.shape) == 2 and 1 in x.shape
    axis = _axis(call, x, "m" if is_vector and direction in (None, "*") else direction)
    return _along(_column(x), 0, on_line) if axis is None else _along(x, axis, on_line)


@extends("trace", Poly, Rational)
def trace(x: Poly | Rational) -> Value:
    require_square(x.planes[0])
    diagonal = elements(mapped(x, lambda plane: plane.diagonal()[:, None]))
    return reduce(lambda a, b: operate("+", a, b), diagonal)


@extends("kron", Poly, Rational)
def kron(a: Value, b: Value) -> Value:
    return operate(".*.", a, b)


@extends("imult", Poly, Rational)
def imult(x: Poly | Rational) -> Value:
    return operate("*", 1j, x)


@extends("isreal", Poly, Rational)
def isreal(x: Poly | Rational, tolerance: Real | None = None) -> bool:
    parts = [c for plane in x.planes for c in plane.flat]
    if tolerance is None:
        return not any(map(np.iscomplexobj, parts))
    return all(abs(c.imag).max() <= tolerance for c in parts)


@extends("length", Rational)
def length(r: Rational) -> int:
    """That of the list ("r", num, den, dt), as in Scilab."""
    return 1 + len(r.field_names())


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


def _rounding(name: str, to_whole: Callable[[Array], Array]) -> Extension:
    def rounded(c: Array) -> Array:
        return to_whole(c.real) + 1j * to_whole(c.imag) if np.iscomplexobj(c) else to_whole(c)

    return _on_coefficients(name, rounded)


def _nearest(c: Array) -> Array:
    """Halves go away from zero."""
    whole = np.trunc(c)
    return np.where(abs(c - whole) >= 0.5, whole + np.sign(c), whole)


def _any_coefficient(name: str, test: Callable[[Array], Array]) -> Extension:
    def found(x: Poly | Rational) -> Value:
        hits = [[test(c).any() for c in plane.flat] for plane in x.planes]
        return from_array(np.any(hits, axis=0).reshape(x.shape))

    return Extension(name, (Poly, Rational), found)


DECLARED = (
    _reduction("sum", "+", running=False),
    _reduction("prod", "*", running=False),
    _reduction("cumsum", "+", running=True),
    _reduction("cumprod", "*", running=True),
    _part_of_rational("real", np.real),
    _part_of_rational("imag", np.imag),
    _on_coefficients("real", np.real),
    _on_coefficients("imag", np.imag),
    _on_coefficients("conj", np.conj),
    _on_coefficients("abs", np.abs),
    _rounding("round", _nearest),
    _rounding("floor", np.floor),
    _rounding("ceil", np.ceil),
    _rounding("int", np.trunc),
    _rounding("fix", np.trunc),
    _any_coefficient("isnan", np.isnan),
    _any_coefficient("isinf", np.isinf),
)
