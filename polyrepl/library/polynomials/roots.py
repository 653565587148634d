"""Roots as plain numbers."""

from typing import Any, Literal

from numpy import ndarray

from polyrepl.engine import roots as engine
from polyrepl.engine.arrays import Array
from polyrepl.engine.roots.coefficients import require_nonzero
from polyrepl.engine.roots.multiplicity import with_multiplicities
from polyrepl.engine.schoolbook import MOST_TERMS
from polyrepl.errors import PolyreplError
from polyrepl.kinds.poly.value import ShortPoly
from polyrepl.library.declare import Call, builtin, shortcut
from polyrepl.library.polynomials.operands import PointCoefficients
from polyrepl.values.base import Function
from polyrepl.values.plain import REAL, from_array


@builtin("roots(p)", "[r, m] = roots(p)", 'roots(p, "e")', see=["verifyroots", "realroots", "poly"])
def roots(
    call: Call, p: PointCoefficients, algo: Literal["e", "f"] = "f"
) -> Array | tuple[Array, Array]:
    """All roots of a polynomial, right to the last digit.

    p is a poly, a polynom, or coefficients with the highest power first. Real roots are real,
    conjugates are exact pairs, and a multiple root is repeated. Up to degree 20 the order is
    Scilab's; above it the largest come first. With two results, r has each root once and m its
    multiplicity. An exact p gives the doubles nearest to its roots, and vpa(p, n) gives n digits.

    "e" gives the plain eigenvalues of the companion matrix, with all their rounding errors.
    "f" is the same as no option.

    --> roots((%s - 2)^3 * (%s^2 + 1))
    --> [r, m] = roots([1 -4 5 -2])
    --> roots((%s - 2)^3, "e")
    """
    if p.size:
        require_nonzero(p)
    if algo == "e":
        return engine.companion_roots(p)[:, None]
    return as_asked(call, p, engine.roots(p))


def as_asked(call: Call, c: Array, listed: Array) -> Array | tuple[Array, Array]:
    """The column of all the roots, or for two results the distinct ones and their counts."""
    if call.nargout < 2:
        return listed[:, None]
    values, counts = with_multiplicities(c, listed)
    return values[:, None], counts[:, None]


@shortcut("roots", ShortPoly | ndarray)
def _roots_of_short(general: Function, p: ShortPoly | Array) -> Any:
    if isinstance(p, ShortPoly):
        terms = p.terms
    else:
        terms = p.ravel("F").tolist()[::-1] if p.dtype is REAL and p.size <= MOST_TERMS else []
    try:
        if len(terms) > 1 and terms[-1]:
            return from_array(engine.roots(terms)[:, None])
    except PolyreplError:
        pass
    return general.call((p,))
