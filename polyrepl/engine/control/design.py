"""Riccati equations, and the regulators and observers that come from them.

Gains have Scilab's signs: A + B*K and A + L*C are stable.
"""

import numpy as np
from scipy.linalg import solve_continuous_are, solve_discrete_are

from polyrepl.engine.arrays import Array
from polyrepl.engine.control.gramians import is_stable
from polyrepl.engine.control.model import (
    Model,
    diagonal_blocks,
    require_order,
    require_real_and_finite,
)
from polyrepl.engine.floating import EPSILON
from polyrepl.errors import PolyreplError

_ASYMMETRY = EPSILON**0.5  # of a weight's largest entry: what forming it as a product can leave


class NoStabilisingSolution(PolyreplError):
    def __init__(self) -> None:
        super().__init__(
            "the Riccati equation has no stabilising solution",
            hint="the gain must reach each unstable mode, and each undamped mode needs a weight",
        )


def regulator(
    a: Array, b: Array, q: Array, r: Array, cross: Array, is_discrete: bool
) -> tuple[Array, Array]:
    """The gain u = Kx that minimises the sum of x'Qx + u'Ru + 2 x' cross u, and the cost x'Xx."""
    require_real_and_finite(a, b, q, r, cross)
    require_order(3.0 * (len(a) + len(r)))
    if not (a.size and b.size):
        raise PolyreplError("the system must have a state, and a signal for the gain to act on")
    q, r = _symmetric(q), _symmetric(r)
    solve = solve_discrete_are if is_discrete else solve_continuous_are
    if not is_discrete and np.linalg.cond(r) * EPSILON > 1:
        raise PolyreplError("the weight R must not be singular")
    try:
        x = solve(a, b, q, r, s=cross)
        if is_discrete:
            gain = 0.0 - np.linalg.solve(r + b.T @ x @ b, b.T @ x @ a + cross.T)
        else:
            gain = 0.0 - np.linalg.solve(r, b.T @ x + cross.T)
    except ValueError:
        raise NoStabilisingSolution from None
    if not (np.isfinite(gain).all() and is_stable(a + b @ gain, is_discrete)):
        raise NoStabilisingSolution
    return gain, x


def riccati(a: Array, g: Array, q: Array, is_discrete: bool) -> Array:
    """The stabilising X of A'X + XA - XGX + Q = 0, or of X = A'X (I + GX)^-1 A + Q."""
    require_real_and_finite(g)
    values, vectors = np.linalg.eigh(_symmetric(g))
    b, r = vectors * np.sqrt(abs(values)), np.diag(np.where(values < 0, -1.0, 1.0))
    return regulator(a, b, q, r, np.zeros(b.shape), is_discrete)[1]


def riccati_residual(a: Array, g: Array, q: Array, x: Array, is_discrete: bool) -> float:
    if is_discrete:
        left = a.T @ x @ np.linalg.solve(np.eye(len(a)) + g @ x, a) - x
    else:
        left = a.T @ x + x @ a - x @ g @ x
    return float(np.linalg.norm(left + q, 1))


def with_integrators(model: Model, period: float | None) -> tuple[Array, Array]:
    """A and B with a further state for each output, which integrates minus that output."""
    (outputs, _), step = model.shape, period or 1.0
    a = diagonal_blocks(model.a, np.eye(outputs) * (period is not None))
    a[model.order :, : model.order] = -step * model.c
    return a, np.vstack([model.b, -step * model.d])


def observer_controller(model: Model, control: Array, injection: Array) -> Model:
    """From y to u: the state is estimated, and fed back."""
    a, b, c, d = model
    closed = a + b @ control + injection @ (c + d @ control)
    return Model(closed, 0.0 - injection, control, np.zeros(d.T.shape))


def youla_generator(model: Model, control: Array, injection: Array) -> Model:
    """Every stabilising controller is this, closed below by some stable system."""
    (_, b, c, d), (outputs, inputs) = model, model.shape
    central = observer_controller(model, control, injection)
    direct = np.block([[central.d, np.eye(inputs)], [np.eye(outputs), 0.0 - d]])
    into, out = (
        np.hstack([central.b, b + injection @ d]),
        np.vstack([control, 0.0 - c - d @ control]),
    )
    return Model(central.a, into, out, direct)


def tracking_controller(
    model: Model, control: Array, injection: Array, period: float | None, freedoms: int
) -> Model:
    """With integral action: from the error r - y, or with two degrees of freedom from [r; y]."""
    order, (outputs, inputs) = model.order, model.shape
    estimator = observer_controller(model, control[:, :order], injection)
    a = diagonal_blocks(estimator.a, np.eye(outputs) * (period is not None))
    a[:order, order:] = (model.b + injection @ model.d) @ control[:, order:]
    step = (period or 1.0) * np.eye(outputs)
    b = np.vstack([injection, step])
    if freedoms == 2:
        b = np.hstack([np.vstack([np.zeros(injection.shape), step]), 0.0 - b])
    return Model(a, b, control, np.zeros((inputs, b.shape[1])))


def standard_plant(model: Model, weights: Array, covariance: Array) -> Model:
    """With noises as its first inputs, and what the cost weighs as its first outputs."""
    order = model.order
    cost, noise = _square_root(weights).T, _square_root(covariance)
    d = np.block(
        [[np.zeros((len(cost), noise.shape[1])), cost[:, order:]], [noise[order:], model.d]]
    )
    return Model(
        model.a, np.hstack([noise[:order], model.b]), np.vstack([cost[:, :order], model.c]), d
    )


def _square_root(weight: Array) -> Array:
    """W of full column rank, with W W' the weight."""
    require_real_and_finite(weight)
    weight = _symmetric(weight)
    floor = len(weight) * EPSILON * abs(weight).max(initial=0)
    if np.linalg.eigvalsh(weight).min(initial=0) < -floor:
        raise PolyreplError("a weight or a covariance must have no negative eigenvalue")
    vectors, values, _ = np.linalg.svd(weight)
    return np.asarray((vectors * np.sqrt(values))[:, values > floor])


def _symmetric(weight: Array) -> Array:
    if abs(weight - weight.T).max(initial=0) > _ASYMMETRY * abs(weight).max(initial=0):
        raise PolyreplError("a weight or a covariance must be symmetric")
    return np.asarray((weight + weight.T) / 2)
