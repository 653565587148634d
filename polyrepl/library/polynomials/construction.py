"""Making polynomials, and taking them apart."""

from typing import Literal

import numpy as np

from polyrepl import limits
from polyrepl.engine.algebra.from_roots import from_roots
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.rational.value import Rational
from polyrepl.library.arguments import Count, Matrix, Numbers, RealVector
from polyrepl.library.declare import builtin
from polyrepl.library.polynomials.operands import (
    NO_VARIABLE,
    OnePoly,
    Polys,
    VariableName,
    coefficient_pages,
    from_pages,
)
from polyrepl.values.base import Value, size_text
from polyrepl.values.plain import EMPTY, describe, from_array

Flag = Literal["roots", "r", "coeff", "c"]


@builtin(
    "p = poly(roots, name)",
    'p = poly(coefficients, name, "coeff")',
    "p = poly(A, name)",
    "c = poly(roots)",
    "c = poly(A)",
    "p = poly(P)",
    see=["coeff", "roots", "polynom", "inv_coeff"],
)
def poly(v: Numbers | OnePoly, name: VariableName | None = None, flag: Flag = "roots") -> Value:
    """A polynomial from its roots, its coefficients, a square matrix or a polynom.

    The flag is "roots" (or "r"), or "coeff" (or "c") for coefficients with the constant term first.
    Infinite roots lower the degree. A square matrix gives its characteristic polynomial,
    det(x*eye() - A). The coefficients are computed exactly and rounded once.
    With no name, the result is MATLAB's: a row of coefficients, highest power first.

    --> x = poly(0, "x")
    --> poly([1 1 -2], "x")
    --> poly([1 -1 0 2], "x", "coeff")
    --> poly([1 2; 3 -4], "x")
    --> poly([1 2 3])
    """
    if isinstance(v, Poly):
        if name is not None:
            raise PolyreplError(
                "argument 1 must be numbers when a name follows, not a polynomial",
                hint="varn(p, name) renames the variable",
                argument=1,
            )
        return v
    if flag in ("coeff", "c"):
        return _from_coefficients(v, name or "x")
    c = _monic_polynomial(v)
    return from_array(c[::-1]) if name is None else Poly.scalar(c, name)


def _from_coefficients(v: Array, name: str) -> Value:
    if v.size not in v.shape:
        came = describe(from_array(v))
        raise PolyreplError(f"coefficients must be in a vector, not {came}", argument=1)
    limits.require("degree", v.size - 1)
    return Poly.scalar(v.flatten(), name) if v.size else EMPTY


def _monic_polynomial(v: Array) -> Array:
    if v.ndim == 2 and v.shape[0] == v.shape[1] > 1:
        from polyrepl.engine.algebra.determinant import characteristic_polynomial

        return characteristic_polynomial(v)
    return from_roots(v[~np.isinf(v)])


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
        with_zeros = np.concatenate([pages, np.zeros_like(pages[:1])])
        pages = with_zeros[np.minimum(powers, len(pages)).astype(int)]
    return from_array(np.moveaxis(pages, 0, 1).reshape(p.shape[0], -1, *p.shape[2:]))


@builtin(
    "P = inv_coeff(C)", "P = inv_coeff(C, degree)", "P = inv_coeff(C, degree, name)", see=["coeff"]
)
def inv_coeff(blocks: Matrix, degree: Count | None = None, name: VariableName = "x") -> Value:
    """The polynomial matrix C0 + C1*x + ... from the blocks [C0 C1 ...].

    The blocks are square unless the degree is given.

    --> inv_coeff([1 2 3])
    --> inv_coeff([1 2 3 4], 1, "s")
    """
    if blocks.size == 0:
        return EMPTY
    rows, columns = blocks.shape
    count = columns / rows if degree is None else degree + 1
    if count % 1 or columns % count:
        wanted = "square blocks" if degree is None else f"{count} equal blocks"
        raise PolyreplError(f"a {size_text(blocks.shape)} matrix cannot be cut into {wanted}")
    return from_pages(np.moveaxis(blocks.reshape(rows, int(count), -1), 1, 0), name)


@builtin("d = degree(p)", see=["coeff"])
def degree(p: Polys) -> Value:
    """The degree of each polynomial; that of the zero polynomial is -Inf.

    --> degree([1+%s^2, %s, 5])
    """
    degrees = [len(c) - 1.0 if c[-1] else -np.inf for c in p.entries.flat]
    return from_array(np.reshape(degrees, p.shape))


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


@builtin("T = chepol(n, name)", see=["chebyshev"])
def chepol(n: Count, name: VariableName) -> Poly:
    """The Chebyshev polynomial of the first kind of degree n.

    --> chepol(4, "x")
    """
    from polyrepl.engine import families

    return Poly.scalar(families.chebyshev(n), name)


@builtin("A = companion(p)", see=["roots", "poly"])
def companion(p: Polys) -> Array:
    """A matrix whose characteristic polynomial is p, made monic.

    Several polynomials give a block diagonal matrix.

    --> companion(6 + 5*%s + %s^2)
    """
    blocks = [c for c in p.entries.ravel(order="F") if len(c) > 1]
    size = sum(len(c) - 1 for c in blocks)
    limits.require("elements", size**2)
    matrix = np.eye(size, k=-1, dtype=np.result_type(float, *{c.dtype for c in blocks}))
    first = 0
    for c in blocks:
        matrix[first] = 0
        matrix[first, first : first + len(c) - 1] = 0 - c[-2::-1] / c[-1]
        first += len(c) - 1
    return matrix
