"""Roots and values as plain numbers."""

from typing import Literal

from polyrepl.engine import roots as engine
from polyrepl.engine.arrays import Array
from polyrepl.engine.roots.coefficients import require_nonzero
from polyrepl.engine.roots.exact_value import exact_values
from polyrepl.engine.roots.measures import least_separation
from polyrepl.library.arguments import Numbers
from polyrepl.library.declare import builtin
from polyrepl.library.roots.arguments import PointCoefficients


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


@builtin("rootsep(p)", "rootsep(p, real_only)", see=["roots", "rootbound"])
def rootsep(p: PointCoefficients, real_only: bool = False) -> float:
    """The least distance between two different roots; Inf if there are no two.

    The distance is that of the roots as roots(p) rounds them, and is not proved.

    --> rootsep((%s - 1)^2 * (%s - 4) * (%s^2 + 1))
    --> rootsep((%s - 1)^2 * (%s - 4) * (%s^2 + 1), %t)
    """
    require_nonzero(p)
    found = engine.roots(p)
    return least_separation(found[found.imag == 0] if real_only else found)


@builtin("exactval(p, x)", "exactval(P, x1, x2, ...)", see=["horner", "polyval"])
def exactval(p: PointCoefficients, x: Numbers) -> Array:
    """The correctly rounded value of a polynomial at each element of x.

    horner and polyval round at every step, and near a root can lose all their digits. In several
    variables, give the points as for polyval.

    --> p = (%s - 3)^9;
    --> [horner(p, 3.01), exactval(p, 3.01)]
    --> exactval((%s - %z)^9, 3.01, 3)
    """
    return exact_values(p, x)
