"""Zeros and minima in several unknowns, with the function first and a struct of options."""

from typing import Any

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError, warn
from polyrepl.library.arguments import to_reals
from polyrepl.library.declare import Call, builtin
from polyrepl.library.dialects.matlab.adapters import scilab
from polyrepl.library.general.numerics.arguments import Callback, FiniteReals
from polyrepl.library.general.numerics.options import (
    SEARCH_OPTIONS,
    amount,
    function_of,
    options_from,
    refuse_options,
)
from polyrepl.library.general.numerics.scalar_solvers import report
from polyrepl.library.general.numerics.solving import least_squares, on_flat, require_unknowns
from polyrepl.values.base import Function, Value
from polyrepl.values.cells import Struct

_NO_ZERO = -2  # fsolve's flag
_NEWER_NAMES = {
    "StepTolerance": "TolX",
    "FunctionTolerance": "TolFun",
    "OptimalityTolerance": "TolFun",
    "MaxIterations": "MaxIter",
    "MaxFunctionEvaluations": "MaxFunEvals",
    "SpecifyObjectiveGradient": "GradObj",
}


@builtin(
    "optimset(name, value, ...)", "optimset(options, name, value, ...)", aliases=["optimoptions"]
)
def optimset(*arguments: Value) -> Struct:
    """Options for fzero, fminsearch and the like: TolX, TolFun, MaxIter and MaxFunEvals.

    The solvers print no table of their steps, whatever Display says.

    --> optimset('TolX', 1e-8)
    """
    names_solver = len(arguments) % 2 and isinstance(arguments[0], str | Function)
    given = [_NEWER_NAMES.get(x, x) if isinstance(x, str) else x for x in arguments]
    chosen = options_from(given[names_solver:], SEARCH_OPTIONS)
    if isinstance(display := chosen.get("Display"), str) and display.startswith("iter"):
        warn("Warning: optimset: the solvers print no table of their steps")
    return Struct.record(chosen)


def _problem(call: Call, f: Function | str, start: Array, rest: tuple[Value, ...]) -> Callback:
    """`rest` is the options, and then further arguments for f."""
    require_unknowns(start)
    refuse_options(rest[0] if rest else None, "OutputFcn", "PlotFcns")
    return Callback(function_of(call, f), rest[1:])


@builtin("[x, y, flag, output] = fsolve(f, x0, options)", see=["fzero", "optimset"])
def fsolve(call: Call, f: Value, start: Value, *rest: Value) -> Any:
    """A zero of f near x0. flag is 1 if y, which is f(x), is near 0, and otherwise -2.

    --> x = fsolve(@(x) [x(1)^2 - 2; x(2) - x(1)], [1; 1])
    """
    from scipy.optimize import root

    if not isinstance(f, Function | str):  # Scilab's order
        return scilab(call, "fsolve").call([f, start, *rest], call.nargout)
    x0 = to_reals(start)
    if x0 is None or not np.isfinite(x0).all():
        raise PolyreplError("argument 2 must be finite real numbers", argument=2)
    callback = _problem(call, f, x0, rest)
    first = callback.reals(x0)
    residuals = on_flat(callback, x0, first.size)
    goal = np.sqrt(amount(rest[0] if rest else None, "TolFun", 1e-6))
    found = root(residuals, x0.ravel("F"), tol=1e-12) if first.size == x0.size else None
    if found is None or not np.linalg.norm(found.fun) <= goal:
        found = least_squares(residuals, x0)
    x, is_zero = found.x.reshape(x0.shape, order="F"), np.linalg.norm(found.fun) <= goal
    if not is_zero and call.nargout < 3:
        warn("Warning: fsolve: no solution was found")
    steps = found.get("njev") or found.nfev - x0.size
    return x, callback.results([x]), 1 if is_zero else _NO_ZERO, report(steps, found.nfev)


def _minimum(call: Call, found: Any, start: Array, is_done: bool) -> tuple[Any, ...]:
    if not is_done and call.nargout < 3:
        warn("Warning: the search for a minimum ended before it had converged")
    x = found.x.reshape(start.shape, order="F")
    return x, found.fun, int(is_done), report(found.nit, found.nfev)


@builtin("[x, y, flag, output] = fminsearch(f, x0, options)", see=["fminunc", "optimset"])
def fminsearch(call: Call, f: Function | str, start: FiniteReals, *rest: Value) -> tuple[Any, ...]:
    """A local minimum by Nelder and Mead's simplex. It stops when x and y have settled to 1e-4.

    --> fminsearch(@cos, 3)
    """
    from scipy.optimize import minimize

    callback, options = _problem(call, f, start, rest), rest[0] if rest else None
    chosen = {
        "xatol": amount(options, "TolX", 1e-4),
        "fatol": amount(options, "TolFun", 1e-4),
        "maxiter": amount(options, "MaxIter", 200 * start.size),
        "maxfev": amount(options, "MaxFunEvals", 200 * start.size),
    }
    flat = on_flat(callback, start, 1)
    found = minimize(lambda x: flat(x)[0], start.ravel("F"), method="Nelder-Mead", options=chosen)
    return _minimum(call, found, start, found.success)


@builtin("[x, y, flag, output] = fminunc(f, x0, options)", see=["fminsearch", "optim"])
def fminunc(call: Call, f: Function | str, start: FiniteReals, *rest: Value) -> tuple[Any, ...]:
    """A local minimum of a smooth function, by the BFGS method with central differences.

    --> fminunc(@cos, 3)
    """
    from scipy.optimize import minimize

    flat = on_flat(_problem(call, f, start, rest), start, 1)
    chosen = {"gtol": 1e-9, "maxiter": amount(rest[0] if rest else None, "MaxIter", 400)}
    found = minimize(lambda x: flat(x)[0], start.ravel("F"), jac="3-point", options=chosen)
    return _minimum(call, found, start, abs(found.jac).max() <= 1e-5 * max(1, abs(found.fun)))
