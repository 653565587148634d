"""Determinants, inverses and triangular forms of matrices of polynomials and rationals."""

from typing import Literal

import numpy as np

from polyrepl import limits
from polyrepl.engine.algebra import ratio_matrices
from polyrepl.engine.algebra.reflection import at_inverse, at_minus
from polyrepl.engine.algebra.triangular import triangularise
from polyrepl.engine.arrays import Array
from polyrepl.engine.rounding import require_finite
from polyrepl.errors import PolyreplError
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.rational.matrices import inverse, require_square
from polyrepl.kinds.rational.value import Rational
from polyrepl.library.arguments import Count, Square
from polyrepl.library.declare import builtin, extends
from polyrepl.library.polynomials.operands import (
    NO_VARIABLE,
    PolyMatrix,
    Polys,
    VariableName,
    as_rational,
    coefficient_pages,
    from_pages,
    listed,
    one_poly,
    poly_value,
)
from polyrepl.values.base import Value
from polyrepl.values.operators import operate, transpose
from polyrepl.values.plain import EMPTY


@extends("det", Poly, Rational)
@builtin("d = detr(A)", see=["det", "determ", "invr"])
def detr(a: Rational | Polys) -> Value:
    """The determinant of a matrix of numbers, polynomials or rationals.

    Every coefficient of a polynomial determinant is accurate, however small beside the others.

    --> detr([1+%s, 1; 1, 2+%s])
    --> detr([1/%s, 1; 1, 2/%s])
    """
    from polyrepl.engine.algebra.determinant import determinant

    require_square(a.planes[0])
    if isinstance(a, Rational):
        return Rational.scalar(*ratio_matrices.determinant(a.matrix), a.variable, a.domain)
    return _like(a, determinant(a.entries)) if a.entries.size else 1.0


@builtin("d = determ(A)", "d = determ(A, bound)", see=["det", "detr"])
def determ(a: Polys, bound: Count | None = None) -> Value:
    """The determinant of a polynomial matrix.

    A bound on its degree is not needed; if one is given, it is checked.

    --> determ([%s, 1, 0; 0, %s, 1; 6, 11, 6+%s])
    """
    det = detr(a)
    if bound is not None and isinstance(det, Poly) and len(det.coefficients) - 1 > bound:
        degree = len(det.coefficients) - 1
        raise PolyreplError(f"the determinant has degree {degree}, above {bound}", argument=2)
    return det


def _like(a: Poly, c: Array) -> Value:
    """A result from complex numbers is complex, as in Scilab, even with no imaginary part."""
    is_complex = a.variable == NO_VARIABLE and any(map(np.iscomplexobj, a.entries.flat))
    return one_poly(c.astype(complex) if is_complex else c, a.variable)


@extends("inv", Poly, Rational)
@builtin("B = invr(A)", see=["inv", "coffg", "detr"])
def invr(a: Rational | Polys) -> Value:
    """The inverse of a matrix of numbers, polynomials or rationals.

    --> invr([%s, 1; 0, %s+1])
    """
    if 0 in a.shape:
        return EMPTY
    r = as_rational(a)
    result = r.holding(inverse(r.matrix))
    if a.variable != NO_VARIABLE:
        return result
    return operate("./", *(poly_value(part, NO_VARIABLE) for part in result.matrix))


@builtin("[C, d] = coffg(A)", see=["invr", "detr"])
def coffg(a: Rational | Polys) -> tuple[Value, Value]:
    """The transposed matrix of cofactors, and the determinant: inv(A) is C/d.

    --> [C, d] = coffg([%s, 1; 2, %s])
    """
    from polyrepl.engine.algebra.determinant import adjugate

    if 0 in a.shape:
        return EMPTY, EMPTY
    require_square(a.planes[0])
    if isinstance(a, Rational):
        cofactors, ratio = ratio_matrices.adjugate(a.matrix)
        return a.holding(cofactors), Rational.scalar(*ratio, a.variable, a.domain)
    entries, det = adjugate(a.entries)
    if a.shape != (1, 1):
        return poly_value(entries, a.variable), _like(a, det)
    one = _like(a, np.ones(1))
    return Rational.of(one) if isinstance(one, Poly) else one, _like(a, det)


