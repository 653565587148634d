"""Rank, conditioning, kernels and ranges, and systems without a unique solution."""

import math
from typing import Any, Literal

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.floating import EPSILON
from polyrepl.engine.numerics.subspaces import count_above, row_echelon_form, singular_factors
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Real
from polyrepl.library.declare import builtin
from polyrepl.library.general.matrices.linear import norm
from polyrepl.library.general.numerics.arguments import Dense, DenseSquare
from polyrepl.values.layout import require_size
from polyrepl.values.plain import EMPTY

NEGLIGIBLE = math.sqrt(EPSILON)  # beside the norm, where a basis or a solution is wanted


@builtin("rank(A)", "rank(A, tolerance)", see=["svd", "kernel", "rref"])
def rank(a: Dense, tolerance: Real | None = None) -> int:
    """The number of singular values above the tolerance, by default that of rounding errors.

    --> rank([1 2; 2 4])
    """
    return count_above(np.linalg.svd(a, compute_uv=False), a, tolerance)


@builtin("cond(A)", "cond(A, p)", see=["rcond", "norm", "svd"])
def cond(a: Dense, p: Real | Literal["inf", "fro"] = 2.0) -> Any:
    """The condition number norm(A, p)*norm(inv(A), p). For p = 2, A need not be square.

    --> cond([1 2; 3 4])
    """
    if a.size == 0:
        return 0.0
    if p == 2:
        values = np.linalg.svd(a, compute_uv=False)
        return values[0] / values[-1] if values[-1] else math.inf
    if len(a) != a.shape[1]:
        raise PolyreplError("a matrix that is not square has only the condition number for p = 2")
    try:
        return norm(a, p) * norm(np.linalg.inv(a), p)
    except np.linalg.LinAlgError:
        return math.inf


@builtin("rcond(A)", see=["cond", "inv"])
def rcond(a: DenseSquare) -> Any:
    """1/cond(A, 1): near 1 for a well-conditioned matrix, and near 0 for a nearly singular one.

    --> rcond([1 2; 3 4])
    """
    return 1 / cond(a, 1.0) if a.size else EMPTY


@builtin("pinv(A)", "pinv(A, tolerance)", see=["lsq", "inv", "svd"])
def pinv(a: Dense, tolerance: Real | None = None) -> Array:
    """The pseudo-inverse. Singular values up to the tolerance count as zero.

    --> pinv([1 2; 2 4])
    """
    u, values, v = singular_factors(a, is_full=False)
    r = count_above(values, a, tolerance)
    return np.asarray(v[:, :r] / values[:r] @ u[:, :r].conj().T)


def require_rows(a: Array, b: Array) -> None:
    if len(a) != len(b):
        raise PolyreplError(f"wants as many rows in b as in A, not {len(b)} and {len(a)}")
    require_size((a.shape[1], b.shape[1]))


@builtin("[x, r] = lsq(A, b)", "lsq(A, b, tolerance)", see=["pinv", "linsolve", "reglin"])
def lsq(a: Dense, b: Dense, tolerance: Real = NEGLIGIBLE) -> tuple[Array, int]:
    """The least squares solution of A*x = b that has the least norm, and A's rank.

    --> lsq([1 1; 1 2; 1 3], [1; 2; 2])
    """
    require_rows(a, b)
    x, _, r, _ = np.linalg.lstsq(a, b, tolerance)
    return x, int(r)


def _split(a: Array, tolerance: float | None, is_full: bool = True) -> tuple[Array, Array, int]:
    u, values, v = singular_factors(a, is_full)
    default = NEGLIGIBLE * abs(a).sum(0).max(initial=0)
    return u, v, count_above(values, a, default if tolerance is None else tolerance)


@builtin("kernel(A)", "kernel(A, tolerance)", see=["orth", "rank", "linsolve"])
def kernel(a: Dense, tolerance: Real | None = None) -> Array:
    """An orthonormal basis of the x with A*x = 0.

    --> kernel([1 2; 2 4])
    """
    _, v, r = _split(a, tolerance, len(a) < a.shape[1])
    return v[:, r:][:, ::-1]


@builtin("orth(A)", see=["kernel", "qr"])
def orth(a: Dense) -> Array:
    """An orthonormal basis of the span of A's columns.

    --> orth([1 2; 2 4])
    """
    u, values, _ = singular_factors(a, is_full=False)
    return u[:, : count_above(values, a, None)]


@builtin("[W, r] = rowcomp(A)", see=["colcomp", "orth"])
def rowcomp(a: Dense) -> tuple[Array, int]:
    """A unitary W for which W*A is zero below its first r rows.

    --> [W, r] = rowcomp([1 2; 2 4])
    """
    u, _, r = _split(a, None)
    return u.conj().T, r


@builtin("[W, r] = colcomp(A)", see=["rowcomp", "kernel"])
def colcomp(a: Dense) -> tuple[Array, int]:
    """A unitary W for which A*W is zero before its last r columns.

    --> [W, r] = colcomp([1 2; 2 4])
    """
    _, v, r = _split(a, None)
    return v[:, ::-1], r


@builtin("[Q, M, r] = fullrf(A)", see=["rank", "svd"])
def fullrf(a: Dense) -> tuple[Array, Array, int]:
    """A = Q*M, where Q has r independent columns and M has r independent rows.

    --> [Q, M] = fullrf([1 2; 2 4])
    """
    u, values, v = singular_factors(a, is_full=False)
    r = count_above(values, a, NEGLIGIBLE * values.max(initial=0))
    weights = np.sqrt(values[:r])
    return u[:, :r] * weights, (v[:, :r] * weights).conj().T, r


@builtin("[R, pivots] = rref(A)", "rref(A, tolerance)", see=["rank", "linsolve", "lu"])
def rref(a: Dense, tolerance: Real | None = None) -> tuple[Array, Array]:
    """The reduced row echelon form, and the columns of its pivots.

    --> rref([1 2 3; 4 5 6])
    """
    reduced, pivots = row_echelon_form(a, tolerance)
    return reduced, np.array(pivots) + 1.0
