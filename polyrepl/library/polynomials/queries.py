"""The coefficients, degrees and variable of polynomials."""

import numpy as np

from polyrepl import limits
from polyrepl.errors import PolyreplError
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.rational.value import Rational
from polyrepl.library.arguments import RealVector
from polyrepl.library.declare import builtin
from polyrepl.library.polynomials.operands import (
    NO_VARIABLE,
    Polys,
    VariableName,
    coefficient_pages,
)
from polyrepl.values.base import Value
from polyrepl.values.plain import EMPTY, describe, from_array


@builtin("C = coeff(p)", "C = coeff(p, powers)", see=["poly", "inv_coeff", "degree"])
def coeff(p: Polys, powers: RealVector | None = None) -> Value:
    """The coefficients of polynomials, constant term first.

    For a matrix they are the blocks [C0 C1 ...], each of the size of the matrix.

    --> coeff(1 - 3*%s + %s^2)
    --> coeff(1 - 3*%s + %s^2, 1)
    --> coeff([1+%s; %s^2])
    """
    if p.entries.size == 0 or (powers is not None and powers.size == 0):
        return EMPTY
    pages = coefficient_pages(p)
    if powers is not None:
        if not (powers >= 0).all():
            raise PolyreplError(
                f"a power must be 0 or more, not {describe(float(powers.min()))}", argument=2
            )
        limits.require("elements", len(powers) * p.entries.size)
        with_zeros = np.concatenate([pages, np.zeros((1, *p.shape))])
        pages = with_zeros[np.minimum(powers, len(pages)).astype(int)]
    return from_array(pages.swapaxes(0, 1).reshape(p.shape[0], -1, *p.shape[2:]))


@builtin("d = degree(p)", see=["coeff"])
def degree(p: Polys) -> Value:
    """The degree of each polynomial; that of the zero polynomial is -Inf.

    --> degree([1+%s^2, %s, 5])
    """
    degrees = [len(c) - 1.0 if c[-1] else -np.inf for c in p.entries.flat]
    return from_array(np.array(degrees).reshape(p.shape))


@builtin("name = varn(p)", "q = varn(p, name)", see=["poly"])
def varn(p: Rational | Polys, name: VariableName | None = None) -> Value:
    """The name of the variable of polynomials or rationals, or the same in another variable.

    --> varn(1 + %s)
    --> varn(1 + %s, "t")
    """
    if 0 in p.shape:
        return EMPTY
    if p.variable == NO_VARIABLE:
        raise PolyreplError("argument 1 must be polynomials or rationals, not numbers", argument=1)
    if name is None:
        return p.variable
    return Poly(p.entries, name) if isinstance(p, Poly) else Rational(*p.matrix, name, p.domain)
