"""The values of polynomials and rationals."""

from collections.abc import Callable

import numpy as np

from polyrepl.engine import dense
from polyrepl.engine.algebra import ratios
from polyrepl.engine.algebra.ratio_values import in_range, ratio_values
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.rational.value import Rational
from polyrepl.library.arguments import Omitted, Vector
from polyrepl.library.declare import Call, builtin
from polyrepl.library.polynomials.fitting import FitStatistics, Statistics
from polyrepl.library.polynomials.operands import (
    Descending,
    Polys,
    trimmed,
)
from polyrepl.values.base import Value
from polyrepl.values.joining import joined
from polyrepl.values.layout import require_size
from polyrepl.values.operators import operate
from polyrepl.values.plain import (
    EMPTY,
    as_array,
    describe,
    from_array,
    is_numeric,
    shape_of,
    size_of,
)


@builtin("y = horner(p, x)", see=["polyval", "exactval", "freq"])
def horner(p: Rational | Polys, x: Value) -> Value:
    """The value of polynomials or rationals at numbers, polynomials, rationals or intervals.

    Each entry of p gives a block of the size of x. The arithmetic is plain floating point.
    A rational keeps its value where its two parts overflow, and has its limit at %inf.

    --> horner(1 + 2*%s + 3*%s^2, [0 1 2])
    --> horner(1/(1+%s), %i)
    --> horner(%s^2, (1-%z)/(1+%z))
    """
    if 0 in p.shape or 0 in shape_of(x):
        return EMPTY
    require_size((p.planes[0].size, *shape_of(x)))
    evaluate = _evaluator(x)
    if isinstance(p, Poly):
        blocks = [evaluate(c) for c in p.entries.flat]
    else:
        pairs = zip(p.numerators.flat, p.denominators.flat, strict=True)
        blocks = [_quotient(n, d, x, evaluate) for n, d in pairs]
    if len(blocks) == 1:
        return blocks[0]
    for axis in reversed(range(len(p.shape))):
        count = p.shape[axis]
        blocks = [joined(blocks[k : k + count], axis) for k in range(0, len(blocks), count)]
    return blocks[0]


def _quotient(n: Array, d: Array, x: Value, evaluate: Callable[[Array], Value]) -> Value:
    if isinstance(x, np.ndarray) and is_numeric(x):
        return from_array(ratio_values(n, d, x))
    top, bottom = evaluate(n), evaluate(d)
    if isinstance(x, float | complex) and not in_range(top, bottom):  # type: ignore[arg-type]
        return from_array(ratio_values(n, d, np.array([[x]])))
    return operate("./", top, bottom)


def _evaluator(x: Value) -> Callable[[Array], Value]:
    """What gives a polynomial's value at x, from its coefficients."""
    if is_numeric(x):
        points = as_array(x)
        if points.size == 1:
            point = points.item() + 0.0 if points.dtype.kind != "c" else points.item()
            return lambda c: dense.horner(c, point)
        return lambda c: from_array(dense.horner(c, points))
    if isinstance(x, Poly):
        return lambda c: x.each(lambda inner: ratios.compose(c, inner))
    if isinstance(x, Rational):
        return lambda c: x.each(lambda *inner: ratios.compose_with_ratio(c, inner))
    try:
        zero = operate(".*", 0.0, x)  # any other kind will do, if it has the operators
    except PolyreplError:
        wanted = "numbers, polynomials, rationals or intervals"
        raise PolyreplError(f"argument 2 must be {wanted}, not {describe(x)}", argument=2) from None
    return lambda c: _by_operators(c, x) if len(c) > 1 else operate("+", zero, c.item())


def _by_operators(c: Array, x: Value) -> Value:
    *lower, total = c.tolist()
    for term in reversed(lower):
        total = operate("+", operate(".*", total, x), term)
    return total  # type: ignore[no-any-return]


@builtin(
    "y = polyval(c, x)",
    "y = polyval(p, x)",
    "y = polyval(P, x1, x2, ...)",
    "[y, delta] = polyval(c, x, S)",
    "y = polyval(c, x, [], mu)",
    see=["horner", "polyfit", "exactval"],
)
def polyval(
    call: Call,
    p: Poly | Rational | Descending,
    x: Value,
    s: FitStatistics | Omitted | None = None,
    mu: Vector | None = None,
) -> Value | tuple[Value, Array]:
    """The value of a polynomial at each entry of x, by Horner's rule in plain floating point.

    A vector holds coefficients, highest power first. A polynom takes a point for each variable.
    S and mu come from polyfit: mu centres and scales x, and delta is the standard error of a new
    observation at x.

    --> polyval([3 2 1], [0 1 2])
    --> polyval(1 + %s^2, 3)
    --> [c, S] = polyfit(1:5, [1 4 9 16 26], 2); [y, delta] = polyval(c, 3, S)
    """
    x = x if mu is None else centred(x, mu)
    if is_numeric(x) and 0 in shape_of(x):
        y = x
    else:
        y = horner(Poly.scalar(trimmed(p), "x") if isinstance(p, np.ndarray) else p, x)
    if call.nargout < 2:
        return y
    if not (isinstance(s, Statistics) and isinstance(p, np.ndarray) and is_numeric(x)):
        raise PolyreplError("delta wants coefficients, numbers for x, and the S of polyfit")
    return y, s.standard_errors(as_array(x) + 0.0, len(p))


def centred(x: Value, mu: Array) -> Value:
    if len(mu) != 2:
        raise PolyreplError(f"mu must be a centre and a scale, not {len(mu)} numbers", argument=4)
    return operate("./", operate("-", x, mu[0].item()), mu[1].item()) if size_of(x) else x
