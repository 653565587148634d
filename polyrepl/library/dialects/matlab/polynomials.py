"""MATLAB's meanings of the polynomial functions that both languages have."""

from typing import Literal

import numpy as np

from polyrepl import limits
from polyrepl.engine import roots as engine
from polyrepl.engine.arrays import Array
from polyrepl.engine.roots.matlab_order import (
    MATLAB_ORDER_DEGREE,
    in_matlab_order,
    matlab_eigenvalues,
)
from polyrepl.errors import warn
from polyrepl.kinds.rational.value import Rational
from polyrepl.library.arguments import Count, Numbers, RealVector, Vector
from polyrepl.library.declare import Call, builtin
from polyrepl.library.polynomials import calculus, division, fitting, partial_fractions
from polyrepl.library.polynomials.operands import (
    NO_VARIABLE,
    Descending,
    PointCoefficients,
    Polys,
    trimmed,
)
from polyrepl.library.polynomials.roots import as_asked
from polyrepl.values.base import Value
from polyrepl.values.lists import List
from polyrepl.values.plain import EMPTY


@builtin("roots(p)", "[r, m] = roots(p)", 'roots(p, "e")', see=["verifyroots", "realroots", "poly"])
def roots(
    call: Call, p: PointCoefficients, algo: Literal["e", "f"] = "f"
) -> Array | tuple[Array, Array]:
    """All roots of a polynomial, right to the last digit, in MATLAB's order.

    p is a polynom, a poly, or coefficients with the highest power first. Real roots are real,
    conjugates are exact pairs, and a multiple root is repeated. The order is that of the companion
    matrix's eigenvalues, with roots at 0 last; above degree 100 the largest come first.

    "e" gives those plain eigenvalues, with all their rounding errors. With two results, r has each
    root once and m its multiplicity.

    --> roots([1 -6 11 -6])
    --> roots([1 -3 3 -1], "e")
    """
    if not np.count_nonzero(p):
        return EMPTY, EMPTY
    p = _without_overflow(p)
    if algo == "e":
        return matlab_eigenvalues(p)[:, None]
    return as_asked(call, p, in_matlab_order(engine.roots(p), p))


def _without_overflow(p: Array) -> Array:
    """A leading coefficient that would make a root overflow counts as 0."""
    sizes = abs(p).tolist()
    if sum(sizes) < 1e300 * sizes[-1] or not np.isfinite(p).all():
        return p
    return p[: np.flatnonzero(np.isfinite(abs(p).max() / abs(p)))[-1] + 1]


@builtin("c = polyfit(x, y, n)", "[c, S, mu] = polyfit(x, y, n)", see=["polyval", "seriesfit"])
def polyfit(call: Call, x: Numbers, y: Numbers, n: Count) -> tuple[Array | Value, ...]:
    """The coefficients, highest power first, of the least squares polynomial of degree n.

    With n points or fewer it is the one of least degree through them. A NaN in the data gives NaN.

    S is for polyval's error estimates: R is the triangular factor of the Vandermonde matrix X, df
    the degrees of freedom and normr the residual's norm; yf holds the fitted values, and C is
    inv(X'*X). With a third result, c is in (x - mu(1))/mu(2), where mu is [mean(x), std(x)].

    --> polyfit([0 1 2 3], [1 3 7 13], 2)
    --> [c, S, mu] = polyfit(2001:2005, [1 4 9 16 26], 2);
    --> [y, delta] = polyval(c, 2006, S, mu)
    """
    limits.require("elements", (n + 1) * (max(x.size, n + 1) if call.nargout > 1 else 1))
    return fitting.fit_results(x, y, n, call.nargout, _any_fit)


def _any_fit(x: Array, y: Array, n: int) -> Array:
    if not (np.isfinite(x).all() and np.isfinite(y).all()):
        return np.full(n + 1, np.nan)
    if n < len(x):
        return fitting.finite_fit(x, y, n)
    warn(f"polyfit: Warning: the solution is not unique: {len(x)} points for degree {n}.")
    return np.pad(fitting.finite_fit(x, y, len(x) - 1), (0, n + 1 - len(x)))


@builtin("q = polyint(p)", "q = polyint(p, constant)", see=["polyder"])
def polyint(p: Polys, constant: List | Value | None = None) -> Value | Array:
    """The antiderivative of a polynomial, or of coefficients with the highest power first.

    --> polyint([3 0 1], 5)
    """
    if p.variable != NO_VARIABLE or p.entries.size > 1:
        return calculus.polyint(p, constant)
    if p.entries.size == 0:
        return 0.0 if constant is None else constant
    return calculus.integrated_vector(p.coefficients, constant)


@builtin("[q, r] = deconv(b, a)", see=["conv", "residue"])
def deconv(b: Numbers, a: Vector) -> tuple[Array, Array]:
    """Long division of vectors of coefficients, highest power first: b = conv(a, q) + r.

    It rounds as MATLAB does, which makes the divisor monic first.

    --> [q, r] = deconv([1 5 7], [1 2])
    """
    if b.size < len(a) or not a[:1].any():
        return division.deconv(b, a)
    q, r = division.deconv(b / a[0], a / a[0])
    return q, r * a[0]


@builtin(
    "[r, p, k, e] = residue(b, a)",
    "[b, a] = residue(r, p, k)",
    "[b, a] = residue(r, p, k, e)",
    see=["pfss", "poly", "roots"],
)
def residue(
    b: Rational | Descending,
    a: Descending | None = None,
    k: Descending | None = None,
    e: RealVector | None = None,
) -> tuple[Array, ...]:
    """Partial fractions: b/a = r(1)/(x - p(1))^e(1) + r(2)/(x - p(2))^e(2) + ... + k(x).

    The poles come by descending magnitude, and those of one magnitude in MATLAB's order.
    A pole of multiplicity m is listed m times, with the powers 1 to m. Poles that coincide up to
    the rounding of the coefficients count as one. Three or four arguments go the other way.

    --> [r, p, k] = residue([1 3], [1 3 2])
    --> [b, a] = residue([1 2], [-1 -1], [])
    """
    results = partial_fractions.residue(b, a, k, e)
    if k is not None:
        return trimmed(results[0][::-1])[::-1], results[1]
    if a is None:
        return results
    residues, poles, direct, powers = results
    if poles.size == 0:
        return EMPTY, EMPTY, direct, EMPTY
    if len(poles) > MATLAB_ORDER_DEGREE:
        return results
    # MATLAB sorts the plain eigenvalues, so their rounding errors break the ties.
    model = matlab_eigenvalues(_without_overflow(a))
    model = model[np.argsort(-abs(model), kind="stable")]
    owners = poles.ravel()[abs(poles - model).argmin(axis=0)]
    places = (poles == owners).argmax(axis=1)
    sizes = abs(poles.ravel())
    circles = np.append(0, np.cumsum(sizes[1:] < sizes[:-1] * (1 - 1e-11)))
    order = np.lexsort((places, circles))
    return residues[order], poles[order], direct, powers[order]
