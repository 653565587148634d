"""The response to a signal in time."""

from collections.abc import Callable, Sequence

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.control.transfer import Transfer
from polyrepl.errors import PolyreplError, warn
from polyrepl.library.arguments import Matrix, RealVector, to_real
from polyrepl.library.control.systems import (
    AnyTransfers,
    RealOutputs,
    transfers,
)
from polyrepl.library.declare import Call, builtin
from polyrepl.library.state_space import state_space_refusal
from polyrepl.values.base import Function, Value, size_text
from polyrepl.values.lists import List
from polyrepl.values.plain import EMPTY, describe


@builtin('csim("step", t, h)', 'csim("impulse", t, h)', "csim(u, t, h)", see=["flts", "syslin"])
def csim(
    call: Call,
    u: str | Function | List | RealVector,
    t: RealVector,
    h: RealOutputs,
    state: Matrix = EMPTY,
    tolerances: Matrix = EMPTY,
) -> Array:
    """The response of a continuous system at the times t, with a row for each output.

    A step or an impulse comes at time 0. Any other input starts at t(1), with the system at rest:
    it is a function of time, list(function, parameters), or a value for each time, joined by
    straight lines. Only a function's response has an error of integration, about 1e-10.

    --> csim("step", 0:3, syslin("c", 1, 1 + %s))
    """
    if call.nargout > 1 or state.any():
        raise state_space_refusal()
    if not (np.isfinite(t).all() and (np.diff(t) >= 0).all()):
        raise PolyreplError("the times must be finite and rising", argument=2)
    if h[0].period is not None:
        warn("csim: the system is taken to be continuous; flts simulates a discrete one")
    limits.require("elements", len(h) * t.size)
    respond = _responder(u, t)
    return np.array([respond(system) for system in h]) if t.size else EMPTY


def _responder(u: str | Function | List | Array, t: Array) -> Callable[[Transfer], Array]:
    from polyrepl.engine.control import simulation

    if isinstance(u, np.ndarray):
        if u.size != t.size:
            raise PolyreplError(f"wanted an input for each of {t.size} times, not {u.size}")
        return lambda system: simulation.sampled_response(system, t, u)
    if not isinstance(u, str):
        signal = _signal(u.items if isinstance(u, List) else [u])
        return lambda system: simulation.driven_response(system, t, signal)
    if u.startswith("ste"):
        return lambda system: simulation.step_response(system, t)
    if u.startswith("imp"):
        return lambda system: simulation.impulse_response(system, t)
    raise PolyreplError(f'argument 1 must be "step" or "impulse", not {describe(u)}', argument=1)


def _signal(items: Sequence[Value]) -> Callable[[float], float]:
    function = items[0] if items else None
    if not isinstance(function, Function):
        raise PolyreplError("a list as the input must start with a function", argument=1)

    def at(time: float) -> float:
        result = function.call([time, *items[1:]])
        number = None if isinstance(result, tuple) else to_real(result)
        if number is None or not np.isfinite(number):
            raise PolyreplError(f"{function.name} must give one finite real number at each time")
        return number

    return at


@builtin("flts(u, h)", "flts(u, h, past)", see=["csim", "ldiv"])
def flts(u: Matrix, h: AnyTransfers, past: Matrix = EMPTY) -> Array:
    """The response of a discrete system to the samples u, which have a row for each input.

    For one input and one output, past may hold the samples before: a row of inputs over a row of
    outputs. A system that looks p samples ahead gives p fewer.

    --> flts([1 0 0 0], syslin("d", %z, %z - 0.5))
    """
    from polyrepl.engine.control.simulation import filtered

    outputs, inputs = h.shape[:2]
    if len(h.shape) > 2 or len(u) != inputs:
        sizes = f"{size_text(u.shape)} samples for {h.describe()}"
        raise PolyreplError(f"wanted a row of samples for each input, not {sizes}")
    if past.size and (len(past) != 2 or h.shape != (1, 1)):
        raise PolyreplError("the past is two rows, for one input and one output", argument=3)
    limits.require("elements", outputs * u.size)
    before = past if past.size else np.zeros((2, 0))
    parts = [filtered(s, u[k // outputs], before[0], before[1]) for k, s in enumerate(transfers(h))]
    length = min(map(len, parts))
    return np.asarray(np.reshape([p[:length] for p in parts], (inputs, outputs, length)).sum(0))
