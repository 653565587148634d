"""Responses in time. Results have a row for each time, and without results they are drawn."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.control import simulation
from polyrepl.engine.control.model import Model, require_real_and_finite
from polyrepl.engine.control.simulation import Response
from polyrepl.engine.control.transfer import continuous_equivalents
from polyrepl.errors import PolyreplError
from polyrepl.kinds.state_space.value import StateSpace
from polyrepl.library.arguments import to_reals
from polyrepl.library.control import chart
from polyrepl.library.control.systems import LinearSystem, period_of
from polyrepl.library.control.time_response import initial_state, require_times, simulated_model
from polyrepl.library.control.zeros_and_poles import poles_of
from polyrepl.library.declare import Call, builtin
from polyrepl.library.dialects.matlab.control.charts import Styled, split_systems
from polyrepl.library.graphics.target import require_drawable
from polyrepl.plotting.colours import cycled
from polyrepl.plotting.figure import Curve
from polyrepl.values.base import Value
from polyrepl.values.plain import EMPTY, describe

_ON_THE_GRID = 1e-6  # of a period: how far a given time may be from a sampling instant

# The responses of a model, one for each input that is tried, given its period and the times.
Experiment = Callable[[Model, float | None, Array], list[Response]]
Shown = tuple[Array, ...] | None


@builtin(
    "step(system)",
    "step(G, linespec, H, ..., t)",
    "[y, t, x] = step(system, t)",
    see=["stepinfo", "impulse", "lsim", "csim"],
)
def step(call: Call, first: Value, *rest: Value) -> Shown:
    """The response to a unit step. t is the times, or the last time. Each input gives a page of y.

    --> y = step(tf(1, [1 1]), 0:3)
    """

    def experiment(model: Model, period: float | None, t: Array) -> list[Response]:
        if period is None:
            return [simulation.step_response(one, t) for one in _by_input(model)]
        return [
            _at_samples(one, period, t, np.ones, np.zeros(model.order)) for one in _by_input(model)
        ]

    systems, numbers = _split(call, [first, *rest], range(2))
    return _shown(call, "Step response", systems, *numbers, experiment=experiment)


@builtin("impulse(system)", "[y, t, x] = impulse(system, t)", see=["step", "lsim"])
def impulse(call: Call, first: Value, *rest: Value) -> Shown:
    """As `step`, for an impulse of area 1. In discrete time it is one sample of height 1/Ts.

    --> y = impulse(tf(1, [1 1]), 0:3)
    """

    def experiment(model: Model, period: float | None, t: Array) -> list[Response]:
        if period is None:
            return [simulation.impulse_response(one, t) for one in _by_input(model)]
        rest = np.zeros(model.order)
        return [
            _at_samples(one, period, t, lambda shape: np.eye(*shape) / period, rest)
            for one in _by_input(model)
        ]

    systems, numbers = _split(call, [first, *rest], range(2))
    return _shown(call, "Impulse response", systems, *numbers, experiment=experiment)


@builtin("initial(S, x0)", "[y, t, x] = initial(S, x0, t)", see=["step", "lsim"])
def initial(call: Call, first: Value, *rest: Value) -> Shown:
    """The response of a state-space system without input, from the state x0.

    --> y = initial(ss(-1, 1, 1, 0), 2, 0:3)
    """
    systems, (state, *times) = _split(call, [first, *rest], range(1, 3))
    if not all(isinstance(system, StateSpace) for system, _ in systems):
        raise PolyreplError("an initial state wants a system in state space", argument=1)

    def experiment(model: Model, period: float | None, t: Array) -> list[Response]:
        start = initial_state(state, np.zeros(model.order))
        if period is not None:
            return [_at_samples(model, period, t, np.zeros, start)]
        kicked = model._replace(b=start[:, None], d=np.zeros((len(model.c), 1)))
        return [simulation.impulse_response(kicked, t)]

    systems = [styled._replace(system=_with_an_input(styled.system)) for styled in systems]
    return _shown(call, "Response to initial conditions", systems, *times, experiment=experiment)


def _with_an_input(system: LinearSystem) -> LinearSystem:
    """`ss(A, [], C, [])` gets one that has no effect."""
    if system.shape[1] or not isinstance(system, StateSpace):
        return system
    a, _, c, _ = system.model
    return StateSpace.of(Model(a, np.zeros((len(a), 1)), c, np.zeros((len(c), 1))), system.domain)


@builtin("lsim(system, u, t)", "[y, t, x] = lsim(system, u, t, x0)", see=["step", "csim", "flts"])
def lsim(call: Call, first: Value, *rest: Value) -> Shown:
    """The response to the samples u, a row for each time, which straight lines join.

    --> y = lsim(tf(1, [1 1]), [0 1 1 1], 0:3)
    """
    systems, numbers = _split(call, [first, *rest], range(1, 4))
    u, t, state = [*numbers, EMPTY, EMPTY][:3]
    system = systems[0].system
    samples = u.reshape(1, -1) if u.size in u.shape and system.shape[1] == 1 else u.T
    samples = u if len(samples) != system.shape[1] == len(u) else samples
    if not t.size and (spacing := period_of(system)):
        t = spacing * np.arange(samples.shape[1])
    if state.any() and not isinstance(system, StateSpace):
        raise PolyreplError("an initial state wants a system in state space", argument=4)

    def experiment(model: Model, period: float | None, t: Array) -> list[Response]:
        if samples.shape != (model.shape[1], t.size):
            raise PolyreplError(
                f"u must have {t.size} rows, one for each time, and {model.shape[1]} columns"
            )
        start = initial_state(state, np.zeros(model.order))
        if period is None:
            return [simulation.sampled_response(model, t, samples, start)]
        if system.domain != "d" and abs(np.diff(t) / period - 1).max(initial=0) > _ON_THE_GRID:
            raise PolyreplError(f"the times must be one sampling period apart, which is {period:g}")
        y, x = simulation.discrete_response(model, samples, start)
        return [Response(y, x[:, :-1])]

    if t.size < 2:
        raise PolyreplError("wanted two times or more", argument=3)
    return _shown(call, "Simulated response", systems, t, experiment=experiment)


def _split(
    call: Call, arguments: Sequence[Value], counts: range
) -> tuple[list[Styled], list[Array]]:
    systems, rest = split_systems(call, arguments)
    numbers = []
    for value in rest:
        if (array := to_reals(value)) is None or array.ndim > 2:
            raise PolyreplError(
                f"wanted systems, line specifications and real numbers, not {describe(value)}"
            )
        numbers.append(array)
    if len(numbers) not in counts:
        raise PolyreplError(
            f"wanted {counts[0]} to {counts[-1]} matrices after the systems, not {len(numbers)}"
        )
    return systems, numbers


def _by_input(model: Model) -> list[Model]:
    return [model.part(slice(None), slice(k, k + 1)) for k in range(model.shape[1])]


def _at_samples(
    model: Model, period: float, t: Array, signal: Callable[[tuple[int, int]], Array], start: Array
) -> Response:
    instants = np.rint(t / period)
    if abs(t / period - instants).max() > _ON_THE_GRID or instants[0] < 0:
        raise PolyreplError(
            f"the times must be multiples of the sampling period, {period:g}, from 0"
        )
    limits.require("elements", (instants[-1] + 1) * (model.shape[1] + 1))
    response = simulation.discrete_response(
        model, signal((model.shape[1], int(instants[-1]) + 1)), start
    )
    return Response(*(part[:, instants.astype(int)] for part in response))


def _times(given: Array, system: LinearSystem, everyone: list[Styled]) -> Array:
    if given.size > 1:
        require_times(given.ravel())
        return given.ravel()
    poles = [continuous_equivalents(poles_of(s), period_of(s)) for s, _ in everyone]
    last = given.item() if given.size else max(map(simulation.telling_time, poles))
    if not 0 < last < np.inf:
        raise PolyreplError("the last time must be positive and finite")
    if period := period_of(system):
        count = max(last / period + _ON_THE_GRID, 0 if given.size else 10)
        limits.require("elements", count)
        return period * np.arange(int(count) + 1.0)
    return np.linspace(0, last, simulation.sample_count(poles_of(system), last))


def _shown(
    call: Call, title: str, systems: list[Styled], times: Array = EMPTY, *, experiment: Experiment
) -> Shown:
    lines = []
    for system, look in systems:
        if 0 in system.shape:
            raise PolyreplError("the system must have an input and an output")
        model, period = simulated_model(system, False)[0], period_of(system)
        require_real_and_finite(*model)
        t = _times(times, system, systems)
        y, x = (
            np.stack([part.T for part in parts], axis=2)
            for parts in zip(*experiment(model, period, t), strict=True)
        )
        if call.nargout:
            return y, t[:, None], x if isinstance(system, StateSpace) else EMPTY
        require_drawable(y[0].size)
        held: dict[str, Any] = {} if period is None else {"joining": "steps"}
        lines += [(t, column, held | look) for column in y.reshape(t.size, -1, order="F").T]
    target = chart.start(call, "time")
    chart.name_axes(target.axes, title, "Time (s)", "Amplitude")
    numbered = enumerate(lines, len(target.curves()))
    target.add_plot(
        [replace(Curve(t, y, colour=cycled(k)), **look) for k, (t, y, look) in numbered]
    )
    return None
