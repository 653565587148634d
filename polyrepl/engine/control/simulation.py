"""Time responses.

A continuous system is realised in companion form, x' = Ax + Bu and y = Cx + Du. Between two
samples the input is a straight line, so the state, the input and its slope together obey a linear
equation without input, and one matrix exponential takes them across the step with no error but
rounding. An input given as a function goes to LSODA instead.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.linalg import expm, matrix_balance

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.control.transfer import Transfer
from polyrepl.errors import PolyreplError

_RELATIVE_TOLERANCE = 1e-10
_ABSOLUTE_TOLERANCE = 1e-13
_STEPS_REMEMBERED = 100


class _Realisation(NamedTuple):
    a: Array
    b: Array
    c: Array
    d: float


def step_response(system: Transfer, times: Array) -> Array:
    """The response to a unit step at time 0."""
    return sampled_response(system, np.r_[0.0, times], np.ones(times.size + 1))[1:]


def impulse_response(system: Transfer, times: Array) -> Array:
    """The response to an impulse at time 0, without any impulse that passes straight through."""
    model = _realised(system)
    return _simulated(model, np.r_[0.0, times], np.zeros(times.size + 1), model.b)[1:]


def sampled_response(system: Transfer, times: Array, inputs: Array) -> Array:
    """The response from rest at the first time, to an input that is linear between samples."""
    model = _realised(system)
    return _simulated(model, times, inputs, np.zeros_like(model.b))


def driven_response(system: Transfer, times: Array, signal: Callable[[float], float]) -> Array:
    """The response from rest at the first time, to an input that is a function of time."""
    from scipy.integrate import solve_ivp

    model = _realised(system)
    direct: Array = model.d * np.array([signal(time) for time in times.tolist()])
    if not model.b.size or times[0] == times[-1]:
        return direct
    distinct, positions = np.unique(times, return_inverse=True)
    solution = solve_ivp(
        lambda time, state: model.a @ state + model.b * signal(float(time)),
        (times[0], times[-1]),
        np.zeros_like(model.b),
        method="LSODA",
        t_eval=distinct,
        rtol=_RELATIVE_TOLERANCE,
        atol=_ABSOLUTE_TOLERANCE,
        max_step=np.diff(distinct).max(),  # so that no pulse as long as a sample is missed
    )
    if not solution.success:
        raise PolyreplError(f"the response cannot be followed to the end: {solution.message}")
    return np.asarray((model.c @ solution.y)[positions] + direct)


def filtered(system: Transfer, inputs: Array, past_inputs: Array, past_outputs: Array) -> Array:
    """The output of a discrete system. The past runs up to the sample before the first.

    A system that looks p samples ahead gives p fewer outputs.
    """
    from scipy.signal import lfilter, lfiltic

    limits.require("work", float(system.order) * inputs.size)
    ahead = max(-system.excess, 0)
    if inputs.size <= ahead:
        return np.zeros(0)
    b = np.pad(system.numerator, (0, max(system.excess, 0)))[::-1] / system.denominator[-1]
    a = system.denominator[::-1] / system.denominator[-1]
    state = lfiltic(b, a, past_outputs[::-1], np.r_[past_inputs, inputs[:ahead]][::-1])
    return np.asarray(lfilter(b, a, inputs[ahead:], zi=state)[0])


def _realised(system: Transfer) -> _Realisation:
    if system.excess < 0:
        raise PolyreplError(
            f"the system must be proper, and its numerator has degree {len(system.numerator) - 1}"
            f" where its denominator has {len(system.denominator) - 1}"
        )
    order = system.order
    limits.require("work", 1000 * float(order) ** 3)
    with np.errstate(all="ignore"):
        numerator, denominator = (c / system.denominator[-1] for c in system.padded())
    if not np.isfinite([numerator, denominator]).all():
        raise PolyreplError("the coefficients overflow when the denominator is made monic")
    direct = float(numerator[-1])
    a, b = np.eye(order, k=1), np.zeros(order)
    a[-1:], b[-1:] = -denominator[:-1], 1.0
    a, (scale, _) = matrix_balance(a, permute=False, separate=True)
    return _Realisation(a, b / scale, (numerator - direct * denominator)[:-1] * scale, direct)


def _simulated(model: _Realisation, times: Array, inputs: Array, start: Array) -> Array:
    order = model.b.size
    limits.require("work", (float(order) ** 2 + 1000) * times.size)
    limits.require("elements", (order + 2.0) * times.size)
    states = np.zeros((times.size, order + 2))  # then the input, and its rise over the next step
    states[:1, :order], states[:, order] = start, inputs
    states[:-1, order + 1] = np.diff(inputs)
    transitions: dict[float, Array] = {}
    with np.errstate(all="ignore"):
        for k, step in enumerate(np.diff(times).tolist()):
            if step not in transitions:
                if len(transitions) == _STEPS_REMEMBERED:
                    transitions.clear()
                transitions[step] = _transition(model, step)
            states[k + 1, :order] = transitions[step] @ states[k]
        return np.asarray(states[:, :order] @ model.c + model.d * inputs)


def _transition(model: _Realisation, step: float) -> Array:
    order = model.b.size
    rates = np.zeros((order + 2, order + 2))
    rates[:order, :order], rates[:order, order] = model.a * step, model.b * step
    rates[order, order + 1] = 1.0
    return np.asarray(expm(rates)[:order])
