"""MATLAB's matrices that go with polynomials, and its random whole numbers."""

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Count, RealVector, Square, Vector
from polyrepl.library.declare import Call, builtin
from polyrepl.library.matlab.constants import square_unless_given
from polyrepl.library.matlab.handles import function_named
from polyrepl.library.matrices.random_numbers import generator_of
from polyrepl.library.polynom.arguments import Polynomial
from polyrepl.values.base import Results, Value
from polyrepl.values.layout import require_size
from polyrepl.values.operators import operate
from polyrepl.values.plain import describe, from_array, shape_of
from polyrepl.values.polynom_subscripts import from_coefficients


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
def polyvalm(p: Polynomial, a: Value) -> Value:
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


@builtin("randi(most)", "randi([least most], rows, columns)", see=["rand", "randperm"])
def randi(call: Call, bounds: RealVector, *sizes: RealVector) -> Array:
    """Whole numbers drawn uniformly from 1, or from `least`, up to `most`.

    --> size(randi([-9 9], 2, 3))
    """
    least, most = [1.0, *bounds.tolist()][-2:] if len(bounds) in (1, 2) else (1.0, 0.0)
    if not (least.is_integer() and most.is_integer() and -(2**53) <= least <= most <= 2**53):
        came = describe(from_array(bounds))
        raise PolyreplError(f"wanted whole bounds in ascending order, not {came}", argument=1)
    shape = square_unless_given(sizes)
    require_size(shape)
    return generator_of(call).integers(int(least), int(most) + 1, shape).astype(float)


@builtin("randperm(n)", see=["randi"])
def randperm(call: Call, n: Count) -> Array:
    """The numbers 1 to n in a random order.

    --> sort(randperm(4))
    """
    require_size((n,))
    return generator_of(call).permutation(n) + 1.0
