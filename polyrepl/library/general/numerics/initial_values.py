"""MATLAB's and Octave's solvers of initial value problems."""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import count
from typing import Any

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.numerics.ode import Lsoda, Problem
from polyrepl.errors import PolyreplError, warn
from polyrepl.library.arguments import Numbers, Omitted, to_numbers, to_reals
from polyrepl.library.declare import Call, Declaration, builtin, declare
from polyrepl.library.general.numerics.arguments import Callback, FiniteReals, Samples
from polyrepl.library.general.numerics.options import amount, function_of, option, refuse_options
from polyrepl.values.base import Function, Value
from polyrepl.values.cells import Struct
from polyrepl.values.layout import require_size
from polyrepl.values.plain import to_value
from polyrepl.values.subscripts import as_tuple

_WORK_PER_SLOPE = 100_000  # so that the limit on work ends a run that would take hours
_DENSE_OUTPUT = "interpolant"


class _Interpolant(Function):
    """The solution between the steps, as a value that a struct can hold."""

    name = _DENSE_OUTPUT

    def __init__(self, solution: Any) -> None:
        self._solution = solution

    @property
    def type_name(self) -> str:
        return "fptr"

    def call(self, arguments: Sequence[Value], nargout: int = 1, named: Any = None) -> Value:
        times = to_reals(arguments[0]) if len(arguments) == 1 else None
        low, high = self._solution.t_min, self._solution.t_max
        if times is None or not (times.size and ((low <= times) & (times <= high)).all()):
            raise PolyreplError(f"wants times from {low:g} to {high:g}")
        return to_value(self._solution(times.ravel(order="F")))


def _matrix_option(value: Value, extras: Sequence[Value], n: int) -> Callable[..., Array]:
    if isinstance(value, Function):
        f = Callback(value, extras)
        return lambda t, y: f.numbers(f.results([t, y[:, None]]), n * n).reshape(n, n).T
    matrix = to_numbers(value)
    if matrix is None or matrix.shape != (n, n):
        raise PolyreplError(f"Mass and Jacobian must be {n}x{n}, or functions of t and y")
    return lambda t, y: matrix


def _slope(f: Callback, options: Struct | None, n: int) -> Callable[[float, Array], Array]:
    given, calls = option(options, "Mass"), count()
    mass = None if given is None else _matrix_option(given, f.extras, n)

    def slope(t: float, y: Array) -> Array:
        limits.require("work", next(calls) * _WORK_PER_SLOPE)
        force = f.numbers(f.results([float(t), y[:, None]]), n)
        if force.dtype.kind == "c" and y.dtype.kind != "c" and force.imag.any():
            raise PolyreplError("the slope is complex, and so y0 must be")
        force = force.real if y.dtype.kind != "c" else force
        try:
            return force if mass is None else np.linalg.solve(mass(t, y), force)
        except np.linalg.LinAlgError:
            raise PolyreplError("the mass matrix is singular") from None

    return slope


def _events(f: Callback, t: float, y: Array) -> list[Any]:
    """MATLAB's [value, isterminal, direction] = events(t, y), as a function for each value."""

    @lru_cache(maxsize=1)
    def results(t: float, y: tuple[float, ...]) -> list[Array]:
        return [f.numbers(part).real for part in as_tuple(f.results([t, np.c_[[*y]]], 3))]

    def event(k: int, stops: float, direction: float) -> Any:
        def height(time: float, state: Array) -> float:
            value = float(results(float(time), tuple(state))[0][k])
            return value if value or time != t else math.nan  # a zero at the start is none

        vars(height).update(terminal=bool(stops), direction=direction)
        return height

    values, *rest = results(t, tuple(y))
    return list(map(event, range(len(values)), *(np.resize(part, len(values)) for part in rest)))


def _solved(method: str, f: Callback, span: Array, y0: Array, options: Struct | None) -> Any:
    from scipy.integrate import solve_ivp

    from polyrepl.engine.numerics.runge_kutta import PAIRS

    refuse_options(options, "NonNegative", "NormControl", "OutputFcn", "Stats")
    atol = 1e-6 if (given := option(options, "AbsTol")) is None else to_reals(given)
    if atol is None or np.size(atol) not in (1, len(y0)) or not np.min(atol) > 0:
        raise PolyreplError("AbsTol must be positive: one number, or one for each unknown")
    length = abs(span[-1] - span[0])
    settings: dict[str, Any] = {
        "rtol": max(amount(options, "RelTol", 1e-3), 1e-13),
        "atol": np.resize(atol, len(y0)),
        "max_step": amount(options, "MaxStep", 0) or 0.1 * length,
        "first_step": min(amount(options, "InitialStep", 0), length) or None,
    }
    jacobian, events = option(options, "Jacobian"), option(options, "Events")
    if jacobian is not None and method not in PAIRS and option(options, "Mass") is None:
        settings["jac"] = _matrix_option(jacobian, f.extras, len(y0))
    if isinstance(events, Function):
        settings["events"] = _events(Callback(events, f.extras), float(span[0]), y0)
    elif events is not None:
        raise PolyreplError("Events must be a function")
    first = f.numbers(f.results([float(span[0]), y0[:, None]]), len(y0))
    if not np.isfinite([first, y0]).all():
        raise PolyreplError("the state and its slope must be finite at the start")
    slope, y0 = _slope(f, options, len(y0)), y0.astype(np.result_type(y0, first))
    found = solve_ivp(slope, span[[0, -1]], y0, PAIRS.get(method, method), None, True, **settings)
    if len(found.t) < 2:
        raise PolyreplError("no step meets the tolerance")
    if not found.success:
        warn(f"Warning: the tolerance cannot be met beyond t = {found.t[-1]:.6e}")
    return found


