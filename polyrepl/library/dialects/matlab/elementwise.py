"""Functions of each element that MATLAB defines otherwise, or that expand a row and a column."""

import math
from collections.abc import Sequence
from typing import Any, Literal

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.numerics.special import special
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Reals, to_count, to_numeric
from polyrepl.library.declare import Call, Constant, builtin
from polyrepl.library.dialects.matlab.adapters import adapted, scilab
from polyrepl.library.general.matrices.arguments import Wholes
from polyrepl.library.general.matrices.elementary import by_parts, elementwise, nearest_whole
from polyrepl.library.general.matrices.expansion import expanded
from polyrepl.values.base import Value
from polyrepl.values.plain import as_array, from_array, shape_of


def _expanded_pair(given: Sequence[Value]) -> Sequence[Value]:
    arrays = [array for x in given if (array := to_numeric(x)) is not None]
    is_plain = len(arrays) == len(given) == 2 and all(array.size > 1 for array in arrays)
    return [from_array(x.copy()) for x in expanded(*arrays)] if is_plain else given


def _expanding(form: str, summary: str) -> Sequence[Any]:
    example = f"{form.partition('(')[0]}([1 2], [3; 1])"
    return adapted(_expanded_pair, form, doc=f"{summary}\n\n--> {example}")


def _sinc(x: Array) -> Array:
    return np.where(np.isfinite(x) & (x == np.round(x.real)), x == 0, np.sinc(x))


def _gamma(x: Array) -> Array:
    if x.dtype.kind == "c":
        raise PolyreplError("wants real numbers", argument=1)
    return np.where((x < 0) & (x == np.floor(x)), math.inf, special("gamma")(x))


DECLARED = (
    Constant("e", math.e, "Octave's name for exp(1), unless a variable has it."),
    Constant("I", 1j, "Octave's other name for the imaginary unit, unless a variable has it."),
    elementwise("sinc", "sin(pi*x)/(pi*x), which is 1 at 0.", "0.5", _sinc),
    elementwise("gamma", "The gamma function; Inf at its poles.", "5", _gamma, math.gamma),
    *_expanding("atan2(y, x)", "The angle of the point (x, y), from -pi to pi."),
    *_expanding("hypot(x, y)", "sqrt(abs(x).^2 + abs(y).^2), without overflow on the way."),
    *_expanding("nthroot(x, n)", "The real n-th root. For a negative x, n must be odd."),
)


@builtin("round(x)", "round(x, digits)", 'round(x, digits, "significant")', see=["fix", "floor"])
def round_(
    call: Call,
    x: Value,
    digits: Wholes | None = None,
    kind: Literal["decimals", "significant"] = "decimals",
) -> Any:
    """Round to a whole number, or to so many decimals. Halves go away from zero.

    --> round(pi, 2)
    """
    numbers = None if digits is None else to_numeric(x)
    if numbers is None or digits is None:
        return scilab(call, "round").call([x] if digits is None else [x, digits])

    def rounded(part: Array) -> Array:
        lead = np.floor(np.log10(abs(part))) + 1 if kind == "significant" else 0
        part, places = expanded(part, digits - lead)
        scale = 10.0 ** abs(places)
        up, down = nearest_whole(part * scale) / scale, nearest_whole(part / scale) * scale
        result = np.where(places >= 0, up, down)
        return np.where(np.isfinite(result), result, np.where(places < 0, part * 0, part))

    return by_parts(rounded)(numbers + 0.0)


@builtin("gammainc(x, a)", 'gammainc(x, a, "upper")', see=["gamma", "betainc"])
def gammainc(x: Reals, a: Reals, tail: Literal["lower", "upper"] = "lower") -> Any:
    """The incomplete gamma function, divided by gamma(a).

    --> gammainc(1, 2, 'upper')
    """
    x, a = expanded(x, a)
    if (x < 0).any() or (a < 0).any():
        raise PolyreplError("wants x and a from 0")
    share = special("gammainc" if tail == "lower" else "gammaincc")(a, x)
    return np.where(a == 0, tail == "lower", share)


@builtin("legendre(n)", "legendre(n, x)", "legendre(n, x, scaling)", see=["gegenbauer", "jacobi"])
def legendre(call: Call, n: Value, *rest: Value) -> Any:
    """INTLAB's Legendre polynomial; or the associated functions at x, a row for each order.

    The scaling is 'unnorm', 'norm', or 'sch' for Schmidt's.

    --> legendre(2), legendre(2, [0 0.5])
    """
    table = scilab(call, "legendre")
    are_words = [isinstance(value, str) for value in rest]
    if are_words not in ([False], [False, True]) or (degree := to_count(n)) is None:
        return table.call([n, *rest])
    x, scaling = (*rest, "unnorm")[:2]
    if scaling not in ("unnorm", "norm", "sch"):
        raise PolyreplError("the scaling must be 'unnorm', 'norm' or 'sch'", argument=3)
    limits.require("degree", degree)
    orders = np.arange(degree + 1.0)
    flag = [] if scaling == "unnorm" else ["norm"]
    result = table.call([n, from_array(orders), x, *flag])
    assert not isinstance(result, tuple)
    values = as_array(result)
    if scaling == "sch":
        values = values * np.sqrt(np.where(orders, 2, 1) / (degree + 0.5))[:, None]
    shape = shape_of(x)
    is_vector = len(shape) == 2 and min(shape) <= 1
    return values if is_vector else values.reshape((-1, *shape) if degree else shape, order="F")


@builtin("sylvester(p, q)", "X = sylvester(A, B, C)", see=["resultant", "sylv"])
def sylvester(call: Call, *operands: Value) -> Any:
    """INTLAB's Sylvester matrix of polynomials; or the X with A*X + X*B = C.

    --> sylvester(polynom([1 -3 2])), sylvester(1, 2, 6)
    """
    if len(operands) == 3:
        return scilab(call, "sylv").call([*operands, "c"])
    return scilab(call, "sylvester").call(operands)
