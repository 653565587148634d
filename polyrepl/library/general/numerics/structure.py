"""Tests of a matrix's structure, and MATLAB's further factors and estimates."""

from collections.abc import Callable
from typing import Any, Literal

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Count, Matrix, Numeric, Real, Vector
from polyrepl.library.declare import Call, Declaration, builtin, declare
from polyrepl.library.general.matrices.linear import norm
from polyrepl.library.general.numerics.arguments import Dense, DenseSquare
from polyrepl.library.general.numerics.eigenvalues import balanc
from polyrepl.library.general.numerics.factorisations import givens
from polyrepl.library.general.numerics.subspaces import cond, require_rows
from polyrepl.values.base import Value


@builtin("[lower, upper] = bandwidth(A)", 'bandwidth(A, "lower" or "upper")', see=["isbanded"])
def bandwidth(a: Matrix, side: Literal["lower", "upper"] = "lower") -> tuple[int, int]:
    """How many diagonals below and above the main one reach the last element that is not zero.

    --> [lower, upper] = bandwidth([1 2; 0 3])
    """
    offsets = np.subtract(*np.nonzero(a))
    lower, upper = int(offsets.max(initial=0)), -int(offsets.min(initial=0))
    return (lower, upper) if side == "lower" else (upper, lower)


@builtin("isbanded(A, lower, upper)", see=["bandwidth"])
def isbanded(a: Matrix, lower: Count, upper: Count) -> bool:
    """Whether A is zero outside so many diagonals below and above the main one.

    --> isbanded([1 2; 0 3], 0, 1)
    """
    below, above = bandwidth(a)
    return below <= lower and above <= upper


def _test(name: str, meaning: str, holds: Callable[[Array], Any]) -> Declaration:
    def test(a: Matrix) -> bool:
        return bool(holds(a))

    doc = f"Whether A is {meaning}.\n\n--> {name}([1 2; 0 3])"
    return declare(test, f"{name}(A)", doc=doc, see=["bandwidth"])


def _symmetry(name: str, image: str, mirrored: Callable[[Array], Array]) -> Declaration:
    def test(a: Matrix, option: Real | Literal["skew", "nonskew"] = 0.0) -> bool:
        other = -mirrored(a) if option == "skew" else mirrored(a)
        if a.shape != other.shape or isinstance(option, str) or not option:
            return np.array_equal(a, other)
        return bool(norm(a - other, "inf") <= option * norm(a, "inf"))

    forms = f"{name}(A)", f'{name}(A, "skew" or tolerance)'
    return declare(test, *forms, doc=f"Whether A equals {image}.\n\n--> {name}([1 2; 2 3])")


def _is_definite(a: Array) -> Any:
    is_hermitian = np.array_equal(a, a.conj().T) and np.isfinite(a).all() and a.size
    return is_hermitian and np.linalg.eigvalsh(a)[0] > 100 * np.spacing(norm(a, "fro"))


DECLARED = (
    _test("istriu", "upper triangular", lambda a: not bandwidth(a)[0]),
    _test("istril", "lower triangular", lambda a: not bandwidth(a)[1]),
    _test("isdiag", "diagonal", lambda a: not any(bandwidth(a))),
    _test("isdefinite", "Hermitian and positive definite", _is_definite),
    _symmetry("issymmetric", "A.'", np.transpose),
    _symmetry("ishermitian", "A'", lambda a: a.conj().T),
)


@builtin("full(A)", see=["issparse"])
def full(a: Value) -> Value:
    """A itself, since every matrix is stored in full.

    --> full([1 0; 0 1])
    """
    return a


@builtin("issparse(A)", see=["full"])
def issparse(a: Value) -> bool:
    """False, since every matrix is stored in full.

    --> issparse([1 0; 0 1])
    """
    return False


@builtin("nonzeros(A)", see=["nnz", "find"])
def nonzeros(a: Numeric) -> Array:
    """A column of the elements that are not zero.

    --> nonzeros([0 2; 3 0])
    """
    return np.asarray(a.T[a.T != 0][:, None])


@builtin("condest(A)", see=["cond", "rcond"])
def condest(a: DenseSquare) -> Any:
    """The condition number in the 1-norm, which is computed and not estimated.

    --> condest([1 2; 3 4])
    """
    return cond(a, 1.0)


@builtin("normest(A)", see=["norm"])
def normest(a: Dense, tolerance: Real = 0.0) -> Any:
    """The 2-norm, which is computed and not estimated, so that it meets any tolerance.

    --> normest([1 2; 3 4])
    """
    return norm(a)


@builtin("[G, y] = planerot(x)", see=["givens", "qr"])
def planerot(x: Vector) -> tuple[Array, Array]:
    """The rotation G for which y = G*x has a second element of 0.

    --> [G, y] = planerot([3; 4])
    """
    return givens(x)


@builtin("B = balance(A)", "[T, B] = balance(A)", see=["balanc", "eig"])
def balance(call: Call, a: DenseSquare) -> Any:
    r"""B = T\A*T, scaled by powers of 2 so that rows and columns have like norms.

    --> balance([1 100; 0.01 1])
    """
    b, t = balanc(a)
    return (t, b) if call.nargout > 1 else b


@builtin("[L, D] = ldl(A)", "[L, D, P] = ldl(A)", see=["chol", "lu"])
def ldl(call: Call, a: DenseSquare) -> tuple[Array, ...]:
    """A = L*D*L', or P'*A*P = L*D*L' with a triangular L. D has blocks of size 1 or 2.

    Only A's lower triangle is read.

    --> [L, D] = ldl([4 2; 2 -3])
    """
    from scipy import linalg

    if a.size == 0:
        return a, a, a
    lower, d, order = linalg.ldl(a - 1j * np.diag(np.diag(a).imag) if a.dtype.kind == "c" else a)
    return (lower[order], d, np.eye(len(a))[:, order]) if call.nargout > 2 else (lower, d)


@builtin("lscov(A, b)", "lscov(A, b, weights)", see=["lsq", "lsqnonneg"])
def lscov(a: Dense, b: Dense, weights: Dense | None = None) -> Array:
    """The least squares solution of A*x = b, with a weight for each equation.

    --> lscov([1 1; 1 2; 1 3], [1; 2; 2], [1; 1; 4])
    """
    require_rows(a, b)
    if weights is not None and (weights.size != len(a) or not (weights.real >= 0).all()):
        raise PolyreplError("wants a weight from 0 for each row", argument=3)
    scale = 1 if weights is None else np.sqrt(weights.reshape(-1, 1))
    return np.asarray(np.linalg.lstsq(scale * a, scale * b)[0])


@builtin("[x, squares] = lsqnonneg(A, b)", see=["lscov", "lsq"])
def lsqnonneg(a: Dense, b: Dense) -> tuple[Array, float]:
    """The least squares solution of A*x = b among those with x >= 0, and its squared residual.

    --> lsqnonneg([1 1; 1 2; 1 3], [3; 2; 1])
    """
    from scipy.optimize import nnls

    if b.shape != (len(a), 1) or not a.size or "c" in a.dtype.kind + b.dtype.kind:
        raise PolyreplError("wants a real matrix, and a real column of its height")
    x, residual = nnls(a, b[:, 0], maxiter=100 * a.shape[1])
    return x[:, None], residual**2
