"""Real factors, spectral factors and partial fractions."""

from functools import reduce
from operator import itemgetter
from typing import Literal

import numpy as np

from polyrepl.engine import dense
from polyrepl.engine.algebra import ratios
from polyrepl.engine.algebra.rounding import require_finite
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.rational.matrices import require_square
from polyrepl.kinds.rational.value import Rational
from polyrepl.library.arguments import Real
from polyrepl.library.declare import Call, builtin
from polyrepl.library.polynomials.operands import (
    Descending,
    OnePoly,
    PolyMatrix,
    coefficient_pages,
    from_pages,
    poly_values,
    require_real,
    trimmed,
)
from polyrepl.values.base import Value
from polyrepl.values.lists import List
from polyrepl.values.plain import EMPTY, object_array

TimeDomain = Literal["c", "d"]


@builtin(
    "[list, gain] = factors(p)",
    "[top, bottom, gain] = factors(r)",
    "[list, gain] = factors(p, domain)",
    "r = factors(r, domain)",
    see=["polfact", "roots", "pfss"],
)
def factors(
    call: Call, p: Rational | OnePoly, domain: TimeDomain | None = None
) -> Value | tuple[Value, ...]:
    """The monic real factors of degree 1 and 2 of a polynomial or a rational, and its gain.

    Roots that coincide up to the rounding of the coefficients give one repeated factor. With "c" or
    "d", unstable roots are mirrored in the imaginary axis or the unit circle.

    --> [f, gain] = factors(2*(%s+1)*(%s^2+1))
    --> factors((%s-1)/(%s+2), "c")
    """

    def as_list(parts: list[Array]) -> List:
        return List(Poly.scalar(c, p.variable) for c in parts)

    if isinstance(p, Poly):
        parts, gain = _real_factors(p.coefficients, domain)
        return as_list(parts), gain
    if ratios.is_zero(p.ratio[1]):
        raise PolyreplError("division by the zero polynomial")
    (top, top_gain), (bottom, bottom_gain) = (_real_factors(c, domain) for c in p.ratio)
    gain = top_gain / bottom_gain
    if call.nargout > 1:
        return as_list(top), as_list(bottom), gain
    numerator = reduce(dense.multiply, top, np.array([gain]))
    return Rational.scalar(
        numerator, reduce(dense.multiply, bottom, np.ones(1)), p.variable, p.domain
    )


@builtin("f = polfact(p)", see=["factors"])
def polfact(p: OnePoly) -> Value:
    """A row of real polynomials whose product is p: a constant, then factors of degree 1 and 2.

    --> polfact(2*(%s+1)^2*(%s^2+1))
    """
    parts, gain = _real_factors(p.coefficients, None)
    return (
        poly_values([np.array([gain]), *parts], (1, len(parts) + 1), p.variable) if parts else gain
    )


def _real_factors(c: Array, domain: TimeDomain | None) -> tuple[list[Array], float]:
    from polyrepl.engine.algebra.factorisation import real_factors

    return real_factors(require_real(c), domain)


@builtin("F = sfact(P)", see=["gtild", "factors"])
def sfact(p: PolyMatrix) -> Value:
    """The spectral factor F, with no root inside the unit circle, of P = F*gtild(F, "d").

    P is a real polynomial, or a square matrix of them, that is positive on the unit circle.

    --> sfact(2 + 5*%z + 2*%z^2)
    """
    from polyrepl.engine.algebra.factorisation import spectral_factor

    require_square(p.entries)
    pages = require_real(coefficient_pages(p))
    require_finite(pages)
    return from_pages(spectral_factor(pages), p.variable)


