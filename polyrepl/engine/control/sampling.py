"""From continuous to discrete time."""

import numpy as np
from scipy.linalg import expm

from polyrepl.engine.arrays import Array
from polyrepl.engine.control.model import Model, require_order, require_real_and_finite
from polyrepl.errors import PolyreplError


def held(model: Model, period: float) -> Model:
    """Exact for an input that is constant over each period."""
    require_real_and_finite(*model)
    order, inputs = model.b.shape
    require_order(order + inputs)
    rates = np.pad(np.hstack([model.a, model.b]), ((0, inputs), (0, 0)))
    step = expm(rates * period)[:order]
    return model._replace(a=step[:, :order], b=step[:, order:])


def noise_covariance(a: Array, intensity: Array, period: float) -> Array:
    """What white noise adds to the state's covariance in one period (Van Loan, 1978)."""
    require_real_and_finite(a, intensity)
    order = len(a)
    # The block exponential holds exp(-A t), so it is taken over a short time and doubled.
    doublings = max(int(np.frexp(abs(a).sum(axis=0).max(initial=0) * period)[1]), 0)
    both = expm(np.block([[-a, intensity], [0 * a, a.T]]) * np.ldexp(period, -doublings))
    step = both[order:, order:].T
    covariance = step @ both[:order, order:]
    for _ in range(doublings):
        covariance, step = covariance + step @ covariance @ step.T, step @ step
    return np.asarray(covariance)


def tustin_step(period: float, exact_at: float) -> float:
    if not 0 <= exact_at * period < np.pi:
        raise PolyreplError("the frequency to keep must lie below half the sampling rate")
    return float(np.tan(exact_at * period / 2) / exact_at) if exact_at else period / 2


def bilinear(model: Model, period: float, exact_at: float = 0.0) -> Model:
    """Tustin's rule, s = (z - 1)/(z + 1)/h. It keeps the response at one pulsation, in rad/s."""
    require_real_and_finite(*model)
    h, unit = tustin_step(period, exact_at), np.eye(model.order)
    try:
        back = np.linalg.inv(unit - h * model.a)
    except np.linalg.LinAlgError:
        raise PolyreplError(f"the pole at {1 / h:g} would go to infinity") from None
    b = back @ model.b
    return Model(back @ (unit + h * model.a), 2 * h * back @ b, model.c, model.d + h * model.c @ b)
