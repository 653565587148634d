"""Interpolating polynomials, Padé's approximants, and the condition of roots."""

from collections.abc import Sized
from typing import Any

import numpy as np

from polyrepl.engine.algebra.exact import ExactPoly
from polyrepl.engine.arrays import Array
from polyrepl.engine.conditioning import keeps_three_digits, root_conditions
from polyrepl.engine.interpolant import rounded_interpolant
from polyrepl.engine.pade import Approximant, approximant
from polyrepl.engine.roots.coefficients import checked, require_nonzero
from polyrepl.errors import PolyreplError, warn
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.rational.value import Rational
from polyrepl.library.arguments import Count, Vector
from polyrepl.library.declare import Call, builtin
from polyrepl.library.polynomials.operands import OnePoly, PointCoefficients
from polyrepl.values.base import Function, Value
from polyrepl.values.plain import as_array, describe, from_array


@builtin(
    "p = interpolant(x, y)",
    "p = interpolant(x, y, slopes)",
    "[p, table] = interpolant(...)",
    see=["seriesfit", "polyfit", "spline"],
)
def interpolant(
    call: Call, x: Vector, y: Vector, slopes: Vector | None = None
) -> tuple[Poly, Array]:
    """The polynomial in x through points, and with given slopes there.

    Its coefficients are correctly rounded, and exact for exact data. table(i, j) is the divided
    difference on j nodes from the i-th on, so the first row holds Newton's coefficients. With
    slopes, each node counts twice.

    --> [p, table] = interpolant([0 1 2], [1 3 7])
    --> interpolant([0 1], [0 1], [0 0])
    """
    for position, v in enumerate((x, y, slopes), 1):
        if v is not None and not np.isfinite(v).all():
            where = np.isfinite(v).argmin() + 1
            raise PolyreplError(
                f"entry {where} of argument {position} is Inf or Nan", argument=position
            )
    require_nodes(x.tolist(), y, slopes)
    c, table = rounded_interpolant(x, y, slopes, with_table=call.nargout > 1)
    if not np.isfinite(c).all():
        raise PolyreplError("a coefficient is beyond the range of doubles", hint=_SERIES_HINT)
    points = x if slopes is None else np.append(x, x[1:] / 2 + x[:-1] / 2)
    if len(c) > 2 and c.any() and not keeps_three_digits(c, points):
        warn(
            "interpolant: Warning: in powers of x, this polynomial cannot be evaluated to three "
            f"digits\nat its nodes. {_SERIES_HINT}."
        )
    return Poly.scalar(c, "x"), table


_SERIES_HINT = "seriesfit(x, y, n) and interpolant(exact(x), y) keep the digits"


def require_nodes(x: list[Any], y: Sized, slopes: Sized | None) -> None:
    if not x:
        raise PolyreplError("wants at least one node", argument=1)
    for position, name, v in ((2, "value", y), (3, "slope", slopes)):
        if v is not None and len(v) != len(x):
            raise PolyreplError(
                f"wants a {name} for each node, not {len(v)} for {len(x)}", argument=position
            )
    first: dict[Any, int] = {}
    for k, node in enumerate(x, 1):
        if first.setdefault(node, k) != k:
            raise PolyreplError(
                f"the nodes must be distinct, and node {k} repeats node {first[node]}",
                hint="interpolant(x, y, slopes) matches derivatives too",
                argument=1,
            )


@builtin("r = pade(p, m, n)", see=["padecoef", "minimax", "ldiv"])
def pade(p: OnePoly, m: Count, n: Count) -> Rational:
    """The rational with degrees m and n whose Taylor series agrees with p through the power m + n.

    It is computed exactly, is in lowest terms, and has 1 as its denominator's constant term. For
    an exact p it is exact. If no rational of those degrees agrees so far, a warning says so.

    --> pade(poly([1 1 1/2 1/6 1/24], "x", "coeff"), 2, 2)
    """
    if not p.variable:
        raise PolyreplError(
            f"argument 1 must be a Taylor polynomial, not {describe(from_array(p.coefficients))}",
            argument=1,
        )
    top, bottom, _ = announced_approximant(ExactPoly.of(p.coefficients[: m + n + 1]), m, n)
    return Rational.scalar(top.rounded(), bottom.rounded(), p.variable)


def announced_approximant(p: ExactPoly, m: int, n: int) -> Approximant:
    found = approximant(p, m, n)
    if found.order < m + n:
        warn(
            f"pade: Warning: no rational of these degrees agrees with p through the power {m + n}."
            f"\nThis one does below the power {found.order + 1}."
        )
    return found


@builtin("k = rootcond(p)", see=["roots", "verifyroots"])
def rootcond(call: Call, p: PointCoefficients) -> Array:
    """For each of roots(p), its relative change over a relative change of the coefficients.

    That is the sum of abs(a(k)*r^k), over abs(r*p'(r)). It is Inf for a multiple root, and 0 for a
    root at 0, which no such change moves.

    --> rootcond(poly([1 2], "x"))
    --> max(rootcond(poly(1:15, "x")))
    """
    require_nonzero(p)
    return root_conditions(checked(p), listed_roots(call, Poly.scalar(p, "x")))[:, None]


def listed_roots(call: Call, p: Value) -> Array:
    """In the order of the dialect's `roots`."""
    roots = call.runtime.library.find("roots")
    assert isinstance(roots, Function)
    found = roots.call([p])
    assert not isinstance(found, tuple)
    return as_array(found).ravel()
