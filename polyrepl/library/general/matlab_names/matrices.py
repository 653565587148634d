"""MATLAB's matrices that go with polynomials or serve as examples."""

import math

import numpy as np

from polyrepl import limits
from polyrepl.engine.algebra.doubles import nearest_double
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.kinds.polynom.subscripts import from_coefficients
from polyrepl.library.arguments import AnyMatrix, Count, Square, Vector
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.matlab_names.handles import function_named
from polyrepl.library.general.matrices.patterns import testmatrix
from polyrepl.library.polynomials.operands_polynom import Polynomial
from polyrepl.values.base import Results, Value
from polyrepl.values.layout import require_size
from polyrepl.values.operators import operate
from polyrepl.values.plain import describe, from_array, shape_of


@builtin("eig(A)", "[V, D] = eig(A)", see=["spec", "roots"])
def eig(call: Call, a: Square) -> Results:
    """The eigenvalues, or the eigenvectors and a diagonal matrix of eigenvalues.

    --> eig([2 1; 1 2])
    """
    return function_named(call, "spec").call([from_array(a)], max(1, call.nargout))


@builtin("vander(x)", see=["polyfit"])
def vander(x: Vector) -> Array:
    """The square Vandermonde matrix, with the highest power of x in its first column.

    --> vander([1 2 3])
    """
    require_size((len(x), len(x)))
    return np.vander(x)


@builtin("polyvalm(p, A)", see=["polyval"])
def polyvalm(p: Polynomial, a: AnyMatrix) -> Value:
    """The value of a polynomial at a square matrix.

    --> polyvalm([1 0 -1], [0 1; 1 0])
    """
    size = shape_of(a)[0]
    if shape_of(a) != (size, size):
        raise PolyreplError(f"argument 2 must be a square matrix, not {describe(a)}", argument=2)
    c = p.dense()
    limits.require("work", len(c) * size**3)
    total = from_coefficients(c[-1] * np.eye(size))
    for k in reversed(range(len(c) - 1)):
        total = operate("+", operate("*", total, a), from_coefficients(c[k] * np.eye(size)))
    return total


@builtin("compan(c)", see=["companion", "roots"])
def compan(c: Vector) -> Array:
    """The companion matrix of coefficients with the highest power first.

    --> compan([1 -3 2])
    """
    size = max(0, len(c) - 1)
    require_size((size, size))
    matrix = np.eye(size, k=-1, dtype=c.dtype)
    matrix[:1] = 0.0 - c[1:] / c[:1]
    return matrix


@builtin("pascal(n)", see=["invhilb", "nchoosek"])
def pascal(n: Count) -> Array:
    """The symmetric matrix of binomial coefficients.

    --> pascal(3)
    """
    require_size((n, n))
    matrix = np.ones((n, n))
    for row in range(1, n):
        matrix[row] = matrix[row - 1].cumsum()
    return matrix


@builtin("magic(n)", see=["testmatrix", "pascal"])
def magic(n: Count) -> Array:
    """A square of the numbers 1 to n^2 whose rows, columns and diagonals have one sum, if n > 2.

    --> magic(3)
    """
    return testmatrix("magi", n)


@builtin("invhilb(n)", see=["inv"])
def invhilb(n: Count) -> Array:
    """The inverse of the Hilbert matrix, whose entries are whole and here correctly rounded.

    --> invhilb(3)
    """
    require_size((n, n), object)
    limits.require("bits", 5 * n**3)
    roots = [(-1) ** k * (k + 1) * math.comb(n + k, k) * math.comb(n, k + 1) for k in range(n)]
    return np.array(
        [
            [nearest_double(a * b, i + j + 1) for j, b in enumerate(roots)]
            for i, a in enumerate(roots)
        ]
    )