@builtin("[N, d] = coff(A)", "[N, d] = coff(A, name)", see=["coffg", "poly"], aliases=["nlev"])
def coff(a: Square, name: VariableName = "s") -> tuple[Value, Value]:
    """The resolvent inv(s*eye() - A) as N/d, where d is the characteristic polynomial.

    --> [N, d] = coff([0 1; -2 -3])
    """
    if not a.size:
        return EMPTY, 1.0
    pencil = from_pages(np.array([-a, np.eye(len(a))]), name)
    assert isinstance(pencil, Poly)
    return coffg(pencil)


@builtin("[T, U, rank] = htrianr(A)", see=["hermit", "colcompr", "hrmt"])
def htrianr(a: PolyMatrix) -> tuple[Value, Value, int]:
    """An upper triangular T = A*U for a unimodular polynomial matrix U, and the rank of A.

    A coefficient that has cancelled to 1e-12 of the terms that made it is taken for zero.

    --> [T, U, rank] = htrianr([%s, 1+%s; %s^2, 2])
    """
    require_finite(*a.entries.flat)
    triangle, transform, rank = triangularise(a.entries)
    return poly_value(triangle, a.variable), poly_value(transform, a.variable), rank


@builtin("[T, U] = hermit(A)", see=["htrianr"])
def hermit(a: PolyMatrix) -> tuple[Value, Value]:
    """Hermite's triangular form T = A*U of a square polynomial matrix, with U unimodular.

    --> [T, U] = hermit([%s, 1+%s; %s^2, 2])
    """
    require_square(a.entries)
    return htrianr(a)[:2]


@builtin("[Y, rank, C] = colcompr(A)", see=["rowcompr", "htrianr"])
def colcompr(a: PolyMatrix) -> tuple[Value, int, Value]:
    """A unimodular Y that leaves C = A*Y zero but for its last `rank` columns.

    --> [Y, rank, C] = colcompr([1; %s]*[%s, %s^2])
    """
    triangle, transform, rank = htrianr(a)
    return transform, rank, triangle


@builtin("[X, rank, C] = rowcompr(A)", see=["colcompr", "htrianr"])
def rowcompr(a: PolyMatrix) -> tuple[Value, int, Value]:
    """A unimodular X that leaves C = X*A zero but for its first `rank` rows.

    --> [X, rank, C] = rowcompr([1; %s]*[%s, %s^2])
    """
    require_finite(*a.entries.flat)
    triangle, transform, rank = triangularise(a.entries.T)
    return poly_value(transform.T[::-1], a.variable), rank, poly_value(triangle.T[::-1], a.variable)


@builtin("H = gtild(G)", "H = gtild(G, domain)", see=["sfact", "horner"])
def gtild(g: Rational | PolyMatrix, domain: Literal["c", "d"] | None = None) -> Value:
    """The para-conjugate: G(-s)' in continuous time ("c"), and G(1/z)' in discrete time ("d").

    For polynomials G(1/z)' is multiplied by z to their highest degree. A transfer function brings
    its own domain.

    --> gtild([1+%s, %s^2], "c")
    --> gtild(3 + %z + 2*%z^2, "d")
    """
    if domain is None and isinstance(g, Rational) and g.domain is not None:
        domain = "c" if g.domain == "c" else "d"
    if domain is None:
        raise PolyreplError('wants the time domain, "c" or "d", as argument 2')
    if isinstance(g, Rational):
        mirrored: Value = g.each(
            lambda n, d: (at_minus(n), at_minus(d)) if domain == "c" else at_inverse(n, d)
        )
    elif domain == "c":
        mirrored = poly_value(g.each(at_minus).entries, g.variable)
    else:
        mirrored = from_pages(coefficient_pages(g)[::-1], g.variable)
    return transpose(mirrored, conjugate=True)


@builtin("A = companion(p)", see=["roots", "poly"])
def companion(p: Polys) -> Array:
    """A matrix whose characteristic polynomial is p, made monic.

    Several polynomials give a block diagonal matrix.

    --> companion(6 + 5*%s + %s^2)
    """
    blocks = [c for c in listed(p) if len(c) > 1]
    size = sum(len(c) - 1 for c in blocks)
    limits.require("elements", size**2)
    matrix = np.eye(size, k=-1, dtype=np.result_type(float, *{c.dtype for c in blocks}))
    first = 0
    for c in blocks:
        matrix[first] = 0
        matrix[first, first : first + len(c) - 1] = 0 - c[-2::-1] / c[-1]
        first += len(c) - 1
    return matrix
