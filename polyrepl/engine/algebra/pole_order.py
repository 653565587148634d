"""The order in which Scilab's `pfss` lists poles, which scripts rely on when they pick a term.

It is the order in which the eigenvalues end up on the diagonal when Francis's double-shift QR
iteration (Golub and Van Loan, Matrix Computations, section 7.5) is run on a state matrix of the
ratio: the balanced companion matrix, turned orthogonally into observer Hessenberg form. LAPACK
chooses other shifts and so ends in another order, hence the iteration here. Its eigenvalues only
rank the poles; they never reach a result.
"""

import numpy as np
from scipy.linalg import hessenberg, matrix_balance

from polyrepl.engine import dense
from polyrepl.engine.arrays import Array
from polyrepl.engine.floating import EPSILON

_HIGHEST_DEGREE = 20
_MOST_SWEEPS = 30  # for one eigenvalue
_LARGEST = 1e50  # of a monic coefficient: its square must be far from overflow
_WORTH_SCALING = 0.95


def pole_ranks(poles: Array, numerator: Array, denominator: Array) -> list[int] | None:
    """The place of each pole of a real ratio, or None if the ratio is too large to have one."""
    if not 1 < len(denominator) <= _HIGHEST_DEGREE + 1:
        return None
    remainder = dense.divide(numerator, denominator)[1]
    output, monic = remainder / abs(remainder).max(), denominator / denominator[-1]
    if not (abs(np.r_[output, monic]) < _LARGEST).all():
        return None
    eigenvalues = _diagonal(_balanced(_state_matrix(output, monic)))
    if eigenvalues is None:
        return None
    upper = eigenvalues.real + 1j * abs(eigenvalues.imag)
    nearest = [int(abs(poles - eigenvalue).argmin()) for eigenvalue in upper]
    return [nearest.index(k) if k in nearest else len(nearest) for k in range(len(poles))]


def _state_matrix(output: Array, monic: Array) -> Array:
    order = len(monic) - 1
    companion = np.eye(order, k=1)
    companion[-1] = -monic[:-1]
    companion, basis = matrix_balance(companion)
    bordered = np.zeros((order + 1, order + 1))
    bordered[1:, 0], bordered[1:, 1:] = output @ basis[: len(output)], companion.T
    return np.asarray(hessenberg(bordered)[1:, 1:].T)


def _balanced(a: Array) -> Array:
    """Parlett and Reinsch's scaling, which unlike LAPACK's goes by sums off the diagonal."""
    off_diagonal = a - np.diag(np.diag(a))
    for _ in range(_MOST_SWEEPS):
        before = off_diagonal.copy()
        for row, column in zip(off_diagonal, off_diagonal.T, strict=True):
            across, down = abs(row).sum(), abs(column).sum()
            if across and down:
                factor = 2.0 ** np.ceil((np.log2(across) - np.log2(down) - 1) / 2)
                if down * factor + across / factor < _WORTH_SCALING * (down + across):
                    row /= factor
                    column *= factor
        if np.array_equal(before, off_diagonal):
            break
    return np.asarray(off_diagonal + np.diag(np.diag(a)))


def _diagonal(a: Array) -> Array | None:
    """The eigenvalues from the top of the Schur form down, or None without convergence."""
    h, sweeps = hessenberg(a), 0
    found: list[complex] = []
    while len(h) and sweeps <= _MOST_SWEEPS:
        start = _last_block_start(h)
        block = h[start:, start:]
        if len(block) > 2:
            block[:] = _swept(block, is_stalled=sweeps in (10, 20))
            sweeps += 1
        else:
            found = _small_eigenvalues(block) + found
            h, sweeps = h[:start, :start], 0
    return None if len(h) else np.array(found, complex)


def _last_block_start(h: Array) -> int:
    sizes = abs(np.diag(h))
    neighbours = sizes[1:] + sizes[:-1]
    negligible = abs(np.diag(h, -1)) <= EPSILON * np.where(neighbours, neighbours, abs(h).sum())
    return int(np.flatnonzero(np.r_[True, negligible])[-1])


def _swept(h: Array, *, is_stalled: bool) -> Array:
    """One step, with the eigenvalues of the last two rows as shifts."""
    (a, b), (c, d) = h[-2:, -2:]
    total, product = a + d, a * d - b * c
    if is_stalled:
        size = abs(c) + abs(h[-2, -3])
        total, product = 1.5 * size, size**2
    first = h @ h[:, 0] - total * h[:, 0]
    first[0] += product
    q = np.linalg.qr(first[:, None], mode="complete")[0]
    return np.asarray(hessenberg(q.T @ h @ q, check_finite=False))


def _small_eigenvalues(block: Array) -> list[complex]:
    """Of one row or two. The one nearer to the top left entry comes first."""
    if len(block) == 1:
        return [block.item()]
    (a, b), (c, d) = block
    half_gap = (a - d) / 2
    root = np.emath.sqrt(half_gap**2 + b * c) * (1 if half_gap >= 0 else -1)
    return [d + half_gap + root, d + half_gap - root]
