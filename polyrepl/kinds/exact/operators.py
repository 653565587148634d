"""The operators on exact values. The other operand is read as `exact` reads it, if it can be."""

import operator as python
from collections.abc import Callable
from typing import Any

import numpy as np
from flint import fmpq, fmpq_mpoly, fmpq_poly

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.exact import matrices, numbers, powers, several, sizes
from polyrepl.engine.exact.entries import each
from polyrepl.engine.exact.ratios import Ratio
from polyrepl.errors import PolyreplError
from polyrepl.kinds.exact.arithmetic import Arithmetic, OnPair, compared
from polyrepl.kinds.exact.base import ExactKind, to_exact
from polyrepl.kinds.exact.polynom import ExactPolynom, aligned, to_polynom
from polyrepl.kinds.exact.value import (
    Exact,
    ExactMatrix,
    of_entries,
    row_of,
    shared_domain,
    shared_variable,
)
from polyrepl.kinds.interval.value import Intval
from polyrepl.kinds.poly.value import Poly, no_order
from polyrepl.kinds.polynom.value import Polynom
from polyrepl.kinds.rational.value import Rational
from polyrepl.values import numeric
from polyrepl.values.base import Value, in_doubles
from polyrepl.values.dispatch import most_general, promotes, takes_promotions
from polyrepl.values.operators import BINARY, EQUALITIES, UNARY, defines, operate
from polyrepl.values.plain import Plain, as_array, describe, from_array, is_empty, is_numeric
from polyrepl.values.ranges import RANGE

promotes(Plain | Poly | Rational | Polynom | Intval, ExactKind)
_COMPARISONS = numeric.ORDERINGS | {"==": python.eq, "<>": python.ne}


def _bounded(combine: OnPair, is_product: bool) -> OnPair:
    def bounded(a: Array, b: Array) -> Any:
        a, b = matrices.alike(a, b)
        sizes.require_pairs(a, b, is_product)
        return combine(a, b)

    return bounded


_multiply = _bounded(python.mul, is_product=True)


def _reciprocal(x: Any) -> Any:
    return powers.power(x if isinstance(x, fmpq) else Ratio.of(x), -1)


def _whole(exponents: Array) -> Array | None:
    is_whole = isinstance(exponents.flat[0], fmpq) and all(n.q == 1 for n in exponents.flat)
    return each(int, exponents) if is_whole else None


def _power(a: Array, b: Array) -> Array | None:
    if (exponents := _whole(b)) is None:
        return None
    if isinstance(a.flat[0], fmpq_poly) and (exponents < 0).any():
        a = each(Ratio, a)
    if a.size > 1 or b.size > 1:
        lengths, heights = sizes.measured(a)
        times = np.minimum(abs(numbers.doubles(b)), 1e100)
        limits.require("bits", (((lengths - 1) * times + 1) * ((heights - 2) * times + 1)).sum())
    return each(powers.power, a, exponents)


def _matrix_power(a: Array, b: Array) -> Array | None:
    if (exponent := _whole(b)) is None:
        return None
    matrices.require_power(a, abs(exponent.item()))
    return ARITHMETIC.whole_power(a, exponent.item())


ARITHMETIC = Arithmetic(
    {
        "+": _bounded(python.add, is_product=False),
        "-": _bounded(python.sub, is_product=False),
        ".*": _multiply,
        "./": lambda a, b: _multiply(a, each(_reciprocal, b)),
        ".^": _power,
    },
    matrices.product,
    matrices.solve,
    _matrix_power,
)


@defines(ExactKind, object)
@defines(object, ExactKind)
def _operate(operator: str, left: Value, right: Value) -> Value | None:
    sides = left, right
    if not all(is_numeric(x) or takes_promotions(type(x)) for x in sides):
        return None
    if not any(issubclass(kind, ExactKind) for kind in most_general(map(type, sides))):
        return None
    if is_empty(left) or is_empty(right):
        return operate(operator, *(x if is_empty(x) else 0.0 for x in sides))
    if operator in ("&", "|"):
        return operate(operator, *(operate("<>", x, 0.0) for x in sides))
    if operator in _COMPARISONS and any(map(_is_unbounded, sides)):
        return _beside_infinity(operator, left, right)
    a, b = to_exact(left), to_exact(right)
    result = None if a is None or b is None else _exactly(operator, a, b)
    if result is None and (a is None or b is None or _has_no_exact_value(operator, a, b)):
        return operate(operator, in_doubles(left, sides), in_doubles(right, sides))
    return result


