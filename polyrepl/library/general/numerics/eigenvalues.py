"""Eigenvalues, and the forms that a change of basis gives a matrix."""

from typing import Any, Literal

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.block_diagonal import block_diagonal_form
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Real
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.numerics.arguments import DenseSquare, real_if_possible
from polyrepl.values.plain import EMPTY


def _of_pencil(call: Call, a: Array, b: Array) -> tuple[Array, ...]:
    from scipy.linalg import eig

    if a.shape != b.shape:
        raise PolyreplError("the two matrices must have one size", argument=2)
    pairs, left, right = eig(a, b, left=True, homogeneous_eigvals=True)
    alpha, beta = (real_if_possible(part[:, None]) for part in pairs)
    if call.nargout < 2:
        return (alpha / beta,)
    left, right = (v / (abs(v.real) + abs(v.imag)).max(0) for v in (left, right))
    return (alpha, beta, right) if call.nargout < 4 else (alpha, beta, left, right)


@builtin(
    "spec(A)", "[V, D] = spec(A)", "[alpha, beta, V] = spec(A, B)", see=["svd", "schur", "poly"]
)
def spec(call: Call, a: DenseSquare, b: DenseSquare | None = None) -> tuple[Array, ...]:
    """The eigenvalues, as a column; or the eigenvectors V and diagonal D with A*V = V*D.

    Those of a symmetric matrix increase. With B they solve A*v = lambda*B*v, and lambda is
    alpha./beta.

    --> spec([2 1; 1 2])
    --> [V, D] = spec([1 2; 3 4])
    """
    if a.size == 0:
        return (EMPTY,) * 4
    if b is not None:
        return _of_pencil(call, a, b)
    is_hermitian = np.array_equal(a, a.conj().T)
    if call.nargout < 2:
        values = np.linalg.eigvalsh(a, "U") if is_hermitian else np.linalg.eigvals(a)
        return (real_if_possible(values)[:, None],)
    from scipy.linalg import eigh

    values, vectors = eigh(a, lower=False, driver="ev") if is_hermitian else np.linalg.eig(a)
    return real_if_possible(vectors), np.diag(real_if_possible(values))


@builtin(
    "T = schur(A)", "[U, T] = schur(A)", "[U, count, T] = schur(A, region)", see=["spec", "hess"]
)
def schur(
    call: Call,
    a: DenseSquare,
    option: Literal["real", "r", "complex", "comp", "c", "cont", "d", "disc"] = "real",
) -> Any:
    """The triangular T = U'*A*U for a unitary U.

    A real T has a 2x2 block for each complex pair, unless the option is "complex". With "c" the
    eigenvalues in the left half-plane come first, and with "d" those in the unit disc.

    --> [U, T] = schur([1 2; 3 4])
    """
    from scipy import linalg

    if a.size == 0:
        return (EMPTY,) * 3
    if region := {"c": "lhp", "cont": "lhp", "d": "iuc", "disc": "iuc"}.get(option):
        t, u, count = linalg.schur(a, sort=region)
        return (u, count, t) if call.nargout > 1 else u[:, :count]
    t, u = linalg.schur(a, "complex" if option.startswith("comp") else "real")
    return (u, t) if call.nargout > 1 else t


@builtin("H = hess(A)", "[U, H] = hess(A)", see=["schur"])
def hess(call: Call, a: DenseSquare) -> Any:
    """The Hessenberg form H = U'*A*U, which is zero below its first subdiagonal.

    --> hess([1 2 3; 4 5 6; 7 8 10])
    """
    from scipy.linalg import hessenberg

    h, u = hessenberg(a, calc_q=True) if a.size else (a, a)
    return (u, h) if call.nargout > 1 else h


@builtin("[B, X] = balanc(A)", see=["spec"])
def balanc(a: DenseSquare) -> Any:
    """B = inv(X)*A*X, scaled by powers of 2 so that rows and columns have like norms.

    --> [B, X] = balanc([1 100; 0.01 1])
    """
    from scipy.linalg import matrix_balance

    return matrix_balance(a) if a.size else (a, a)


@builtin("[B, X, sizes] = bdiag(A)", "bdiag(A, bound)", see=["spec", "schur"])
def bdiag(a: DenseSquare, bound: Real | None = None) -> Any:
    """The block diagonal B = inv(X)*A*X, and the sizes of its blocks.

    Blocks stay joined where parting them would put numbers above the bound in X.

    --> [B, X] = bdiag([1 2; 3 4])
    """
    if a.size == 0:
        return (EMPTY,) * 3
    b, x, sizes = block_diagonal_form(a, bound)
    return b, x, np.array(sizes, float)[:, None]
