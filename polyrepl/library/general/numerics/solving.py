"""Zeros and least squares of functions."""

from collections.abc import Callable
from typing import Any

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError, warn
from polyrepl.library.arguments import Count, Real
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.numerics.arguments import Callback, External, FiniteReals, Samples

_FALL = 1e-6  # a search that stalls has found a zero only if f has fallen by this factor


def require_unknowns(start: Array) -> None:
    if start.size == 0:
        raise PolyreplError("the starting point must not be empty")
    limits.require("work", start.size**3)


def on_flat(f: Callback, start: Array, size: int | None = None) -> Callable[[Array], Array]:
    """f for a solver's flat vectors, which it gets in the shape of the starting point.

    As in Scilab it keeps the real part, so that a search can stray where a root turns complex.
    """
    return lambda x: f.numbers(f.results([x.reshape(start.shape, order="F")]), size).real


def jacobian_on_flat(f: Callback, start: Array, rows: int) -> Callable[[Array], Array]:
    flat = on_flat(f, start, rows * start.size)
    return lambda x: flat(x).reshape((rows, start.size), order="F")


@builtin(
    "[x, v, info] = fsolve(x0, f)", "fsolve(x0, f, jacobian, tolerance)", see=["roots", "lsqrsolve"]
)
def fsolve(
    call: Call,
    start: FiniteReals,
    f: External,
    jacobian: External | Real | None = None,
    tolerance: Real = 1e-10,
) -> tuple[Array, Array, int]:
    """A zero of f near x0, by Powell's hybrid method, and f's value there.

    It gives its last point even if that is no zero, with a warning unless info is taken.
    info is 1 if the steps fell
    below the relative tolerance, 2 after too many calls, and 3 or 4 if there was no more progress.

    --> x = fsolve(1, cos)
    """
    from scipy import optimize

    require_unknowns(start)
    if isinstance(jacobian, float):
        return fsolve(call, start, f, None, jacobian)
    if not tolerance >= 0:
        raise PolyreplError("the tolerance must be at least 0")
    flat_f = on_flat(f, start, start.size)
    first_size: list[float] = []

    def watched(x: Array) -> Array:
        values = flat_f(x)
        first_size[:] = first_size or [abs(values).max()]
        return values

    x, details, info, _ = optimize.fsolve(
        watched,
        start.ravel(order="F"),
        fprime=jacobian and jacobian_on_flat(jacobian, start, start.size),
        full_output=True,
        xtol=tolerance,
        diag=np.ones(start.size),
    )
    point, value = (flat.reshape(start.shape, order="F") for flat in (x, details["fvec"]))
    size = abs(value).max()
    if call.nargout < 3 and info != 1 and not size <= max(_FALL * first_size[0], tolerance):
        warn(f"fsolve: Warning: found no zero. At the last point the function is {size:.3g}.")
    return point, value, min(info, 4)


def least_squares(
    residuals: Callable[[Array], Array], start: Array, jacobian: Any = None, bounds: Any = None
) -> Any:
    """scipy's result for the least sum of squares, found to the limit of rounding."""
    from scipy import optimize

    require_unknowns(start)
    flat = start.ravel(order="F")
    flat = flat if bounds is None else flat.clip(*bounds)
    if not np.isfinite(residuals(flat)).all():
        raise PolyreplError("the function must be finite at the starting point")
    return optimize.least_squares(
        residuals,
        flat,
        jacobian or "3-point",
        bounds or (-np.inf, np.inf),
        ftol=1e-15,
        xtol=1e-15,
        gtol=1e-15,
        x_scale="jac",
    )


@builtin(
    "[x, v, info] = lsqrsolve(x0, f, m)", "lsqrsolve(x0, f, m, jacobian)", see=["leastsq", "fsolve"]
)
def lsqrsolve(
    start: Samples, f: External, count: Count, jacobian: External | None = None
) -> tuple[Array, Array, int]:
    """The x near x0 with the least sum of squares of the m values f(x, m), and those values.

    info is 1 if it converged, and 4 after too many calls.

    --> deff("v = f(x, m)", "v = [x - 1; x - 3]"); lsqrsolve(0, f, 2)
    """

    def with_count(g: Callback) -> Callback:
        return Callback(g.function, [float(count), *g.extras])

    slopes = jacobian and jacobian_on_flat(with_count(jacobian), start, count)
    found = least_squares(on_flat(with_count(f), start, count), start, slopes)
    return found.x.reshape(start.shape), found.fun[:, None], 1 if found.success else 4


@builtin("[p, error] = datafit(gap, data, p0)", see=["leastsq", "reglin", "polyfit"])
def datafit(gap: External, data: FiniteReals, start: Samples) -> tuple[Array, float]:
    """The parameters p with the least sum of squares of gap(p, z), over the columns z of the data.

    --> deff("e = gap(p, z)", "e = z(2) - p*z(1)"); datafit(gap, [1 2 3; 2 4 7], 1)
    """
    if data.ndim > 2 or data.size == 0:
        raise PolyreplError("the data must be a matrix, with one point a column", argument=2)

    def residuals(p: Array) -> Array:
        return np.concatenate([gap.reals(p.reshape(start.shape), z[:, None]) for z in data.T])

    found = least_squares(residuals, start)
    return found.x.reshape(start.shape), 2 * found.cost
