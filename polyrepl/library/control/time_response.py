"""The response to a signal in time."""

from collections.abc import Callable, Sequence

import numpy as np

from polyrepl import limits
from polyrepl.engine.algebra import ratios
from polyrepl.engine.arrays import Array
from polyrepl.engine.control import simulation, staircase
from polyrepl.engine.control.model import Model, require_real_and_finite
from polyrepl.engine.control.simulation import Response
from polyrepl.engine.control.step_figures import step_figures
from polyrepl.errors import PolyreplError, warn
from polyrepl.kinds.rational.value import Rational
from polyrepl.kinds.state_space.value import StateSpace
from polyrepl.library.arguments import Matrix, RealVector, Square, Vector, to_reals
from polyrepl.library.control.systems import (
    Linear,
    LinearSystem,
    Realised,
    RealMatrix,
    period_of,
    proper_model,
    rational_of,
    require_size,
    state_space_of,
    transfers,
)
from polyrepl.library.declare import Call, builtin
from polyrepl.values.base import Function, Value, size_text
from polyrepl.values.cells import Struct
from polyrepl.values.lists import List
from polyrepl.values.plain import EMPTY, describe

_FIGURES = ("RiseTime", "SettlingTime", "Overshoot", "Peak", "PeakTime", "SteadyState")


def simulated_model(system: LinearSystem, states_matter: bool) -> tuple[Model, Array]:
    """Its matrices and its initial state. A lone rational is quickest in companion form."""
    if isinstance(system, Rational) and system.shape == (1, 1) and not states_matter:
        model = simulation.companion_model(transfers(system)[0])
        return model, np.zeros(model.order)
    realised = state_space_of(system)
    return proper_model(realised), realised.start


def initial_state(given: Array, default: Array) -> Array:
    if given.size != default.size and given.any():
        raise PolyreplError(
            f"the initial state must have {default.size} elements, not {given.size}"
        )
    return given.ravel() if given.size == default.size else 0 * default if given.size else default


def require_times(t: Array) -> None:
    if not (np.isfinite(t).all() and (np.diff(t) >= 0).all()):
        raise PolyreplError("the times must be finite and rising")


@builtin(
    'csim("step", t, system)',
    'csim("impulse", t, system)',
    "[y, x] = csim(u, t, system, x0)",
    see=["flts", "stepinfo", "syslin"],
)
def csim(
    call: Call,
    u: str | Function | List | Matrix,
    t: RealVector,
    system: Linear,
    state: RealMatrix = EMPTY,
    tolerances: Matrix = EMPTY,
) -> tuple[Array, Array]:
    """The response of a continuous system at the times t, with a row for each output.

    A step or an impulse comes at time 0, to a system at rest. Any other input starts at t(1), from
    the state x0: it is a function of time, list(function, parameters), or a column for each time,
    joined by straight lines. Only a function's response has an error of integration, about 1e-10.

    --> csim("step", 0:3, syslin("c", 1, 1 + %s))
    """
    require_times(t)
    if period_of(system) is not None:
        warn("csim: the system is taken to be continuous; flts simulates a discrete one")
    model, start = simulated_model(system, call.nargout > 1 or bool(state.any()))
    require_real_and_finite(*model, start)
    respond = _responder(u, t, model, initial_state(state, start))
    return respond() if t.size else (EMPTY, EMPTY)


def _responder(
    u: str | Function | List | Array, t: Array, model: Model, start: Array
) -> Callable[[], Response]:
    count = model.shape[1]
    if isinstance(u, np.ndarray):
        samples = u.reshape(1, -1) if count == 1 and u.size in u.shape else u
        if samples.size and len(samples) != count:
            raise PolyreplError(f"wanted a row for each of {count} inputs, not {len(samples)}")
        if samples.shape[1] != t.size:
            raise PolyreplError(
                f"wanted an input for each of {t.size} times, not {samples.shape[1]}"
            )
        return lambda: simulation.sampled_response(model, t, samples, start)
    if not isinstance(u, str):
        signal = _signal(u.items if isinstance(u, List) else [u], count)
        return lambda: simulation.driven_response(model, t, signal, start)
    if not u.startswith(("ste", "imp")):
        raise PolyreplError(
            f'argument 1 must be "step" or "impulse", not {describe(u)}', argument=1
        )
    if count != 1:
        raise PolyreplError(f"a step or an impulse wants a system of one input, not {count}")
    respond = simulation.step_response if u.startswith("ste") else simulation.impulse_response
    return lambda: respond(model, t)


def _signal(items: Sequence[Value], count: int) -> Callable[[float], Array]:
    function = items[0] if items else None
    if not isinstance(function, Function):
        raise PolyreplError("a list as the input must start with a function", argument=1)

    def at(time: float) -> Array:
        result = function.call([time, *items[1:]])
        numbers = None if isinstance(result, tuple) else to_reals(result)
        if numbers is None or numbers.size != count or not np.isfinite(numbers).all():
            raise PolyreplError(f"{function.name} must give a finite real number for each input")
        return numbers.ravel()

    return at