@builtin(
    "terms = pfss(r)",
    "terms = pfss(r, order)",
    "terms = pfss(r, rmax, order)",
    see=["residue", "factors"],
)
def pfss(
    r: Rational, rmax: TimeDomain | Real | None = None, order: TimeDomain | None = None
) -> List:
    """Partial fractions: a list of rationals that add up to r, then its polynomial part if any.

    There is one term for each real pole and each pair of complex poles. Poles that coincide up to
    the rounding of the coefficients are one multiple pole. The terms come in Scilab's order, or
    sorted by their poles' magnitudes ("d") or real parts ("c"). Scilab's rmax says how hard to try
    to separate poles; here distinct poles are always separated.

    --> pfss((%s+3)/((%s+1)*(%s+2)))
    --> pfss(%s^3/(%s+1)^2)
    """
    from polyrepl.engine.algebra.partial_fractions import matrix_terms

    if any(map(ratios.is_zero, r.denominators.flat)):
        raise PolyreplError("division by the zero polynomial")
    reduced = r.each(ratios.cancel)
    found = matrix_terms(reduced.matrix)
    poles = np.array([pole for pole, _ in found])
    ranks = _ranks(poles, reduced, rmax if isinstance(rmax, str) else order)
    ordered = [term for _, term in sorted(zip(ranks, found, strict=True), key=itemgetter(0))]
    terms: list[Value] = [Rational(*matrix, r.variable, r.domain or "c") for _, matrix in ordered]
    quotients = (
        dense.divide(n, d)[0]
        for n, d in zip(*(p.ravel(order="F") for p in reduced.matrix), strict=True)
    )
    whole = Poly(object_array(quotients, r.shape), r.variable)
    return List([*terms, whole] if not terms or any(map(np.any, whole.entries.flat)) else terms)


def _ranks(poles: Array, r: Rational, order: TimeDomain | None) -> Array | list[int]:
    if order is None and len(poles) > 1 and r.shape == (1, 1):
        from polyrepl.engine.algebra.pole_order import pole_ranks

        numerator, denominator = r.ratio
        if not (numerator.imag.any() or denominator.imag.any()):
            return pole_ranks(poles, numerator.real, denominator.real) or abs(poles)
    return poles.real if order == "c" else abs(poles)


@builtin(
    "[r, p, k] = residue(b, a)",
    "[r, p, k] = residue(h)",
    "[b, a] = residue(r, p, k)",
    see=["pfss", "residu"],
)
def residue(
    b: Rational | Descending, a: Descending | None = None, k: Descending | None = None
) -> tuple[Array, ...]:
    """MATLAB's partial fractions: b/a = r(1)/(x - p(1)) + r(2)/(x - p(2)) + ... + k(x).

    b, a and k are coefficients, highest power first; b and a may be polynomials. The poles come by
    descending magnitude. A pole of multiplicity m is listed m times, with the residues of the
    powers 1 to m, and poles that coincide up to the rounding of the coefficients count as one.
    Three arguments go the other way.

    --> [r, p, k] = residue([1 3], [1 3 2])
    --> [r, p] = residue([1 0], [1 -1.4 0.49])
    """
    from polyrepl.engine.algebra import partial_fractions

    if isinstance(b, Rational) != (a is None) or (a is None and k is not None):
        raise PolyreplError("wants a numerator and a denominator, one rational, or r, p and k")
    top, bottom = b.ratio if isinstance(b, Rational) else (b, a)
    assert bottom is not None
    if k is not None:
        if len(top) != len(bottom):
            raise PolyreplError(f"wants a residue for each pole, not {len(top)} for {len(bottom)}")
        ratio = partial_fractions.recombined(top[::-1], bottom[::-1], trimmed(k))
        return ratio[0][::-1], ratio[1][::-1]
    top, bottom = trimmed(top), trimmed(bottom)
    if ratios.is_zero(bottom):
        raise PolyreplError("division by the zero polynomial")
    residues, poles = partial_fractions.expansion(top, bottom)
    direct = dense.divide(top, bottom)[0][::-1] if len(top) >= len(bottom) else EMPTY
    return residues[:, None], poles[:, None], direct
