"""Rounding, remainders and counting on exact numbers."""

from collections.abc import Callable
from typing import Any

import numpy as np
from flint import fmpq, fmpz

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.exact import numbers, polynomials
from polyrepl.engine.exact.entries import each
from polyrepl.errors import PolyreplError
from polyrepl.kinds.exact.base import ExactKind
from polyrepl.kinds.exact.value import Exact, ExactRational, shared_variable
from polyrepl.library.declare import Call, Extension
from polyrepl.library.exact.extending import (
    Fractions,
    Polys,
    as_divided,
    as_given,
    called,
    exactly,
    extension,
)
from polyrepl.values import numeric
from polyrepl.values.base import Value, in_doubles
from polyrepl.values.operators import operate
from polyrepl.values.plain import size_of


def _truncated(x: fmpq) -> fmpz:
    return x.floor() if x > 0 else x.ceil()


_ROUNDINGS: dict[str, Callable[[fmpq], fmpz]] = {
    "floor": fmpq.floor,
    "ceil": fmpq.ceil,
    "fix": _truncated,
    "int": _truncated,
    "round": lambda x: _truncated(x + fmpq(1 if x > 0 else -1, 2)),
}
_WORK_OF_A_PRIME = 100  # times the cube of its length in bits


def _rounding(name: str) -> Extension:
    def rounded(x: Polys) -> Value:
        def whole(p: Any) -> Any:
            return type(p)(list(map(_ROUNDINGS[name], p.coeffs())))

        return as_given(each(whole, x.entries), x)

    return extension(name, rounded)


def _remainder(name: str, whole_part: Callable[[fmpq, fmpq], fmpz]) -> Extension:
    def of_numbers(x: fmpq, y: fmpq) -> fmpq:
        return x if name == "mod" and not y else x - y * whole_part(numbers.quotient(x, y), y)

    def remainder(a: Polys, b: Polys) -> Value:
        numeric.common_shape("and", a.shape, b.shape)
        if not (a.variable or b.variable):
            return Exact(each(lambda p, q: of_numbers(p[0], q[0]), a.entries, b.entries))
        shared_variable([a, b])
        return as_divided(
            each(lambda p, q: polynomials.divide(p, q)[1], a.entries, b.entries), a, b
        )

    return extension(name, remainder)


DECLARED = (
    *map(_rounding, _ROUNDINGS),
    _remainder("modulo", lambda ratio, _: _truncated(ratio)),
    _remainder("rem", lambda ratio, _: _truncated(ratio)),
    _remainder("mod", lambda ratio, _: ratio.floor()),
    _remainder("pmodulo", lambda ratio, y: ratio.floor() if y > 0 else ratio.ceil()),
)


@exactly("real", "conj", "clean")
def itself(x: ExactKind) -> Value:
    return x


@exactly("imag")
def imag(x: ExactKind) -> Value:
    return operate("*", 0.0, x)


def whole_numbers(x: Exact) -> Array:
    for c in x.entries.flat:
        if c.q != 1 or c < 0:
            came = numbers.text(c) if c.height_bits() < 100 else "not"
            raise PolyreplError(f"the numbers must be whole and from 0, and one is {came}")
    return each(lambda c: c.p, x.entries)


def _require_factorials(counts: Array, factors: Array) -> None:
    """Room for products of so many factors, of up to these sizes."""
    sizes = each(fmpz.bit_length, factors)
    limits.require("bits", numbers.nearest(fmpq((counts * sizes).sum())))


@exactly("factorial")
def factorial(n: Fractions) -> Exact:
    counts = whole_numbers(n)
    _require_factorials(counts, counts)
    return Exact(each(lambda k: fmpq(fmpz.fac_ui(k)), counts))


@exactly("nchoosek")
def nchoosek(n: Fractions, k: Fractions) -> Exact:
    numeric.common_shape("and", n.shape, k.shape)
    totals, chosen = np.broadcast_arrays(whole_numbers(n), whole_numbers(k))
    if (chosen > totals).any():
        raise PolyreplError("k must not be greater than n", argument=2)
    chosen = np.minimum(chosen, totals - chosen)
    _require_factorials(chosen, totals)

    def ways(total: fmpz, count: fmpz) -> fmpq:
        return fmpq((total - count + 1).rising(int(count)) // fmpz.fac_ui(count))

    return Exact(each(ways, totals, chosen))


@exactly("isprime")
def isprime(n: Fractions) -> Array:
    def is_prime(k: fmpz) -> bool:
        limits.require("work", (k.bit_length() / 8) ** 2.6)
        if not k.is_probable_prime():
            return False
        limits.require("work", _WORK_OF_A_PRIME * k.bit_length() ** 3)
        return bool(k.is_prime())

    return each(is_prime, whole_numbers(n)).astype(bool)


@exactly("numer")
def numer(x: ExactKind) -> Value:
    if isinstance(x, ExactRational):
        return x.part("num")
    return x.each(lambda c: fmpq(c.p)) if isinstance(x, Exact) else x


@exactly("denom")
def denom(x: ExactKind) -> Value:
    if isinstance(x, ExactRational):
        return x.part("den")
    if isinstance(x, Exact):
        return x.each(lambda c: fmpq(c.q))
    return Exact(np.full(x.shape, fmpq(1), object))


@exactly("rat")
def rat(call: Call, x: Fractions) -> Value | tuple[Value, Value]:
    return (numer(x), denom(x)) if call.nargout > 1 else x


@exactly("mean")
def mean(call: Call, x: ExactKind, direction: Value | None = None) -> Value:
    total = called(call, "sum", [x] if direction is None else [x, in_doubles(direction)])
    assert not isinstance(total, tuple)
    return operate("/", total, size_of(x) / size_of(total))
