"""Time responses. Inputs, states and outputs have a column for each time.

Between two samples the input of a continuous system is a straight line, so the state, the input and
its slope together obey a linear equation without input, and one matrix exponential takes them
across the step with no error but rounding. An input given as a function goes to LSODA instead.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.linalg import expm, matrix_balance

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.control.model import Model, require_order
from polyrepl.engine.control.realisation import controller_companion
from polyrepl.engine.control.transfer import Transfer
from polyrepl.errors import PolyreplError

_RELATIVE_TOLERANCE = 1e-10
_ABSOLUTE_TOLERANCE = 1e-13
_STEPS_REMEMBERED = 100
_TIME_CONSTANTS = 6
_UNDAMPED = 1e-7  # rounding splits a double root by about this much


class Response(NamedTuple):
    outputs: Array
    states: Array


def companion_model(system: Transfer) -> Model:
    """A balanced companion form, in which no coefficient is rounded again."""
    if system.excess < 0:
        raise PolyreplError(
            f"the system must be proper, and its numerator has degree {len(system.numerator) - 1}"
            f" where its denominator has {len(system.denominator) - 1}"
        )
    numerators = np.empty((1, 1), object)
    numerators[0, 0] = system.numerator
    model = controller_companion(numerators, system.denominator)[0]
    a, (scale, _) = matrix_balance(model.a, permute=False, separate=True)
    return Model(a, model.b / scale[:, None], model.c * scale, model.d)


def step_response(model: Model, times: Array) -> Response:
    """The response to a unit step at time 0, on the one input."""
    inputs, rest = np.ones((1, times.size + 1)), np.zeros(model.order)
    return Response(
        *(part[:, 1:] for part in sampled_response(model, np.r_[0, times], inputs, rest))
    )


def impulse_response(model: Model, times: Array) -> Response:
    """The response to an impulse at time 0, without any impulse that passes straight through."""
    inputs, kick = np.zeros((1, times.size + 1)), model.b[:, 0]
    return Response(
        *(part[:, 1:] for part in sampled_response(model, np.r_[0, times], inputs, kick))
    )


def sampled_response(model: Model, times: Array, inputs: Array, start: Array) -> Response:
    """The response from a state at the first time, to an input that is linear between samples."""
    order = model.order
    _require_steps(model, times.size)
    rises = np.diff(inputs, append=inputs[:, -1:])
    rows = np.hstack([np.zeros((times.size, order), start.dtype), inputs.T, rises.T])
    rows[:1, :order] = start
    transitions: dict[float, Array] = {}
    with np.errstate(all="ignore"):
        for k, step in enumerate(np.diff(times).tolist()):
            if step not in transitions:
                if len(transitions) == _STEPS_REMEMBERED:
                    transitions.clear()
                transitions[step] = _transition(model, step)
            rows[k + 1, :order] = transitions[step] @ rows[k]
        return _response(model, rows[:, :order].T, inputs)


def driven_response(
    model: Model, times: Array, signal: Callable[[float], Array], start: Array
) -> Response:
    """The response from a state at the first time, to an input that is a function of time."""
    from scipy.integrate import solve_ivp

    _require_steps(model, times.size)
    inputs = np.array([signal(time) for time in times.tolist()]).T
    if not model.order or times[0] == times[-1]:
        return _response(model, np.tile(start[:, None], times.size), inputs)
    distinct, positions = np.unique(times, return_inverse=True)
    solution = solve_ivp(
        lambda time, state: model.a @ state + model.b @ signal(float(time)),
        (times[0], times[-1]),
        start,
        method="LSODA",
        t_eval=distinct,
        rtol=_RELATIVE_TOLERANCE,
        atol=_ABSOLUTE_TOLERANCE,
        max_step=np.diff(distinct).max(),  # so that no pulse as long as a sample is missed
    )
    if not solution.success:
        raise PolyreplError(f"the response cannot be followed to the end: {solution.message}")
    return _response(model, solution.y[:, positions], inputs)


def discrete_response(model: Model, inputs: Array, start: Array) -> Response:
    """The states have one more column: that after the last input."""
    _require_steps(model, inputs.shape[1])
    with np.errstate(all="ignore"):
        states = np.vstack([start, (model.b @ inputs).T])
        states = states.astype(np.result_type(states, model.a))
        for k in range(inputs.shape[1]):
            states[k + 1] += model.a @ states[k]
        return Response(_response(model, states[:-1].T, inputs).outputs, states.T)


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


def telling_time(poles: Array) -> float:
    """How long a response must run to show what these continuous poles do."""
    poles = poles[np.isfinite(poles)]
    poles = poles[abs(poles) > _UNDAMPED * abs(poles).max(initial=0)]
    rates = np.where(abs(poles.real) > _UNDAMPED * abs(poles), poles.real, -abs(poles) / 8)
    if (rates > 0).any():
        return float(_TIME_CONSTANTS / 2 / rates.max())
    return float((_TIME_CONSTANTS + poles.size / 2) / -rates.max()) if poles.size else 10.0


def sample_count(poles: Array, duration: float) -> int:
    """Enough samples for a smooth picture of the fastest oscillation."""
    return int(np.clip(3 * duration * abs(poles.imag).max(initial=0), 500, 20_000)) + 1


def _require_steps(model: Model, count: int) -> None:
    width = model.order + 2.0 * sum(model.shape)
    require_order(width)
    limits.require("work", (width**2 + 1000) * count)
    limits.require("elements", width * count)


def _response(model: Model, states: Array, inputs: Array) -> Response:
    return Response(model.c @ states + model.d @ inputs, states)


def _transition(model: Model, step: float) -> Array:
    order, count = model.b.shape
    rates = np.zeros((order + 2 * count,) * 2)
    rates[:order, :order], rates[:order, order : order + count] = model.a * step, model.b * step
    rates[order : order + count, order + count :] = np.eye(count)
    return np.asarray(expm(rates)[:order])
