"""Sylvester's equation, continuous or discrete, by the method of Bartels and Stewart.

scipy has no discrete form of it, and does not tell when the solution is not unique.
"""

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.floating import EPSILON
from polyrepl.errors import PolyreplError


def solve_sylvester(a: Array, b: Array, c: Array, is_discrete: bool) -> Array:
    """A X + X B = C, or A X B + X = C. One step of refinement takes the residual to rounding."""
    x = _solved(a, b, c, is_discrete)
    residual = c - (a @ x @ b + x if is_discrete else a @ x + x @ b) if c.size else c
    return x + _solved(a, b, residual, is_discrete) if np.isfinite(residual).all() else x


def _solved(a: Array, b: Array, c: Array, is_discrete: bool) -> Array:
    """With B triangular, X comes column by column."""
    from scipy.linalg import schur, solve_triangular

    if c.shape != (len(a), len(b)):
        raise PolyreplError(f"the right side must be {len(a)}x{len(b)}")
    if c.size == 0:
        return c
    (s, u), (t, v) = schur(a, "complex"), schur(b, "complex")
    y, identity = u.conj().T @ c @ v, np.eye(len(a))
    for k in range(len(b)):
        known = y[:, :k] @ t[:k, k]
        left, right = (t[k, k] * s, identity) if is_discrete else (s, t[k, k] * identity)
        if abs(np.diag(left + right)).min() <= 10 * EPSILON * max(
            abs(left).max(), abs(right).max()
        ):
            raise PolyreplError("the equation has no unique solution")
        rest = y[:, k] - (s @ known if is_discrete else known)
        y[:, k] = solve_triangular(left + right, rest, check_finite=False)
    x = np.asarray(u @ y @ v.conj().T)
    return x if any(map(np.iscomplexobj, (a, b, c))) else x.real
