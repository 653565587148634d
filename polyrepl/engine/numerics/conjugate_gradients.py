"""The preconditioned conjugate gradient method of Hestenes and Stiefel (1952)."""

from collections.abc import Callable

import numpy as np

from polyrepl.engine.arrays import Array

Operator = Callable[[Array], Array]
CONVERGED, OUT_OF_STEPS, INDEFINITE = 0, 1, 4  # MATLAB's flags


def conjugate_gradients(
    apply: Operator, precondition: Operator, b: Array, x: Array, tolerance: float, most: int
) -> tuple[Array, int, int, Array]:
    """The iterate of least residual, a flag, its step, and each step's norm of the residual."""
    x = x * b.any()
    residual = b - apply(x)
    norms, goal = [np.linalg.norm(residual)], tolerance * np.linalg.norm(b)
    best, at, flag, direction, before = x, 0, OUT_OF_STEPS, 0 * x, 1.0
    while len(norms) <= most and not norms[-1] <= goal:
        z = precondition(residual)
        product = np.vdot(residual, z).real
        direction, before = z + product / before * direction, product
        image = apply(direction)
        curvature = np.vdot(direction, image).real
        if not (curvature > 0 and product > 0):
            flag = INDEFINITE
            break
        x, residual = x + product / curvature * direction, residual - product / curvature * image
        norms.append(np.linalg.norm(residual))
        if norms[-1] <= norms[at]:
            best, at = x, len(norms) - 1
    return best, CONVERGED if norms[at] <= goal else flag, at, np.array(norms)
