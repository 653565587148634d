"""Whole numbers, combinations and continued fractions."""

import math
from collections.abc import Iterator
from functools import reduce
from itertools import combinations
from typing import Any

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import AnyMatrix, Count, Real, Reals, to_numeric
from polyrepl.library.declare import Call, Declaration, builtin, declare
from polyrepl.library.dialects.matlab.adapters import scilab
from polyrepl.library.general.matrices import discrete
from polyrepl.library.general.matrices.arguments import to_counts, to_wholes
from polyrepl.library.general.matrices.expansion import expanded
from polyrepl.library.general.matrices.shaping import require_room
from polyrepl.values.base import Value
from polyrepl.values.grid import mapped
from polyrepl.values.layout import require_size
from polyrepl.values.plain import describe, from_array, size_of


@builtin("nchoosek(n, k)", "nchoosek(v, k)", see=["factorial", "perms"])
def nchoosek(v: AnyMatrix, k: Value) -> Any:
    """The number of ways to choose k things out of n; or those choices from a vector, one a row.

    --> nchoosek(5, 2), nchoosek(1:3, 2)
    """
    n, chosen = to_counts(v), to_counts(k)
    if chosen is not None and chosen.size == 1 != size_of(v):
        count = int(min(chosen.item(), size_of(v) + 1))
        rows = discrete.choices(size_of(v), count) if count <= size_of(v) else 0
        require_room(v, (rows, count))
        places = np.array([*combinations(range(size_of(v)), count)], int).reshape(int(rows), count)
        return mapped(v, lambda plane: plane.ravel(order="F")[places])
    if n is None or chosen is None:
        raise PolyreplError("wants whole numbers from 0, or a vector and one such number")
    return discrete.nchoosek(n, chosen)


def _bezout(a: float, b: float) -> tuple[float, float, float]:
    last, now = (abs(int(a)), 1, 0), (abs(int(b)), 0, 1)
    while now[0]:
        quotient = last[0] // now[0]
        last, now = now, tuple(x - quotient * y for x, y in zip(last, now, strict=True))  # type: ignore[assignment]
    return last[0], -last[1] if a < 0 else last[1], -last[2] if b < 0 else last[2]


def _divisibility(name: str, summary: str, *forms: str) -> Declaration:
    def applied(call: Call, *operands: Value) -> Any:
        function = scilab(call, name)
        arrays = [array for x in operands if (array := to_numeric(x)) is not None]
        if len(operands) < 2 or len(arrays) < len(operands):
            return function.call(operands, call.nargout)
        if name == "gcd" and call.nargout > 1:
            if len(arrays) > 2 or any(to_wholes(x) is None for x in operands):
                raise PolyreplError("the cofactors are those of two whole numbers")
            return np.vectorize(_bezout, [float] * 3)(*expanded(*arrays))
        values: list[Any] = [from_array(x.copy()) for x in expanded(*arrays)]
        return reduce(lambda a, b: function.call([a, b]), values)

    doc = f"{summary} of whole numbers, pair by pair, or of polynomials.\n\n--> {name}(12, 18)"
    return declare(applied, f"{name}(a, b, ...)", *forms, doc=doc, see=["factor", "bezout"])


DECLARED = (
    _divisibility("gcd", "The greatest common divisor", "[g, u, v] = gcd(a, b)"),
    _divisibility("lcm", "The least common multiple"),
)


@builtin("factor(n)", "[primes, times] = factor(n)", see=["primes", "isprime"])
def factor(call: Call, n: Count) -> Any:
    """The prime factors of a whole number, in order; or the distinct ones and their counts.

    --> factor(360)
    """
    if call.nargout < 2:
        return discrete.factor(n)
    return tuple(row + 0.0 for row in np.unique(discrete.factor(n), return_counts=True))


def _convergents(x: float, tolerance: float) -> Iterator[tuple[float, float, float]]:
    """The terms of the continued fraction by nearest whole numbers, each with its convergent."""
    (p, q), before, rest = (1.0, 0.0), (0.0, 1.0), x
    while math.isfinite(rest) and not (q and abs(p / q - x) < tolerance) and abs(q) < 2**53:
        term = math.copysign(math.floor(abs(rest) + 0.5), rest)
        (p, q), before = (term * p + before[0], term * q + before[1]), (p, q)
        yield term + 0.0, p * math.copysign(1, q) + 0.0, abs(q)
        rest = 1 / (rest - term) if rest != term else math.inf


def _fraction(x: float, tolerance: float) -> tuple[float, float]:
    return [(0.0, float(np.nan_to_num(np.sign(x))), 0.0), *_convergents(x, tolerance)][-1][1:]


@builtin("[N, D] = rat(x)", "[N, D] = rat(x, tolerance)", "text = rat(x)", see=["rats"])
def rat(call: Call, x: Reals, tolerance: Real | None = None) -> Any:
    """Fractions N./D within the tolerance, 1e-6*norm(x(:), 1); or the continued fraction as text.

    --> [n, d] = rat(pi)
    """
    require_size(x.shape, object)
    within = 1e-6 * abs(x[np.isfinite(x)]).sum() if tolerance is None else tolerance
    if call.nargout > 1:
        return np.vectorize(_fraction, [float, float])(x, within)
    lines = []
    for number in x.ravel(order="F").tolist():
        first, *rest = [f"{t:.0f}" for t, _, _ in _convergents(number, within)] or [
            describe(number)
        ]
        last = [f"({rest.pop()})" if rest[-1][0] == "-" else rest.pop()] if rest else []
        lines.append(" + 1/".join([first, *(f"({t}" for t in rest), *last]) + ")" * len(rest))
    return np.array(lines, object)[:, None]


@builtin("rats(x)", see=["rat"])
def rats(x: Reals) -> Array:
    """Each number as a short fraction that is near it, in a line of text for each row.

    --> rats([0.75 pi])
    """

    def shown(number: float) -> str:
        p, q = _fraction(number, 1e-6 * abs(number))
        return f"{number:g}" if q in (0, 1) and p != 0 else f"{p:.0f}/{q:.0f}".removesuffix("/1")

    if x.ndim > 2:
        raise PolyreplError("wants a matrix", argument=1)
    require_size(x.shape, object)
    return np.array([["".join(f"{shown(n):^14}" for n in row)] for row in x.tolist()], object)
