"""Making polynomials from roots, coefficients or a matrix."""

from typing import Literal

import numpy as np

from polyrepl import limits
from polyrepl.engine.algebra.from_roots import from_roots
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.kinds.poly.value import Poly
from polyrepl.library.arguments import Count, Matrix, Numbers
from polyrepl.library.declare import builtin
from polyrepl.library.polynomials.operands import (
    OnePoly,
    VariableName,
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
