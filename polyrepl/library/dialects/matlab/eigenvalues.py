"""Eigenvalues with MATLAB's options, and its Sylvester equation."""

from typing import Any, Literal

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Count, Number
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.numerics.arguments import DenseSquare, real_if_possible

_Option = Literal["vector", "matrix", "balance", "nobalance", "chol", "qz"]
_RANKINGS = {
    ("lm", "largestabs"): lambda w: -abs(w),
    ("sm", "smallestabs"): abs,
    ("la", "lr", "largestreal"): lambda w: -w.real,
    ("sa", "sr", "smallestreal"): lambda w: w.real,
}


def _eigenpairs(a: Array, b: Array | None, with_vectors: bool) -> tuple[Array, Any]:
    is_hermitian = all(np.array_equal(x, x.conj().T) for x in (a, a if b is None else b))
    if b is None and not with_vectors:
        return np.linalg.eigvalsh(a, "U") if is_hermitian else np.linalg.eigvals(a), None
    if not a.size or (b is None and not is_hermitian):
        return np.linalg.eig(a)
    from scipy import linalg

    if b is None:
        return linalg.eigh(a, lower=False, driver="ev")  # type: ignore[no-any-return]
    if a.shape != b.shape:
        raise PolyreplError("the two matrices must have one size", argument=2)
    if is_hermitian and np.linalg.eigvalsh(b)[0] > 0:
        return linalg.eigh(a, b, lower=False, driver="gv")  # type: ignore[no-any-return]
    values, vectors = linalg.eig(a, b)
    return values, vectors / (abs(vectors.real) + abs(vectors.imag)).max(0)


@builtin("eig(A)", "[V, D, W] = eig(A)", "eig(A, B)", 'eig(..., "vector")', see=["eigs", "svd"])
def eig(call: Call, a: DenseSquare, *options: DenseSquare | _Option) -> tuple[Array, ...]:
    """The eigenvalues; or V and a diagonal D with A*V = B*V*D, and the left eigenvectors W.

    Those of a symmetric matrix increase.

    --> [V, D] = eig([2 1; 1 2])
    """
    words = [option for option in options if isinstance(option, str)]
    b = next((option for option in options if not isinstance(option, str)), None)
    values, vectors = _eigenpairs(a, b, call.nargout > 1)
    is_diagonal = "matrix" in words or (call.nargout > 1 and "vector" not in words)
    d = real_if_possible(np.diag(values) if is_diagonal or not a.size else values[:, None])
    if call.nargout < 3:
        return (real_if_possible(vectors), d) if call.nargout == 2 else (d,)
    left = np.linalg.pinv(vectors if b is None else b @ vectors).conj().T
    return real_if_possible(vectors), d, real_if_possible(left / np.linalg.norm(left, axis=0))


@builtin("eigs(A, k)", "[V, D] = eigs(A, k, which)", see=["eig"])
def eigs(call: Call, a: DenseSquare, k: Count = 6, which: Number | str = "lm") -> Any:
    """The k eigenvalues of the largest modulus, or of "sm" the smallest, or the nearest a number.

    "la" and "sa" go by the real part. All are computed, by `eig`.

    --> eigs([2 1; 1 2], 1)
    """
    ranking: Any = next((f for names, f in _RANKINGS.items() if str(which).lower() in names), None)
    if isinstance(which, str) and ranking is None:
        raise PolyreplError('wants "lm", "sm", "la", "sa" or a number', argument=3)
    values, vectors = _eigenpairs(a, None, call.nargout > 1)
    order = np.argsort(ranking(values) if ranking else abs(values - which), kind="stable")[:k]
    chosen = real_if_possible(values[order])
    return (vectors[:, order], np.diag(chosen)) if call.nargout > 1 else chosen[:, None]
