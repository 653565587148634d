"""Roots as plain numbers."""

from typing import Any, Literal

from polyrepl.engine import roots as engine
from polyrepl.engine.arrays import Array
from polyrepl.engine.roots.coefficients import require_nonzero
from polyrepl.errors import PolyreplError
from polyrepl.kinds.poly.value import ShortPoly
from polyrepl.library.declare import builtin, shortcut
from polyrepl.library.polynomials.operands import PointCoefficients
from polyrepl.values.base import Function
from polyrepl.values.plain import from_array


@builtin("roots(p)", 'roots(p, "e")', see=["verifyroots", "realroots", "poly"])
def roots(p: PointCoefficients, algo: Literal["e", "f"] = "f") -> Array:
    """All roots of a polynomial, right to the last digit.

    p is a poly, a polynom, or coefficients with the highest power first. Real roots are real,
    conjugates are exact pairs, and a multiple root is repeated. Up to degree 20 the order is
    Scilab's; above it the largest come first.

    "e" gives the plain eigenvalues of the companion matrix, with all their rounding errors.
    "f" is the same as no option.

    --> roots((%s - 2)^3 * (%s^2 + 1))
    --> roots([1 -3 2])
    --> roots((%s - 2)^3, "e")
    """
    if p.size:
        require_nonzero(p)
    return (engine.companion_roots(p) if algo == "e" else engine.roots(p))[:, None]


@shortcut("roots", ShortPoly)
def _roots_of_short(general: Function, p: ShortPoly) -> Any:
    try:
        return (
            from_array(engine.roots(p.terms)[:, None]) if len(p.terms) > 1 else general.call((p,))
        )
    except PolyreplError:
        return general.call((p,))
