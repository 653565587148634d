"""Gramians, and what they measure."""

import numpy as np
from scipy.linalg import solve_continuous_lyapunov, solve_discrete_lyapunov

from polyrepl.engine.arrays import Array
from polyrepl.engine.control import staircase
from polyrepl.engine.control.model import Model, require_order, require_real_and_finite
from polyrepl.engine.floating import EPSILON
from polyrepl.errors import PolyreplError


def is_stable(a: Array, is_discrete: bool) -> bool:
    """Whether every eigenvalue is stable by more than the rounding of the matrix."""
    require_real_and_finite(a)
    require_order(len(a))
    return are_stable(np.linalg.eigvals(a), is_discrete)


def are_stable(poles: Array, is_discrete: bool) -> bool:
    margins = 1 - abs(poles) if is_discrete else -poles.real
    return bool((margins > poles.size * EPSILON * abs(poles).max(initial=0)).all())


def gramian(a: Array, b: Array, is_discrete: bool) -> Array:
    """The controllability gramian. That of A' and C' is the observability gramian."""
    require_real_and_finite(b)
    if not is_stable(a, is_discrete):
        raise PolyreplError("the system must be stable")
    if not a.size:
        return a
    square = b @ b.T
    found = (
        solve_discrete_lyapunov(a, square) if is_discrete else solve_continuous_lyapunov(a, -square)
    )
    return np.asarray((found + found.T) / 2)


def h2_norm(model: Model, is_discrete: bool) -> float:
    if not is_discrete and model.d.any():
        raise PolyreplError("the norm is infinite unless the system is strictly proper, with D = 0")
    a, b, c, d = staircase.scaled(model)[0]
    return float(max(np.trace(c @ gramian(a, b, is_discrete) @ c.T) + (d * d).sum(), 0) ** 0.5)


def balanced(model: Model, is_discrete: bool) -> Model:
    """A stable minimal model with equal, diagonal gramians (Laub, Heath, Paige and Ward, 1987).

    If rounding leaves a gramian singular, the model comes back as it is.
    """
    a, b, c, _ = model
    try:
        reach = np.linalg.cholesky(gramian(a, b, is_discrete))
        sight = np.linalg.cholesky(gramian(a.T, c.T, is_discrete))
    except np.linalg.LinAlgError:
        return model
    left, values, right = np.linalg.svd(sight.T @ reach)
    inverse = left.T @ sight.T
    weights = np.where(inverse @ b[:, 0] < 0, -1, 1) / np.sqrt(values)
    return model.in_basis(reach @ right.T * weights, weights[:, None] * inverse)