@builtin("flts(u, h)", "flts(u, h, past)", "[y, x] = flts(u, S, x0)", see=["csim", "ltitr", "ldiv"])
def flts(u: Matrix, system: Linear, past: Matrix = EMPTY) -> tuple[Array, ...]:
    """The response of a discrete system to the samples u, which have a row for each input.

    In state space it starts from x0, and x is the state after the last sample. For a transfer
    function of one input and one output, past may hold the samples before: a row of inputs over a
    row of outputs. A system that looks p samples ahead gives p fewer.

    --> flts([1 0 0 0], syslin("d", %z, %z - 0.5))
    """
    outputs, inputs = system.shape
    if len(u) != inputs:
        sizes = f"{size_text(u.shape)} samples for {size_text(system.shape)}"
        raise PolyreplError(f"wanted a row of samples for each input, not {sizes}")
    if isinstance(system, StateSpace) and system.is_proper:
        y, x = simulation.discrete_response(system.model, u, initial_state(past, system.start))
        return y, x[:, -1:]
    if not (past.size or isinstance(system, Rational)) and (s := state_space_of(system)).is_proper:
        return flts(u, s)
    if past.size and (len(past) != 2 or system.shape != (1, 1)):
        raise PolyreplError("the past is two rows, for one input and one output", argument=3)
    limits.require("elements", outputs * u.size)
    before = past if past.size else np.zeros((2, 0))
    channels = enumerate(transfers(rational_of(system)))
    parts = [simulation.filtered(h, u[k // outputs], before[0], before[1]) for k, h in channels]
    length = min(map(len, parts))
    return (np.reshape([p[:length] for p in parts], (inputs, outputs, length)).sum(0),)


@builtin("dsimul(S, u)", see=["flts", "ltitr"])
def dsimul(system: Realised, u: Matrix) -> Array:
    """The outputs of a discrete system, from its initial state, for the samples u.

    --> dsimul(syslin("d", 0.5, 1, 1), [1 0 0 0])
    """
    return flts(u, system)[0]


@builtin("X = ltitr(A, B, U, x0)", "[last, X] = ltitr(A, B, U, x0)", see=["flts", "dsimul"])
def ltitr(call: Call, a: Square, b: Matrix, u: Matrix, start: Vector = EMPTY) -> tuple[Array, ...]:
    """The states of x(k+1) = A*x(k) + B*u(k), a column for each of U's, and the state after them.

    --> ltitr(0.5, 1, [1 2 3], 4)
    """
    model = Model(
        a, require_size(b, (len(a), len(u)), "B"), np.zeros((0, len(a))), np.zeros((0, len(u)))
    )
    states = simulation.discrete_response(model, u, initial_state(start, np.zeros(len(a)))).states
    return (states[:, -1:], states[:, :-1]) if call.nargout > 1 else (states[:, :-1],)


@builtin(
    "stepinfo(system)",
    'stepinfo(system, "SettlingTimeThreshold", share)',
    'stepinfo(system, "RiseTimeLimits", [low high])',
    see=["csim", "damp"],
)
def stepinfo(system: Linear, *options: Value) -> Struct:
    """The figures of the step response, found by solving and not on a grid.

    RiseTime runs from 10% to 90% of SteadyState, and after SettlingTime the response stays within
    2% of it. Overshoot is in percent. Peak is the largest size, and PeakTime is Inf if that is only
    approached. For an unstable system these two are Inf, and the others Nan.

    --> stepinfo(syslin("c", 1, %s^2 + %s + 1))
    """
    if system.shape != (1, 1):
        raise PolyreplError(f"wanted one input and one output, not {size_text(system.shape)}")
    (h,) = transfers(system)
    band, rise = _step_levels(options)
    model = _visible_model(system)
    require_real_and_finite(*model)
    figures = step_figures(model, h.period, h.steady_gain(), band, rise)
    return Struct.record({name: float(x) for name, x in zip(_FIGURES, figures, strict=True)})


def _visible_model(system: LinearSystem) -> Model:
    """Without cancelled poles, which may be unstable and yet leave the response as it is."""
    if isinstance(system, Rational):
        return simulated_model(system.each(ratios.cancel), False)[0]
    model = simulated_model(system, False)[0]
    least = staircase.safely_minimal(model)[0]
    return least if least.order < model.order else model


def _step_levels(options: Sequence[Value]) -> tuple[float, tuple[float, float]]:
    levels = {"settlingtimethreshold": [0.02], "risetimelimits": [0.1, 0.9]}
    for k in range(0, len(options), 2):
        name, shares = options[k], to_reals(options[k + 1]) if options[k + 1 :] else None
        known = levels.get(name.lower()) if isinstance(name, str) else None
        if known is None or shares is None or shares.size != len(known):
            raise PolyreplError(
                'wanted "SettlingTimeThreshold", share or "RiseTimeLimits", [low high]'
            )
        known[:] = shares.ravel().tolist()
    (band,), (low, high) = levels.values()
    if not (0 < band < 1 and 0 <= low < high <= 1):
        raise PolyreplError("the shares must lie between 0 and 1, and the limits must rise")
    return band, (low, high)