def _event_table(found: Any) -> tuple[Array, Array, Array]:
    """The times, the states and which event it was, a row for each."""
    which = [k + 1.0 for k, times in enumerate(found.t_events or ()) for _ in times]
    if not which:
        return (np.zeros((0, 0)),) * 3
    times = np.concatenate(found.t_events)
    order = abs(times - found.t[0]).argsort(kind="stable")
    return times[order, None], found.sol(times[order]).T, np.array(which)[order, None]


def _solver(name: str, method: str, summary: str, *aliases: str) -> Declaration:
    def solve(
        call: Call,
        f: Function | str,
        times: Samples,
        y0: Numbers,
        options: Struct | Omitted | None = None,
        *extras: Value,
    ) -> Any:
        span, chosen = times.ravel(), options if isinstance(options, Struct) else None
        if len(span) < 2 or abs(np.sign(np.diff(span)).sum()) < len(span) - 1 or not y0.size:
            raise PolyreplError("wants two or more times that rise or fall, and a first state")
        found = _solved(method, Callback(function_of(call, f), extras), span, y0.T.ravel(), chosen)
        if call.nargout < 2:
            fields = {"solver": name, "x": found.t, "y": found.y}
            if found.t_events:
                fields |= zip(
                    ("xe", "ye", "ie"), map(np.transpose, _event_table(found)), strict=True
                )
            values = {key: to_value(value) for key, value in fields.items()}
            return Struct.record(values | {_DENSE_OUTPUT: _Interpolant(found.sol)})
        if len(span) > 2:
            t = span[abs(span - span[0]) <= abs(found.t[-1] - span[0])]
            t = np.append(t, found.t[-1]) if found.status == 1 else t
        else:
            require_size((len(found.t), parts := max(1, amount(chosen, "Refine", 1))))
            steps = np.arange(len(found.t))
            t = np.interp(np.arange(steps[-1] * int(parts) + 1) / int(parts), steps, found.t)
        y = found.y if np.array_equal(t, found.t) else found.sol(t)
        return t[:, None], y.T, *_event_table(found)

    doc = f"""Solve y' = f(t, y) {summary}.

    y has a row for each step, or for each of the times if there are more than two. The tolerances
    are 1e-3 relative and 1e-6 absolute. One result is a struct for `deval`.

    --> [t, y] = {name}("@(t, y) -y", [0 0.5 1], 1)
    """
    forms = f"[t, y] = {name}(f, times, y0)", f"[t, y, te, ye, ie] = {name}(f, times, y0, options)"
    return declare(solve, *forms, doc=doc, see=["odeset", "deval", "ode"], aliases=aliases)


DECLARED = (
    _solver("ode45", "RK45", "by Dormand and Prince's pair, with Octave's choice of steps"),
    _solver("ode23", "RK23", "by Bogacki and Shampine's pair, with Octave's choice of steps"),
    _solver("ode113", "LSODA", "by Adams's methods, or by backward differences where it is stiff"),
    _solver("ode15s", "BDF", "where it is stiff, by backward differences"),
    _solver(
        "ode23s", "Radau", "where it is stiff, by Radau's implicit method", "ode23t", "ode23tb"
    ),
)


@builtin("deval(solution, times)", see=["ode45"])
def deval(first: Struct | FiniteReals, second: Struct | FiniteReals) -> Any:
    """The solution that ode45 gave as one result, at any times: a column for each.

    --> deval(ode45("@(t, y) -y", [0 1], 1), 0.5)
    """
    solution, times = (first, second) if isinstance(first, Struct) else (second, first)
    if not isinstance(dense := option(solution, _DENSE_OUTPUT), _Interpolant):
        raise PolyreplError("wants the struct that a solver such as ode45 gave")
    return dense.call([times])


@builtin("y = lsode(f, y0, times)", see=["ode45", "ode"])
def lsode(call: Call, f: Function | str, y0: Samples, times: Samples) -> Array:
    """Octave's solver of y' = f(y, t), to about 1e-8. y has a row for each time.

    --> lsode("@(y, t) -y", 1, [0 0.5 1])
    """
    callback, t = Callback(function_of(call, f)), times.ravel()

    def slope(time: float, y: Array) -> Array:
        return callback.reals(y[:, None], time, size=len(y))

    problem = Problem(slope, y0.ravel(), t[0], t, 1.5e-8, 1.5e-8)
    return call.runtime.state(Lsoda).states(problem, None)
