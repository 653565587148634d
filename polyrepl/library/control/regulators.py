"""Linear-quadratic regulators, observers, and the controllers that are made of both."""

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.control import design
from polyrepl.engine.control.model import Model, diagonal_blocks
from polyrepl.errors import PolyreplError
from polyrepl.kinds.state_space.value import StateSpace
from polyrepl.library.arguments import Count
from polyrepl.library.control.systems import (
    Linear,
    Realised,
    RealMatrix,
    period_of,
    proper_model,
    rational_of,
    require_size,
    state_space_of,
)
from polyrepl.library.declare import Call, builtin
from polyrepl.values.base import Value
from polyrepl.values.plain import EMPTY


def weighted_gain(
    a: Array, b: Array, q: Array, r: Array, cross: Array, is_discrete: bool
) -> tuple[Array, Array]:
    """`design.regulator`, for weights from a script. The cross weight may be []."""
    order, inputs = b.shape
    q, r = require_size(q, (order, order), "Q"), require_size(r, (inputs, inputs), "R")
    if cross.size and cross.shape != b.shape:
        raise PolyreplError(f"the cross weight must pair {order} states with {inputs} signals")
    return design.regulator(a, b, q, r, cross if cross.size else 0 * b, is_discrete)


def _gain(
    model: Model, period: float | None, q: Array | None, r: Array | None, cross: Array
) -> tuple[Array, Array]:
    """Without weights, the cost is the square of the output."""
    a, b, c, d = model
    if q is None:
        q, r, cross = c.T @ c, d.T @ d, c.T @ d
    if r is None:
        raise PolyreplError("wanted both Q and R, or neither")
    return weighted_gain(a, b, q, r, cross, period is not None)


def _joint_gain(model: Model, period: float | None, weights: Array, name: str) -> Array:
    order, size = model.order, model.order + model.shape[1]
    w = require_size(weights, (size, size), name)
    return _gain(model, period, w[:order, :order], w[order:, order:], w[:order, order:])[0]


@builtin("[K, X] = lqr(S, Q, R, N)", "[K, X] = lqr(S)", see=["lqe", "lqi", "lqg", "ppol"])
def lqr(
    system: Realised,
    q: RealMatrix | None = None,
    r: RealMatrix | None = None,
    cross: RealMatrix = EMPTY,
) -> tuple[Array, Array]:
    """The feedback u = K*x that minimises the integral, or the sum, of x'*Q*x + u'*R*u + 2*u'*N*x.

    A + B*K is stable, and the cost is x'*X*x. Without weights the cost is that of y'*y.

    --> lqr(syslin("c", [0 1; 0 0], [0; 1], [1 0]), eye(2, 2), 1)
    """
    return _gain(proper_model(system), period_of(system), q, r, cross.T)


@builtin("[L, X] = lqe(S, Q, R, N)", "[L, X] = lqe(S)", see=["lqr", "lqg", "observer"])
def lqe(
    system: Realised,
    q: RealMatrix | None = None,
    r: RealMatrix | None = None,
    cross: RealMatrix = EMPTY,
) -> tuple[Array, Array]:
    """Kalman's gain, for which A + L*C is stable, and the covariance X of the estimate's error.

    The noises on the state and on the output have the covariances Q and R, and N between them.
    Without these, the system's inputs are white noises of unit intensity.

    --> lqe(syslin("c", [0 1; 0 0], [0; 1], [1 0]), eye(2, 2), 1)
    """
    gain, covariance = _gain(proper_model(system).dual(), period_of(system), q, r, cross)
    return gain.T, covariance


@builtin("[K, X] = lqi(S, Q, R)", "[K, X] = lqi(S, Q, R, N)", see=["lqr", "lqg"])
def lqi(
    system: Realised, q: RealMatrix, r: RealMatrix, cross: RealMatrix = EMPTY
) -> tuple[Array, Array]:
    """The regulator u = -K*[x; xi], where xi is the integral of the error r - y.

    --> lqi(syslin("c", -1, 1, 1), eye(2, 2), 1)
    """
    period = period_of(system)
    a, b = design.with_integrators(proper_model(system), period)
    gain, cost = weighted_gain(a, b, q, r, cross, period is not None)
    return 0.0 - gain, cost


