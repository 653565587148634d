"""`vpa`, and what the built-ins mean for numbers and polynomials of many digits."""

from collections.abc import Callable
from functools import partial
from typing import Annotated, Any

import numpy as np
from flint import acb, acb_poly

from polyrepl import limits
from polyrepl.engine.digits import balls, matrices
from polyrepl.engine.digits.roots import clusters
from polyrepl.engine.exact.entries import each
from polyrepl.engine.exact.matrices import identity
from polyrepl.engine.exact.roots import enclosed_roots, integer_polynomial
from polyrepl.errors import PolyreplError
from polyrepl.kinds.exact.arithmetic import require_square
from polyrepl.kinds.exact.base import holds_intervals
from polyrepl.kinds.exact.value import ExactRational
from polyrepl.kinds.interval.value import enclosing
from polyrepl.kinds.rational.value import Rational
from polyrepl.kinds.vpa.polynom import VpaPolynom, as_polynom
from polyrepl.kinds.vpa.value import Vpa, VpaKind, VpaMatrix, VpaPoly, alike, most_digits, to_vpa
from polyrepl.library.arguments import Converter, RealVector, to_count
from polyrepl.library.declare import Call, Extension, builtin
from polyrepl.library.exact.extending import called, exactly, extension
from polyrepl.library.exact.making import exact
from polyrepl.library.polynomials.making import Flag
from polyrepl.library.polynomials.operands import VariableName
from polyrepl.values.base import Results, Value, in_doubles
from polyrepl.values.joining import joined
from polyrepl.values.lists import List
from polyrepl.values.operators import operate
from polyrepl.values.plain import EMPTY, as_array, boxed, describe, from_array, is_empty, is_text
from polyrepl.values.subscripts import as_tuple

with_digits = partial(exactly, kind=VpaKind)
Digits = Annotated[int, Converter("a count of digits from 1", lambda n: to_count(n) or None)]


def _to_polys(value: Value) -> VpaPoly | None:
    if isinstance(value, VpaPolynom) and len(value.variables) == 1:
        return value.to_poly()
    return value if isinstance(value, VpaPoly) else None


Polys = Annotated[VpaPoly, Converter("vpa polynomials in one variable", _to_polys)]


@builtin("vpa(v, n)", "vpa(v)", see=["exact", "double", "roots"])
def vpa(v: Value, n: Digits = 32) -> Value:
    """Numbers, text or a polynomial, to n digits: 32 by default.

    They are balls, real or complex, and only digits that are proved are printed. Doubles are read
    as exact reads them, but %pi and %e are the constants. Operators, elementary functions, horner,
    roots, det and \\ work on them. A polynomial remembers its exact coefficients for roots.

    --> vpa(%pi, 50)
    --> exp(vpa("0.1", 30))
    --> roots(vpa((%s^2 - 2)^2, 40))
    """
    if is_empty(v):
        return EMPTY
    result = to_vpa(exact(v) if is_text(v) else v, n)
    if result is None:
        error = PolyreplError(
            f"argument 1 must be numbers, text or polynomials, not {describe(v)}", argument=1
        )
        if isinstance(v, Rational | ExactRational):
            error.hint = "horner(r, vpa(x, n)) gives a rational's values"
        raise error
    return result


@with_digits("intval")
def intval(x: VpaKind) -> Value:
    return enclosing(x)


def _of_descending(c: Vpa) -> VpaMatrix:
    return c.holding(boxed(acb_poly(c.entries.ravel("F")[::-1].tolist())))


@with_digits("poly")
def poly(v: Vpa | Polys, name: VariableName | None = None, flag: Flag = "roots") -> Value | None:
    if not isinstance(v, Vpa):
        return None if name else v
    a = v.entries
    with v.working():
        if flag in ("coeff", "c"):
            p = acb_poly(a.ravel("F").tolist())
        elif a.ndim == 2 and len(a) == a.shape[1] > 1:
            p = matrices.characteristic_polynomial(a)
        else:
            p = acb_poly.from_roots(a.ravel("F").tolist())
    result = VpaPoly([boxed(p), boxed(None)], v.digits, name or "x")
    return result if name else result.field("c")


@with_digits("coeff")
def coeff(p: Polys, powers: RealVector | None = None) -> Value | None:
    chosen = np.arange(max(1, *map(len, p.entries.flat))) if powers is None else powers
    if not (len(chosen) and (chosen >= 0).all() and (chosen < 2**31).all()):
        return None
    limits.require("items", len(chosen) * p.entries.size)
    return joined([p.each(lambda q, k=k: q[int(k)]) for k in chosen], 1)  # type: ignore[misc]


@with_digits("degree")
def degree(p: Polys) -> Any:
    return each(lambda q: q.degree() if len(q) else -np.inf, p.entries).astype(float)


