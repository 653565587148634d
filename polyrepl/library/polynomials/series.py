"""Making series: from coefficients, polynomials, functions and data. And Gauss's rules."""

from typing import Annotated, Literal

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.series import adaptive, conversion, exchange, fitting, gauss
from polyrepl.engine.series.bases import BASES, CHEBYSHEV, Interval
from polyrepl.engine.series.expansion import Domain, Expansion, checked_domain
from polyrepl.errors import PolyreplError, warn
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.series.value import Series
from polyrepl.library.arguments import Converter, Count, Numbers, Reals, Vector, to_reals
from polyrepl.library.declare import builtin
from polyrepl.library.general.numerics.arguments import Callback, External
from polyrepl.library.polynomials.operands import OnePoly
from polyrepl.library.polynomials.sampling import Sampler
from polyrepl.values.base import Value


def _to_ends(value: Value) -> Interval | None:
    ends = to_reals(value)
    return (ends.item(0), ends.item(1)) if ends is not None and ends.size == 2 else None


Ends = Annotated[Interval, Converter("an interval [a b]", _to_ends)]
BasisName = Literal["chebyshev", "legendre", "hermite", "laguerre", "bernstein"]


@builtin(
    "S = series(c, basis, [a b])",
    "S = series(p, basis, [a b])",
    "S = series(f, [a b])",
    "S = series(f, [a b], n)",
    see=["seriesfit", "minimax", "plotcoeffs", "horner", "roots"],
)
def series(
    source: Series | Vector | OnePoly | External,
    second: BasisName | Ends | None = None,
    third: Ends | Count | None = None,
) -> Series:
    """A polynomial on an interval, in a basis in which it can be evaluated at any degree.

    The bases are "chebyshev" (the default), "legendre", "hermite", "laguerre" and "bernstein", and
    the interval defaults to the basis's own. Coefficients come lowest first. A polynomial or
    another series is converted exactly, and rounded once.

    A function gives its Chebyshev series: of the degree that full precision needs, or through
    n + 1 Chebyshev points. It need not be vectorised.

    + - * ^, horner, S{x}, coeff, degree, derivat, polyint, min, max, roots and plotpoly work on a
    series. poly(S) and polynom(S) convert back.

    --> S = series(%s^3, "chebyshev")
    --> horner(series([zeros(1, 50) 1], "legendre"), 1)
    --> S = series(cos, [0 10]); roots(S)
    """
    basis, ends, degree = series_options(second, third)
    if isinstance(source, Callback):
        domain = checked_domain(CHEBYSHEV, ends)
        found = _approximation(source, domain, degree)
        return Series(
            conversion.converted(found, Domain(BASES[basis or "chebyshev"], domain.interval))
        )
    if degree is not None:
        raise PolyreplError("only a function's series is given a degree", argument=3)
    if isinstance(source, Series):
        own = source.expansion.domain
        is_kept = ends is None and (own.is_finite or basis in (None, own.basis.name))
        domain = checked_domain(BASES[basis or own.basis.name], own.interval if is_kept else ends)
        return source.holding(conversion.converted(source.expansion, domain))
    domain = checked_domain(BASES[basis or "chebyshev"], ends)
    if isinstance(source, Poly):
        if not source.variable:
            raise PolyreplError("the coefficients must be in a vector", argument=1)
        parts = conversion.parts_of(source.coefficients)
        return Series(conversion.from_powers(parts, domain), source.variable)
    if len(source) == 0 or not np.isfinite(source).all():
        raise PolyreplError("wants at least one coefficient, and none Inf or Nan", argument=1)
    limits.require("degree", len(source) - 1)
    return Series(Expansion(source.copy(), domain).trimmed())


def series_options(
    second: str | Interval | None, third: Interval | int | None
) -> tuple[str | None, Interval | None, int | None]:
    if isinstance(second, tuple):
        if isinstance(third, tuple):
            raise PolyreplError("argument 3 must be a degree, not a second interval", argument=3)
        return None, second, third
    return (second, None, third) if isinstance(third, int) else (second, third, None)


def _approximation(f: Callback, domain: Domain, degree: int | None) -> Expansion:
    if degree is not None:
        return adaptive.interpolating(Sampler(f), domain, degree)
    found, shortfall = adaptive.resolving(Sampler(f), domain)
    if shortfall is not None:
        warn(
            f"series: Warning: the function is not resolved: at degree {found.degree} the relative "
            f"error is about {shortfall:.0e}.\nIt may be noisy, or not smooth on this interval."
        )
    return found