@builtin(
    "K = lqg(S, Qxu, Qwv)",
    "K = lqg(S, Qxu, Qwv, Qi, freedoms)",
    "K = lqg(P, r)",
    see=["lqr", "lqe", "lqg2stan", "obscont"],
)
def lqg(
    system: Realised,
    weights: RealMatrix,
    covariance: RealMatrix | None = None,
    integral: RealMatrix | None = None,
    freedoms: Count = 1,
) -> StateSpace:
    """The controller u = K*y that is optimal for weights on [x; u] and noises on [x; y].

    Qi weighs the integral of the error, and K then takes r - y, or with 2 freedoms [r; y].
    P and r are a standard plant, as `lqg2stan` gives them.

    --> K = lqg(syslin("c", -1, 1, 1), eye(2, 2), eye(2, 2)); ss2tf(K)
    """
    model, period = proper_model(system), period_of(system)
    if covariance is None:
        measures, controls = partition(weights, model.shape)
        seen, acted = slice(model.shape[0] - measures, None), slice(model.shape[1] - controls, None)
        control = _gain(model.part(slice(seen.start), acted), period, None, None, EMPTY)[0]
        injection = _gain(model.part(seen, slice(acted.start)).dual(), period, None, None, EMPTY)[0]
        controller = design.observer_controller(model.part(seen, acted), control, injection.T)
        return StateSpace.of(controller, system.domain)
    injection = _joint_gain(model.dual(), period, covariance, "Qwv").T
    if integral is None:
        control = _joint_gain(model, period, weights, "Qxu")
        return StateSpace.of(design.observer_controller(model, control, injection), system.domain)
    if freedoms not in (1, 2):
        raise PolyreplError(f"the degrees of freedom are 1 or 2, not {freedoms}", argument=5)
    order, (outputs, inputs) = model.order, model.shape
    w = require_size(weights, (order + inputs,) * 2, "Qxu")
    q = diagonal_blocks(w[:order, :order], require_size(integral, (outputs, outputs), "Qi"))
    cross = np.pad(w[:order, order:], ((0, outputs), (0, 0)))
    control = 0.0 - lqi(system, q, w[order:, order:], cross)[0]
    controller = design.tracking_controller(model, control, injection, period, freedoms)
    return StateSpace.of(controller, system.domain)


def partition(sizes: Array, shape: tuple[int, ...]) -> tuple[int, int]:
    """The counts of a plant's last outputs and inputs, which its controller takes."""
    counts = sizes.ravel()
    if counts.size != 2 or (counts % 1).any() or not ((counts >= 0) & (counts <= shape)).all():
        raise PolyreplError(f"wanted two counts, of up to {shape[0]} outputs and {shape[1]} inputs")
    return int(counts[0]), int(counts[1])


@builtin("[P, r] = lqg2stan(S, Qxu, Qwv)", see=["lqg", "lft"])
def lqg2stan(system: Linear, weights: RealMatrix, covariance: RealMatrix) -> tuple[Value, Array]:
    """The standard plant of an LQG problem. Its last r = size(S) outputs and inputs are S's.

    --> [P, r] = lqg2stan(syslin("c", 1, %s + 2), eye(2, 2), eye(2, 2))
    """
    model = proper_model(state_space_of(system))
    outputs, inputs = (model.order + count for count in model.shape)
    weights = require_size(weights, (inputs, inputs), "Qxu")
    covariance = require_size(covariance, (outputs, outputs), "Qwv")
    plant = StateSpace.of(design.standard_plant(model, weights, covariance), system.domain)
    return plant if isinstance(system, StateSpace) else rational_of(plant), np.array(
        [model.shape], float
    )


@builtin("K = obscont(S, Kc, Kf)", "[J, r] = obscont(S, Kc, Kf)", see=["ppol", "lqg", "observer"])
def obscont(
    call: Call, system: Realised, control: RealMatrix, injection: RealMatrix
) -> tuple[Value, ...]:
    """The controller u = K*y of an observer and a state feedback, for stable A + B*Kc and A + Kf*C.

    Every stabilising controller is lft(J, r, Q) for some stable Q.

    --> K = obscont(syslin("c", 1, 1, 1), -2, -3); ss2tf(K)
    """
    model = proper_model(system)
    gains = (
        require_size(control, model.b.T.shape, "Kc"),
        require_size(injection, model.c.T.shape, "Kf"),
    )
    make = design.youla_generator if call.nargout > 1 else design.observer_controller
    return StateSpace.of(make(model, *gains), system.domain), np.array([model.shape], float)


@builtin("observer(S, L)", see=["lqe", "ppol", "obscont"])
def observer(system: Realised, injection: RealMatrix) -> StateSpace:
    """The system from [u; y] to an estimate of the state, for a stable A + L*C.

    --> O = observer(syslin("c", 1, 1, 1), -3); [O.A O.B]
    """
    a, b, c, d = proper_model(system)
    gain = require_size(injection, c.T.shape, "L")
    into = np.hstack([b + gain @ d, -gain])
    return StateSpace.of(Model(a + gain @ c, into, np.eye(len(a)), 0 * into), system.domain)
