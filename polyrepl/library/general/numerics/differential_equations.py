"""ode: initial value problems."""

import warnings
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.numerics.arguments import Callback, External, FiniteReals
from polyrepl.values.layout import require_size
from polyrepl.values.plain import EMPTY, describe

_SOLVERS = ("adams", "stiff", "rk", "rkf", "fix", "root", "roots", "discrete")
_RELATIVE, _ABSOLUTE = 1e-7, 1e-9
_MOST_STEPS = 50_000  # between two of the times asked for
_LOST = "the solution cannot be followed to the last time within the tolerance"


class _Problem(NamedTuple):
    f: Callback
    initial: Array
    start: float
    times: Array
    rtol: Any = _RELATIVE
    atol: Any = _ABSOLUTE

    def state(self, flat: Array) -> Array:
        return flat.reshape(self.initial.shape, order="F")

    def slope(self, t: float, y: Array) -> Array:
        """Scilab passes over any elements beyond the state's, and scripts rely on it."""
        slopes = self.f.reals(float(t), self.state(y))
        if len(slopes) < len(y):
            name = self.f.function.name
            raise PolyreplError(f"{name} must give {len(y)} numbers, not {len(slopes)}")
        return slopes[: len(y)]


def _integrated(problem: _Problem, jacobian: Callback | None) -> Array:
    """One state a row, by LSODA, which turns to a stiff method when it must."""
    from scipy.integrate import odeint

    def derivative(t: float, y: Array) -> Array | None:
        return (
            jacobian and jacobian.reals(t, problem.state(y), size=y.size**2).reshape(y.size, -1).T
        )

    with warnings.catch_warnings(record=True) as complaints:
        warnings.simplefilter("always")
        states = odeint(
            problem.slope,
            problem.initial.ravel(order="F"),
            np.append(problem.start, problem.times),
            Dfun=jacobian and derivative,
            rtol=problem.rtol,
            atol=problem.atol,
            mxstep=_MOST_STEPS,
            tfirst=True,
        )
    if any(complaint.category.__name__ == "ODEintWarning" for complaint in complaints):
        raise PolyreplError(_LOST)
    return np.asarray(states[1:])


def _stepped(problem: _Problem, method: str, events: Any = None) -> Any:
    """scipy's solution, which can be asked for any time that it reached."""
    from scipy.integrate import solve_ivp

    def finite_slope(t: float, y: Array) -> Array:
        if not np.isfinite(slope := problem.slope(t, y)).all():
            raise PolyreplError(_LOST)
        return slope

    solution = solve_ivp(
        finite_slope,
        (problem.start, problem.times[-1]),
        problem.initial.ravel(order="F"),
        method,
        dense_output=True,
        events=events,
        rtol=max(np.max(problem.rtol), 1e-13),
        atol=problem.atol,
    )
    if not solution.success:
        raise PolyreplError(_LOST)
    return solution


class _Lsoda:
    """odeint keeps its state in globals, so an ode that runs inside one needs another solver."""

    is_running = False

    def states(self, problem: _Problem, jacobian: Callback | None) -> Array:
        if (problem.times == problem.start).all():
            return np.tile(problem.initial.ravel(order="F"), (len(problem.times), 1))
        if self.is_running:
            return np.asarray(_stepped(problem, "Radau").sol(problem.times).T)
        self.is_running = True
        try:
            return _integrated(problem, jacobian)
        finally:
            self.is_running = False


def _until_root(problem: _Problem, surfaces: Callback) -> tuple[Array, Array]:
    """The states up to the first zero of one of the surfaces, and [its time, which ones]."""

    def event(k: int) -> Callable[[float, Array], float]:
        def height(t: float, y: Array) -> float:
            value = float(surfaces.reals(float(t), problem.state(y), size=count)[k])
            return value if value or t != problem.start else np.nan  # a zero at the start is none

        vars(height)["terminal"] = True
        return height

    count = len(surfaces.reals(problem.start, problem.initial))
    solution = _stepped(problem, "Radau", [event(k) for k in range(count)])
    end, met = solution.t[-1], [k + 1 for k in range(count) if solution.t_events[k].size]
    before = problem.times[abs(problem.times - problem.start) < abs(end - problem.start)]
    times = np.append(before, end) if met else problem.times
    return solution.sol(times).T, np.array([end, *met]) if met else EMPTY


def _iterated(problem: _Problem) -> Array:
    """y(k + 1) = f(k, y(k))"""
    k, y, states = problem.start, problem.initial.ravel(order="F"), []
    if (problem.times < k).any() or abs(k) > 1e15:
        raise PolyreplError("the steps must go up from the first one")
    limits.require("work", 1000 * (problem.times[-1] - k))
    for wanted in problem.times:
        while k < wanted:
            k, y = k + 1, problem.slope(k, y)
        states.append(y)
    return np.array(states)


def _problem(arrays: Sequence[Array], f: Callback) -> _Problem:
    initial, start, times, *tolerances = arrays
    if start.size != 1 or initial.size == 0:
        raise PolyreplError("wants a state that is not empty, and one time to start at")
    if any(t.size not in (1, initial.size) or (t < 0).any() for t in tolerances):
        raise PolyreplError("a tolerance must be from 0, and one number or one for each state")
    steps = np.diff(np.append(start, times))
    if (steps > 0).any() and (steps < 0).any():
        raise PolyreplError("the times must all go one way from the start")
    require_size((initial.size, max(initial.size, times.size)))
    bounds = [t.item() if t.size == 1 else t.ravel(order="F") for t in tolerances]
    return _Problem(f, initial, start.item(), times.ravel(), *bounds)


@builtin(
    "y = ode(y0, t0, t, f)",
    "ode(solver, y0, t0, t, rtol, atol, f, jacobian)",
    '[y, found] = ode("root", y0, t0, t, f, count, g)',
    see=["intg", "csim"],
)
def ode(call: Call, *arguments: FiniteReals | External | str) -> tuple[Array, ...]:
    """Solve dy/dt = f(t, y) from y(t0) = y0. The result has the state at each time t, side by side.

    "adams", "stiff", "rk", "rkf" and "fix" all use LSODA, which picks its own method. "root" stops
    where an element of g(t, y) is 0, and tells when and which. "discrete" iterates y = f(k, y).

    --> deff("d = f(t, y)", "d = -y"); ode(1, 0, 0:2, f)
    """
    solver = arguments[0] if arguments and isinstance(arguments[0], str) else "adams"
    if solver not in _SOLVERS:
        known = ", ".join(_SOLVERS)
        raise PolyreplError(
            f"the solver must be one of {known}, not {describe(solver)}", argument=1
        )
    functions = [x for x in arguments if isinstance(x, Callback)]
    first = next((k for k, x in enumerate(arguments) if isinstance(x, Callback)), 0)
    arrays = [x for x in arguments[:first] if isinstance(x, np.ndarray)]
    if not 3 <= len(arrays) <= 5 or len(functions) < 1 + solver.startswith("root"):
        raise PolyreplError("wants y0, t0, the times, any tolerances, and then the functions")
    problem = _problem(arrays, functions[0])
    if problem.times.size == 0:
        return EMPTY, EMPTY
    found: tuple[Array, ...] = ()
    if solver == "discrete":
        states = _iterated(problem)
    elif solver.startswith("root"):
        states, root = _until_root(problem, functions[-1])
        found = (root,)
    else:
        jacobian = functions[1] if functions[1:] else None
        states = call.runtime.state(_Lsoda).states(problem, jacobian)
    return states.T.reshape((len(problem.initial), -1), order="F"), *found