@builtin("S = seriesfit(x, y, n)", "S = seriesfit(x, y, n, weights)", see=["series", "polyfit"])
def seriesfit(x: Reals, y: Numbers, n: Count, weights: Reals | None = None) -> Series:
    """The least squares Chebyshev series of degree n, on the range of x.

    Each residual is multiplied by its weight before it is squared, as in numpy.

    --> S = seriesfit(2001:2005, [1 4 9 16 26], 2)
    --> horner(S, 2006)
    """
    data = [v.ravel(order="F") for v in (x, y, weights) if v is not None]
    for position, name, v in zip((1, 2, 4), ("x", "y", "the weights"), data, strict=False):
        if len(v) != x.size:
            raise PolyreplError(f"{name} must have {x.size} entries, as x has", argument=position)
        if not np.isfinite(v).all():
            where = np.isfinite(v).argmin() + 1
            raise PolyreplError(f"entry {where} of {name} is Inf or Nan", argument=position)
    if x.size == 0 or x.min() == x.max():
        raise PolyreplError("x must have two different entries, to span an interval", argument=1)
    if weights is not None and not weights.min() >= 0 < weights.max():
        raise PolyreplError("the weights must be 0 or more, and not all 0", argument=4)
    domain = checked_domain(CHEBYSHEV, (float(x.min()), float(x.max())))
    found, rank = fitting.fit(data[0], data[1], None if weights is None else data[2], n, domain)
    if rank <= n:
        warn(f"seriesfit: Warning: the points determine only {rank} of the {n + 1} coefficients.")
    return Series(found)


@builtin("[S, e] = minimax(f, [a b], n)", see=["series", "seriesfit", "pade"])
def minimax(f: Series | OnePoly | External, ends: Ends, n: Count) -> tuple[Series, float]:
    """The series of degree n with the least maximum error from a real function, and that error.

    f may be a polynomial or a series too. It need be continuous, but not smooth.

    --> [S, e] = minimax(abs, [-1 1], 2)
    """
    domain = checked_domain(CHEBYSHEV, ends)
    if isinstance(f, Poly):
        f = Series(conversion.from_powers(conversion.parts_of(f.coefficients), domain))
    sample = f.expansion.at if isinstance(f, Series) else Sampler(f)

    def real_values(x: Array) -> Array:
        values: Array = sample(x)
        if values.imag.any():
            where = x[values.imag != 0][0]
            raise PolyreplError(f"the function must be real, and it is complex at {where:.15g}")
        return values.real

    best = exchange.minimax(real_values, domain, n)
    if not best.has_converged:
        warn(
            "minimax: Warning: the exchange did not converge: the best error lies between "
            f"{best.level:.3g} and {best.error:.3g}."
        )
    return Series(best.series), best.error


@builtin(
    "[x, w] = gaussrule(n)",
    "[x, w] = gaussrule(n, basis)",
    "[x, w] = gaussrule(n, basis, [a b])",
    see=["series", "intg"],
)
def gaussrule(
    n: Count, basis: BasisName = "legendre", ends: Ends | None = None
) -> tuple[Array, Array]:
    """Gauss's n nodes and weights, as columns: sum(w.*f(x)) integrates f times a weight function.

    That is 1 on [-1, 1] for "legendre", 1/sqrt(1-x^2) for "chebyshev", exp(-x^2) on the whole line
    for "hermite", exp(-x) from 0 for "laguerre", and 1 on [0, 1] for "bernstein". The rule is exact
    for polynomials of degree below 2n. A rule on a finite interval can be moved to [a b].

    --> [x, w] = gaussrule(3, "legendre")
    --> [x, w] = gaussrule(8, "legendre", [0 %pi]); sum(w.*sin(x))
    """
    if n == 0:
        raise PolyreplError("a rule wants at least one node", argument=1)
    domain = checked_domain(BASES[basis], ends)
    if domain.is_finite and not domain.basis.is_bounded:
        raise PolyreplError(f"{basis.title()}'s rule is not on a finite interval", argument=3)
    t, weights = gauss.rule(domain.basis, n)
    return domain.from_window(t)[:, None], weights[:, None] * domain.origin_and_unit()[1]
