"""Block diagonal form, by the method of Bavely and Stewart.

Split a Schur form as [[P, R], [0, Q]]. If Y solves P Y - Y Q = -R, the change of basis
[[I, Y], [0, I]] removes R. Y is large when P and Q have close eigenvalues; then P takes in the next
diagonal block and the split is tried again. So the basis stays well conditioned.
"""

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array

_DEFAULT_BOUND = 1e6  # on Y: it costs at most six digits


def _parting(t: Array, start: int, stop: int) -> Array:
    from scipy.linalg import get_lapack_funcs

    solve = get_lapack_funcs("trsyl", (t,))
    y, scale, _ = solve(t[start:stop, start:stop], t[stop:, stop:], -t[start:stop, stop:], isgn=-1)
    return np.asarray(y / scale)


def block_diagonal_form(a: Array, bound: float | None = None) -> tuple[Array, Array, list[int]]:
    """(B, X, block sizes) with A X = X B."""
    from scipy.linalg import matrix_balance, schur

    limits.require("work", len(a) ** 4 / 10)
    balanced, scaling = matrix_balance(a)
    t, u = schur(balanced)
    x, sizes, start = scaling @ u, [], 0
    for stop in range(1, len(a)):
        if t[stop, stop - 1]:
            continue  # inside the 2x2 block of a complex pair
        y = _parting(t, start, stop)
        if abs(y).max() <= (_DEFAULT_BOUND if bound is None else bound):
            x[:, stop:] += x[:, start:stop] @ y
            t[start:stop, stop:] = 0
            sizes.append(stop - start)
            start = stop
    return t, x, [*sizes, len(a) - start]