@with_digits("derivat", "polyder", "pderiv")
def derivat(p: VpaKind) -> Value | None:
    return _changed(p, acb_poly.derivative)


@with_digits("polyint")
def polyint(p: VpaKind) -> Value | None:
    return _changed(p, acb_poly.integral)


def _changed(p: VpaKind, change: Callable[[acb_poly], acb_poly]) -> Value | None:
    if (polys := _to_polys(p)) is None:
        return None
    return as_polynom(polys.each(change)) if isinstance(p, VpaPolynom) else polys.each(change)


@with_digits("horner")
def horner(p: Value, x: Value, *others: Value) -> Results | None:
    if isinstance(p, Rational | ExactRational):
        top, bottom = (horner(p.field(name), x, *others) for name in ("num", "den"))
        return top and bottom and operate("./", top, bottom)  # type: ignore[arg-type]
    points = [x, *others]
    q = None if any(map(holds_intervals, points)) else to_vpa(p, most_digits([p, *points]))
    if not isinstance(q, VpaPoly) or len(q.shape) > 2:
        return q.braces(points) if isinstance(q, VpaPolynom) else None
    rows = [[q.holding(boxed(entry)).braces(points) for entry in row] for row in q.entries]
    return joined([joined(row, 1) for row in rows], 0)  # type: ignore[arg-type]


@with_digits("polyval")
def polyval(p: Value, x: Value, *others: Value) -> Results | None:
    c = to_vpa(p, most_digits([p, x, *others]))
    if isinstance(c, Vpa):
        return None if others else horner(_of_descending(c), x)
    return horner(p, x, *others)


@with_digits("roots")
def roots(call: Call, p: Vpa | Polys) -> Any:
    q = _of_descending(p) if isinstance(p, Vpa) else p
    with balls.working(q.digits, len(q.item)):
        if source := q.planes[1].item():
            found, counts = enclosed_roots(integer_polynomial(*source), balls.bits_of(q.digits))
        else:
            found, counts = clusters(q.item)  # type: ignore[assignment]
    if not found:
        return EMPTY, EMPTY
    column = np.fromiter(found, object)[:, None]
    if call.nargout < 2:
        return q.holding(column.repeat(counts, axis=0))
    return q.holding(column), np.array(counts, float)[:, None]


@with_digits("det")
def det(a: Vpa) -> Value:
    with a.working():
        return a.holding(boxed(matrices.determinant(require_square(a.entries))))


@with_digits("inv")
def inv(a: Vpa) -> Value:
    with a.working():
        return a.holding(matrices.solve(require_square(a.entries), identity(a.entries)))


@with_digits("norm")
def norm(x: Vpa) -> Value | None:
    if x.entries.size != max(x.shape):
        return None
    with x.working():
        squares = sum((abs(z) * abs(z) for z in x.entries.flat), acb(0).real)
        return x.holding(boxed(acb(squares.nonnegative_part().sqrt())))


@with_digits("isreal")
def isreal(x: VpaMatrix) -> bool:
    items = x.entries.flat if isinstance(x, Vpa) else (z for p in x.entries.flat for z in p)
    return all(map(balls.is_real, items))


def _by_midpoints(name: str, count: int | None) -> Extension:
    """A built-in that picks or orders the first `count` arguments' numbers, or else all numbers."""

    def picked(call: Call, *arguments: Value) -> Any:
        stop = count or next((k for k, x in enumerate(arguments) if is_empty(x)), len(arguments))
        places = [k for k, x in enumerate(arguments[:stop]) if not is_text(x)]
        data = [arguments[k] for k in places]
        if not any(isinstance(x, Vpa) for x in data) or any(isinstance(x, List) for x in arguments):
            return None
        if not (parts := alike(data)) or not isinstance(parts[0], Vpa):
            return None
        pool = [z for part in parts for z in part.entries.flat]
        is_real = all(map(balls.is_real, pool))
        if not (is_real or count):
            return None
        with parts[0].working():
            keys = [(z.real if is_real else abs(z)).mid() for z in pool]
        order = sorted(range(len(pool)), key=keys.__getitem__)
        ranks, given = np.argsort(order) + 0.0, list(map(in_doubles, arguments))
        for k, part in zip(places, parts, strict=True):
            given[k] = from_array(ranks[: part.entries.size].reshape(part.shape))
            ranks = ranks[part.entries.size :]
        first, *rest = as_tuple(called(call, name, given))
        return parts[0].holding(each(lambda rank: pool[order[int(rank)]], as_array(first))), *rest

    return extension(name, picked, VpaKind)


DECLARED = (
    *(_by_midpoints(name, None) for name in ("min", "max")),
    *(_by_midpoints(name, 1) for name in ("gsort", "sort")),
)
