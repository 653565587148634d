"""LU, QR, Cholesky and singular value factors."""

from typing import Any, Literal

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.numerics.subspaces import count_above, singular_factors
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Number, Real, Vector
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.numerics.arguments import Dense, DenseSquare
from polyrepl.values.layout import require_size
from polyrepl.values.plain import EMPTY


@builtin("s = svd(A)", "[U, S, V, r] = svd(A)", 'svd(A, "e")', see=["spec", "rank", "pinv"])
def svd(call: Call, a: Dense, option: Literal["e", "econ"] | Real | None = None) -> Any:
    """The singular values; or A = U*S*V' with unitary U and V, and the rank.

    "e" or 0 leaves out the columns that multiply zeros. Another number is the rank's tolerance.

    --> svd([1 2; 3 4])
    """
    if call.nargout < 2:
        return np.linalg.svd(a, compute_uv=False)[:, None]
    tolerance = option if isinstance(option, float) and call.nargout > 3 else None
    u, values, v = singular_factors(a, option is None or tolerance is not None)
    s = np.eye(u.shape[1], v.shape[1])
    np.fill_diagonal(s, values)
    return u, s, v, count_above(values, a, tolerance)


@builtin("[L, U] = lu(A)", "[L, U, E] = lu(A)", see=["qr", "chol", "det"])
def lu(call: Call, a: Dense) -> tuple[Array, ...]:
    """Triangular factors with E*A = L*U. With two results L has the rows' order in it: A = L*U.

    --> [L, U] = lu([1 2; 3 4])
    """
    from scipy import linalg

    if a.size == 0:
        return (EMPTY,) * 3
    order, lower, upper = linalg.lu(a, p_indices=True)
    if call.nargout < 3:
        return lower[order], upper
    require_size((len(a), len(a)))
    return lower, upper, np.eye(len(a))[order].T


@builtin(
    "[Q, R] = qr(A)", "[Q, R, E] = qr(A)", "[Q, R, r, E] = qr(A)", 'qr(A, "e")', see=["lu", "orth"]
)
def qr(call: Call, a: Dense, option: Literal["e", "econ"] | Real | None = None) -> Any:
    """A unitary Q and an upper triangular R with A = Q*R, or A*E = Q*R; r is the rank.

    "e" or 0 leaves out the columns of Q that multiply zeros. Another number is r's tolerance.

    --> [Q, R] = qr([3 1; 4 2])
    """
    from scipy import linalg

    if a.size == 0:
        return (EMPTY,) * 4
    tolerance = option if isinstance(option, float) and call.nargout > 3 else None
    mode = "full" if option is None or tolerance is not None else "economic"
    if mode == "full" or call.nargout > 2:
        require_size((max(a.shape),) * 2)
    if call.nargout < 3:
        return linalg.qr(a, mode=mode)
    q, r, order = linalg.qr(a, mode=mode, pivoting=True)
    permutation = np.eye(len(order))[:, order]
    if call.nargout == 3:
        return q, r, permutation
    return q, r, count_above(abs(np.diag(r)), a, tolerance), permutation


@builtin("chol(A)", see=["lu", "sqrtm"])
def chol(a: DenseSquare) -> Array:
    """The upper triangular R with A = R'*R. Only A's upper triangle is read.

    --> chol([4 2; 2 5])
    """
    try:
        return np.linalg.cholesky(a, upper=True)
    except np.linalg.LinAlgError:
        raise PolyreplError("the matrix is not positive definite", argument=1) from None


@builtin("givens(x, y)", "[U, c] = givens([x; y])", see=["qr", "householder"])
def givens(x: Vector, y: Number | None = None) -> tuple[Array, Array]:
    """The rotation U that turns [x; y] into c = [r; 0].

    --> givens(3, 4)
    """
    pair = x if y is None else np.append(x, y)
    if len(pair) != 2:
        raise PolyreplError(f"wants two numbers, not {len(pair)}")
    if pair[1] == 0:
        return np.eye(2), pair[:, None]
    radius = np.hypot(*abs(pair))
    return np.array([pair.conj(), [-pair[1], pair[0]]]) / radius, np.array([[radius], [0]])


@builtin("householder(v)", "householder(v, w)", see=["qr", "givens"])
def householder(v: Vector, w: Vector | None = None) -> Array:
    """The unit u for which (eye() - 2*u*u')*v points along w, by default the first axis.

    --> householder([3; 4])
    """
    target = np.eye(1, len(v))[0] if w is None else w
    if len(target) != len(v):
        raise PolyreplError("wants vectors of one length", argument=2)
    phase = (
        np.exp(1j * np.angle(np.vdot(target, v))) if "c" in v.dtype.kind + target.dtype.kind else 1
    )
    u = v - phase * target * np.linalg.norm(v) / np.linalg.norm(target)
    return np.asarray(u / (np.linalg.norm(u) or 1))[:, None]
