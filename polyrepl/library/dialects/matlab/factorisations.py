"""Matrix factors, null spaces and linear systems, with MATLAB's results and options."""

import math
from typing import Any, Literal

import numpy as np

from polyrepl.engine import linear
from polyrepl.engine.arrays import Array
from polyrepl.engine.numerics.subspaces import count_above, singular_factors
from polyrepl.errors import PolyreplError, warn
from polyrepl.library.arguments import Matrix, Number, Real, Square
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.numerics import factorisations, subspaces
from polyrepl.library.general.numerics.arguments import Dense, DenseSquare
from polyrepl.values.base import Value
from polyrepl.values.cells import Struct
from polyrepl.values.layout import require_size
from polyrepl.values.operators import operate
from polyrepl.values.plain import from_array, is_true


@builtin("inv(A)", see=["det", "pinv", "linsolve"], aliases=["inverse"])
def inv(call: Call, a: Square) -> tuple[Array, float]:
    """The inverse of a square matrix. That of a singular one is full of Inf, with a warning.

    --> inv([1 2; 3 4])
    """
    if np.isfinite(a).all() and not all(linear.signed_pivots(a)):
        warn("Warning: Matrix is singular to working precision.")
        return np.full(a.shape, math.inf), 0.0
    inverted = linear.inverse(a) if a.size else a
    return inverted, subspaces.rcond(a) if call.nargout > 1 else math.nan


@builtin("[L, U, P] = lu(A)", "[L, U] = lu(A)", "Y = lu(A)", 'lu(A, "vector")', see=["qr", "chol"])
def lu(call: Call, a: Dense, form: Literal["vector", "matrix"] = "matrix") -> Any:
    """Triangular factors with P*A = L*U. With two results A = L*U; one is L + U - I.

    --> [L, U, P] = lu([1 2; 3 4])
    """
    if call.nargout == 2 or a.size == 0:
        return factorisations.lu(call, a)
    lower, upper, exchanges = factorisations.lu(call._replace(nargout=3), a)
    if call.nargout > 2:
        return lower, upper, exchanges.argmax(1) + 1.0 if form == "vector" else exchanges
    packed = np.zeros_like(a)
    packed[: len(upper)] = upper
    packed[:, : len(upper)] += np.tril(lower, -1)
    return packed


@builtin("[Q, R] = qr(A)", "[Q, R, P] = qr(A)", "R = qr(A)", 'qr(A, "econ" or 0)', see=["lu"])
def qr(call: Call, a: Dense, *options: Literal["e", "econ", "0", "vector", "matrix"] | Real) -> Any:
    """A unitary Q and an upper triangular R with A = Q*R, or A*P = Q*R.

    "econ" or 0 leaves out the columns of Q that multiply zeros. 0 or "vector" makes P a row.

    --> [Q, R] = qr([3 1; 4 2])
    """
    is_economic = not set(options) <= {"vector", "matrix"}
    q, r, *rest = factorisations.qr(call, a, "e" if is_economic else None)
    if call.nargout == 3 and a.size and not {0, "0", "vector"}.isdisjoint(options):
        return q, r, rest[0].argmax(0) + 1.0
    return (q, r, *rest) if call.nargout > 1 else r


@builtin("R = chol(A)", "[R, flag] = chol(A)", 'L = chol(A, "lower")', see=["lu", "ldl"])
def chol(call: Call, a: DenseSquare, side: Literal["upper", "lower"] = "upper") -> Any:
    """The upper triangular R with A = R'*R, or the lower L with A = L*L'.

    If A is not positive definite, flag is the first failing pivot, and R the factor before it.

    --> [R, flag] = chol([4 2; 2 5])
    """
    from scipy.linalg import get_lapack_funcs

    if a.size == 0:
        return a, 0
    factor, flag = get_lapack_funcs("potrf", (a,))(a, lower=side == "lower")
    if flag and call.nargout < 2:
        raise PolyreplError("the matrix is not positive definite", argument=1)
    return factor[: flag - 1, : flag - 1] if flag else factor, int(flag)


@builtin("s = svd(A)", "[U, S, V] = svd(A)", 'svd(A, "econ" or 0)', see=["eig", "rank", "pinv"])
def svd(call: Call, a: Dense, option: Literal["e", "econ"] | Real | None = None) -> Any:
    """The singular values; or A = U*S*V' with unitary U and V.

    "econ" leaves out the columns that multiply zeros, and 0 only those of U.

    --> svd([1 2; 3 4])
    """
    return factorisations.svd(call, a, None if option == 0 and len(a) <= a.shape[1] else option)


@builtin("null(A)", 'null(A, "r")', "null(A, tolerance)", see=["orth", "rank", "rref"])
def null(a: Dense, option: Literal["r", "rational"] | Real | None = None) -> Array:
    """An orthonormal basis of the x with A*x = 0, or with "r" the one that rref gives.

    --> null([1 2; 2 4])
    """
    if not isinstance(option, str):
        _, values, v = singular_factors(a, len(a) < a.shape[1])
        return v[:, count_above(values, a, option) :]
    reduced, places = subspaces.rref(a)
    pivots = places.astype(int) - 1
    require_size((a.shape[1],) * 2)
    basis = np.eye(a.shape[1], dtype=a.dtype)
    basis[pivots] -= reduced[: len(pivots)]
    return np.delete(basis, pivots, 1)


@builtin("linsolve(A, B)", "linsolve(A, B, options)", see=["lu", "lscov"])
def linsolve(a: Matrix, b: Matrix, options: Struct | None = None) -> Value:
    """The solution of A*X = B. The fields LT and UT read one triangle, and TRANSA solves with A'.

    --> linsolve([2 0; 0 4], [2; 4])
    """
    chosen = {name for name in options.names if is_true(options.field(name))} if options else ()
    a = np.tril(a) if "LT" in chosen else np.triu(a) if "UT" in chosen else a
    return operate("\\", from_array(a.conj().T if "TRANSA" in chosen else a), from_array(b))


@builtin("G = givens(x, y)", "[c, s] = givens(x, y)", see=["planerot", "qr"])
def givens(call: Call, x: Number, y: Number) -> Any:
    """The rotation G = [c s; -s' c] that turns [x; y] into [r; 0].

    --> givens(3, 4)
    """
    radius = math.hypot(abs(x), abs(y))
    c, s = (abs(x) / radius, np.sign(x or 1) * np.conj(y) / radius) if y else (1.0, 0.0)
    return (c, s) if call.nargout > 1 else np.array([[c, s], [-np.conj(s), c]])
