"""Initial value problems, by the solvers of scipy.integrate."""

import warnings
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError

_MOST_STEPS = 50_000  # between two of the times asked for
_LOST = "the solution cannot be followed to the last time within the tolerance"

Field = Callable[[float, Array], Array]  # of the time and the state, which is 1-D


class Problem(NamedTuple):
    slope: Field
    initial: Array
    start: float
    times: Array
    rtol: Any = 1e-7
    atol: Any = 1e-9


def _integrated(problem: Problem, jacobian: Field | None) -> Array:
    """One state a row, by LSODA, which turns to a stiff method when it must."""
    from scipy.integrate import odeint

    with warnings.catch_warnings(record=True) as complaints:
        warnings.simplefilter("always")
        states = odeint(
            problem.slope,
            problem.initial,
            np.append(problem.start, problem.times),
            Dfun=jacobian,
            rtol=problem.rtol,
            atol=problem.atol,
            mxstep=_MOST_STEPS,
            tfirst=True,
        )
    if any(complaint.category.__name__ == "ODEintWarning" for complaint in complaints):
        raise PolyreplError(_LOST)
    return np.asarray(states[1:])


def _stepped(problem: Problem, method: str, events: Any = None) -> Any:
    """scipy's solution, which can be asked for any time that it reached."""
    from scipy.integrate import solve_ivp

    def finite_slope(t: float, y: Array) -> Array:
        if not np.isfinite(slope := problem.slope(t, y)).all():
            raise PolyreplError(_LOST)
        return slope

    solution = solve_ivp(
        finite_slope,
        (problem.start, problem.times[-1]),
        problem.initial,
        method,
        dense_output=True,
        events=events,
        rtol=max(np.max(problem.rtol), 1e-13),
        atol=problem.atol,
    )
    if not solution.success:
        raise PolyreplError(_LOST)
    return solution


class Lsoda:
    """odeint keeps its state in globals, so an ode that runs inside one needs another solver."""

    is_running = False

    def states(self, problem: Problem, jacobian: Field | None) -> Array:
        if (problem.times == problem.start).all():
            return np.tile(problem.initial, (len(problem.times), 1))
        if self.is_running:
            return np.asarray(_stepped(problem, "Radau").sol(problem.times).T)
        self.is_running = True
        try:
            return _integrated(problem, jacobian)
        finally:
            self.is_running = False


def until_root(problem: Problem, surfaces: Field, count: int) -> tuple[Array, Array]:
    """The states up to the first zero of one of the surfaces, and [its time, which ones]."""

    def event(k: int) -> Callable[[float, Array], float]:
        def height(t: float, y: Array) -> float:
            value = float(surfaces(t, y)[k])
            return value if value or t != problem.start else np.nan  # a zero at the start is none

        vars(height)["terminal"] = True
        return height

    solution = _stepped(problem, "Radau", [event(k) for k in range(count)])
    end, met = solution.t[-1], [k + 1 for k in range(count) if solution.t_events[k].size]
    before = problem.times[abs(problem.times - problem.start) < abs(end - problem.start)]
    times = np.append(before, end) if met else problem.times
    return solution.sol(times).T, np.array([end, *met] if met else [])


def iterated(problem: Problem) -> Array:
    """y(k + 1) = f(k, y(k))"""
    k, y, states = problem.start, problem.initial, []
    if (problem.times < k).any() or abs(k) > 1e15:
        raise PolyreplError("the steps must go up from the first one")
    limits.require("work", 1000 * (problem.times[-1] - k))
    for wanted in problem.times:
        while k < wanted:
            k, y = k + 1, problem.slope(k, y)
        states.append(y)
    return np.array(states)
