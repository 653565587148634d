"""Minima of functions."""

from collections.abc import Sequence
from typing import Any, Literal

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError, warn
from polyrepl.library.arguments import Real, Reals, to_real
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.matrices.arguments import require_finite
from polyrepl.library.general.numerics.arguments import Callback, External, FiniteReals
from polyrepl.library.general.numerics.differences import gradient
from polyrepl.library.general.numerics.solving import (
    jacobian_on_flat,
    least_squares,
    on_flat,
    require_unknowns,
)
from polyrepl.values.base import Value
from polyrepl.values.cells import Struct
from polyrepl.values.plain import describe

_Argument = Reals | Literal["b", "qn", "gc", "nd", "ar"]
_RUNAWAY = 1e30  # times the size of the starting point
_OPTIONS = {"TolX": "xatol", "TolFun": "fatol", "MaxIter": "maxiter", "MaxFunEvals": "maxfev"}


def _start_and_bounds(arguments: Sequence[Any]) -> tuple[Array, tuple[Array, Array] | None]:
    """From Scilab's `["b", low, high,] x0`."""
    is_bounded = bool(arguments) and isinstance(arguments[0], str) and arguments[0] == "b"
    arrays = list(arguments[1:4] if is_bounded else arguments[:1])
    if len(arrays) != 1 + 2 * is_bounded or not all(isinstance(x, np.ndarray) for x in arrays):
        raise PolyreplError('wants x0, or "b", the lower bounds, the upper bounds and x0')
    start = arrays.pop()
    require_finite(start)
    require_unknowns(start)
    if not is_bounded:
        return start, None
    low, high = (bound.ravel(order="F") for bound in arrays)
    if not (low.size == high.size == start.size and (low < high).all()):
        raise PolyreplError("each unknown wants a lower bound that is below its upper bound")
    return start, (low, high)


@builtin(
    "[f, x, g] = optim(cost, x0)", 'optim(cost, "b", low, high, x0)', see=["NDcost", "fminsearch"]
)
def optim(cost: External, *arguments: _Argument) -> tuple[float, Array, Array]:
    """A local minimum, where it is, and the gradient there, by a quasi-Newton method.

    [f, g, ind] = cost(x, ind) gives the value and the gradient. The choices of method and of
    effort that may follow x0 are accepted: it always goes on until there is no more progress.

    --> deff("[f, g, ind] = cost(x, ind)", "f = (x - 2)^2; g = 2*(x - 2)"); [f, x] = optim(cost, 0)
    """
    from scipy.optimize import minimize

    start, bounds = _start_and_bounds(arguments)

    def value_and_gradient(x: Array) -> tuple[float, Array]:
        results = cost.results([x.reshape(start.shape, order="F"), 4.0], 2)
        assert isinstance(results, tuple)
        return cost.numbers(results[0], 1)[0].real, cost.numbers(results[1], x.size).real

    found = minimize(
        value_and_gradient,
        start.ravel(order="F"),
        method="L-BFGS-B",
        jac=True,
        bounds=bounds and np.column_stack(bounds),
        options={"ftol": 0, "gtol": 0, "maxls": 50},
    )
    has_run_away = abs(found.x).max() > _RUNAWAY * (1 + abs(start).max())
    if found.status == 1 or has_run_away or not np.isfinite(found.fun):
        warn("optim: Warning: found no minimum. The cost may have no lower bound.")
    point, slopes = (flat.reshape(start.shape, order="F") for flat in (found.x, found.jac))
    return found.fun, point, slopes


@builtin("[f, g, ind] = NDcost(x, ind, function, ...)", see=["optim", "numderivative"])
def numerical_cost(x: FiniteReals, ind: Real, f: External, *extras: Value) -> Any:
    """A function's value and numerical gradient, for optim(list(NDcost, f), x0).

    --> [f, x] = optim(list(NDcost, cos), 3)
    """
    f = Callback(f.function, [*f.extras, *extras])
    return f.real(x), gradient(f, x), ind


@builtin(
    "[f, x, g] = leastsq(residuals, x0)",
    'leastsq(residuals, jacobian, "b", low, high, x0)',
    see=["lsqrsolve", "datafit", "lsq"],
)
def leastsq(residuals: External, *arguments: External | _Argument) -> tuple[float, Array, Array]:
    """The least sum of squares of residuals(x), where it is, and its gradient there.

    --> deff("r = gaps(x)", "r = [x - 1; x - 3]"); [f, x] = leastsq(gaps, 0)
    """
    jacobian = arguments[0] if arguments and isinstance(arguments[0], Callback) else None
    start, bounds = _start_and_bounds(arguments[jacobian is not None :])
    count = len(residuals.reals(start))
    if jacobian and not jacobian.extras:
        jacobian = Callback(jacobian.function, residuals.extras)
    slopes = jacobian and jacobian_on_flat(jacobian, start, count)
    found = least_squares(on_flat(residuals, start, count), start, slopes, bounds)
    point, slopes = (x.reshape(start.shape, order="F") for x in (found.x, 2 * found.grad))
    return 2 * found.cost, point, slopes


@builtin("optimset(name, value, ...)", see=["fminsearch"])
def optimset(*pairs: Value) -> Struct:
    """Options for fminsearch: "TolX", "TolFun", "MaxIter" and "MaxFunEvals".

    --> optimset("TolX", 1e-8)
    """
    names = [name for name in pairs[::2] if isinstance(name, str) and name in _OPTIONS]
    if 2 * len(names) != len(pairs):
        raise PolyreplError(f"wants names, each before its value, out of {', '.join(_OPTIONS)}")
    return Struct.record(dict(zip(names, pairs[1::2], strict=True)))


def _simplex_options(options: Struct | None) -> dict[str, float]:
    chosen = {}
    for name in _OPTIONS.keys() & set(options.names if options else ()):
        value = options.field(name)  # type: ignore[union-attr]
        if (number := to_real(value)) is None or not number >= 0:
            raise PolyreplError(f"{name} must be a number from 0, not {describe(value)}")
        chosen[_OPTIONS[name]] = number
    return chosen


@builtin(
    "[x, v, converged] = fminsearch(f, x0)", "fminsearch(f, x0, options)", see=["optim", "optimset"]
)
def fminsearch(call: Call, f: External, start: FiniteReals, options: Struct | None = None) -> Any:
    """A local minimum by Nelder and Mead's simplex, which needs no derivatives.

    It stops when x and f(x) have settled to 1e-4, unless the options say otherwise.

    --> fminsearch(cos, 3)
    """
    from scipy.optimize import minimize

    require_unknowns(start)
    flat = start.ravel(order="F")
    simplex = np.vstack([flat, flat + np.diag(np.where(flat == 0, 0.0075, 0.05 * flat))])
    found = minimize(
        lambda x: f.real(x.reshape(start.shape, order="F")),
        flat,
        method="Nelder-Mead",
        options={"initial_simplex": simplex, **_simplex_options(options)},
    )
    if not found.success and call.nargout < 3:
        warn("fminsearch: Warning: it stopped at its limit on steps, before it found a minimum.")
    return found.x.reshape(start.shape, order="F"), found.fun, int(found.success)