def _has_no_exact_value(operator: str, a: ExactKind, b: ExactKind) -> bool:
    return operator in ("^", ".^") and isinstance(a, Exact) and isinstance(b, Exact)


def _is_unbounded(value: Value) -> bool:
    return is_numeric(value) and not np.isfinite(as_array(value)).all()


def _beside_infinity(operator: str, left: Value, right: Value) -> Value:
    """Inf and NaN compare with any fraction as they do with 0."""
    plain = as_array(left if is_numeric(left) else right)
    finite = np.isfinite(plain)
    bounded = from_array(np.where(finite, plain, 0))
    exact = operate(operator, *(bounded if is_numeric(x) else x for x in (left, right)))
    rough = operate(operator, *(x if is_numeric(x) else 0.0 for x in (left, right)))
    return from_array(np.where(finite, as_array(exact), as_array(rough)))


def _exactly(operator: str, a: ExactKind, b: ExactKind) -> Value | None:
    if operator in numeric.ORDERINGS and not (isinstance(a, Exact) and isinstance(b, Exact)):
        raise no_order(operator)
    if not (isinstance(a, ExactMatrix) and isinstance(b, ExactMatrix)):
        return _on_polynoms(operator, a, b)
    if a.variable and b.variable and a.variable != b.variable:
        return _on_polynoms(operator, a, b)
    if operator in _COMPARISONS:
        x, y = matrices.alike(a.entries, b.entries)
        return from_array(compared(operator, x, y, _COMPARISONS[operator]))
    entries = ARITHMETIC.operate(operator, a.entries, b.entries)
    if entries is None:
        return None
    return of_entries(entries, shared_variable((a, b)), shared_domain((a, b)))


_ON_POLYNOMS: dict[str, Callable[[fmpq_mpoly, fmpq_mpoly], fmpq_mpoly]] = {
    "+": several.add,
    "-": lambda p, q: several.add(p, -q),
    **dict.fromkeys(("*", ".*"), several.multiply),
    **dict.fromkeys(("/", "./"), several.quotient),
    **dict.fromkeys(("\\", ".\\"), lambda q, p: several.quotient(p, q)),
}


def _on_polynoms(operator: str, a: ExactKind, b: ExactKind) -> Value | None:
    p, q = to_polynom(a), to_polynom(b)
    if p is None or q is None:
        return None
    if operator in ("^", ".^"):
        if not isinstance(b, Exact) or b.item.q != 1 or b.item < 0:
            came = numbers.text(b.item) if isinstance(b, Exact) else describe(b)
            raise PolyreplError(f"an exponent must be a whole number from 0, not {came}")
        return p.holding(powers.power(p.p, int(b.item)))
    (x, y), variables = aligned([p, q])
    if operator in EQUALITIES:
        return (x == y) == (operator == "==")
    combine = _ON_POLYNOMS.get(operator)
    return combine and ExactPolynom(combine(x, y), variables)


UNARY["~"].rule(Exact)(lambda x: operate("==", x, 0.0))


@RANGE.rule(ExactKind, ExactKind, ExactKind)
def _range(*bounds: Value) -> Value | None:
    exact = [x for x in map(to_exact, bounds) if isinstance(x, Exact) and x.shape == (1, 1)]
    if len(exact) < 3:
        return None
    start, step, stop = (x.item for x in exact)
    count = int(((stop - start) / step).floor()) + 1 if step else 0
    limits.require("items", min(count, 10**308))
    limits.require("bits", count * (sizes.height(start) + sizes.height(step)))
    return row_of(start + k * step for k in range(count))


def _between_scalars(operator: str, combine: Callable[[fmpq, fmpq], fmpq | bool]) -> None:
    """The shortcut for two numbers."""
    operation = BINARY[operator]

    @operation.shortcut(Exact, Exact | float)
    @operation.shortcut(float, Exact)
    def direct(left: Any, right: Any) -> Any:
        a, b = _scalar(left), _scalar(right)
        if a is None or b is None:
            return operation.general(left, right)
        limits.require("bits", sizes.height(a) + sizes.height(b))
        result = combine(a, b)
        return result if type(result) is bool else Exact.scalar(result)


def _scalar(x: Exact | float) -> fmpq | None:
    if isinstance(x, float):
        return numbers.typed(x) if x - x == 0 else None
    return x.entries.item() if x.entries.size == 1 else None


for _pair in ({"+": python.add, "-": python.sub, "*": python.mul} | _COMPARISONS).items():
    _between_scalars(*_pair)
_between_scalars("/", numbers.quotient)
