"""ode: initial value problems."""

from collections.abc import Sequence

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.numerics.ode import Field, Lsoda, Problem, iterated, until_root
from polyrepl.errors import PolyreplError
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.numerics.arguments import Callback, External, FiniteReals
from polyrepl.values.layout import require_size
from polyrepl.values.plain import EMPTY, describe

_SOLVERS = ("adams", "stiff", "rk", "rkf", "fix", "root", "roots", "discrete")


def _field(f: Callback, state: Array, size: int | None = None) -> Field:
    """f gets the solver's flat vectors in the shape of the state."""
    return lambda t, y: f.reals(float(t), y.reshape(state.shape, order="F"), size=size)


def _slope(f: Callback, state: Array) -> Field:
    """Scilab passes over any elements beyond the state's, and scripts rely on it."""
    field = _field(f, state)

    def slope(t: float, y: Array) -> Array:
        if len(slopes := field(t, y)) < len(y):
            raise PolyreplError(f"{f.function.name} must give {len(y)} numbers, not {len(slopes)}")
        return slopes[: len(y)]

    return slope


def _jacobian(f: Callback, state: Array) -> Field:
    field = _field(f, state, state.size**2)
    return lambda t, y: field(t, y).reshape(y.size, -1).T


def _problem(arrays: Sequence[Array], f: Callback) -> Problem:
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
    return Problem(_slope(f, initial), initial.ravel("F"), start.item(), times.ravel(), *bounds)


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
    problem, initial = _problem(arrays, functions[0]), arrays[0]
    if problem.times.size == 0:
        return EMPTY, EMPTY
    found: tuple[Array, ...] = ()
    if solver == "discrete":
        states = iterated(problem)
    elif solver.startswith("root"):
        count = len(functions[-1].reals(problem.start, initial))
        states, root = until_root(problem, _field(functions[-1], initial, count), count)
        found = (root,)
    else:
        jacobian = _jacobian(functions[1], initial) if functions[1:] else None
        states = call.runtime.state(Lsoda).states(problem, jacobian)
    return states.T.reshape((len(initial), -1), order="F"), *found
