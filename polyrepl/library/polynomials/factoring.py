"""Real factors and spectral factors."""

from functools import reduce
from typing import Literal

import numpy as np

from polyrepl.engine import dense
from polyrepl.engine.algebra import ratios
from polyrepl.engine.arrays import Array
from polyrepl.engine.rounding import require_finite
from polyrepl.errors import PolyreplError
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.rational.matrices import require_square
from polyrepl.kinds.rational.value import Rational
from polyrepl.library.declare import Call, builtin
from polyrepl.library.polynomials.operands import (
    OnePoly,
    PolyMatrix,
    coefficient_pages,
    from_pages,
    poly_values,
    require_real,
)
from polyrepl.values.base import Value
from polyrepl.values.lists import List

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
