"""Derivatives by finite differences."""

from collections.abc import Callable
from typing import Any, Literal

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.floating import EPSILON
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Count, Omitted
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.numerics.arguments import Callback, External, FiniteReals, Samples
from polyrepl.library.general.numerics.solving import on_flat
from polyrepl.values.layout import require_size

_Layout = Literal["default", "blockmat", "hypermat"]
_Flat = Callable[[Array], Array]

# For each order of accuracy: the weights of f(x + k h), and the divisor of h.
_STENCILS = {1: ({1: 1, 0: -1}, 1), 2: ({1: 1, -1: -1}, 2), 4: ({2: -1, 1: 8, -1: -8, -2: 1}, 12)}


def _differenced(f: _Flat, steps: Array, order: int) -> _Flat:
    """The function that estimates f's derivatives, which go along a new last axis."""
    weights, divisor = _STENCILS[order]

    def estimate(x: Array) -> Array:
        sums = [sum(w * f(x + k * move) for k, w in weights.items()) for move in np.diag(steps)]
        return np.asarray(np.stack(sums, axis=-1) / (divisor * steps))

    return estimate


def _steps(given: Array | None, scales: Array, root: int) -> Array:
    """By default, where the errors of rounding and of the formula balance."""
    if given is None or given.size == 0:
        return np.asarray(EPSILON ** (1 / root) * scales)
    if given.size not in (1, scales.size) or not (given > 0).all():
        raise PolyreplError("wants one positive step, or one for each variable", argument=3)
    return np.broadcast_to(given.ravel(), scales.shape)


def gradient(f: Callback, x: Array) -> Array:
    """Of a function that gives one number, in the shape of x."""
    flat = x.ravel(order="F")
    steps = _steps(None, np.maximum(abs(flat), 1), 3)
    return _differenced(on_flat(f, x, 1), steps, 2)(flat).reshape(x.shape, order="F")


def _derivatives(
    call: Call, f: Callback, x: Array, scales: Array, step: Array | None, order: Any, layout: str
) -> tuple[Array, ...]:
    order = order if isinstance(order, int) else 2
    if order not in _STENCILS:
        raise PolyreplError(f"the order must be 1, 2 or 4, not {order}", argument=4)
    count = len(f.reals(x))
    require_size((x.size, x.size, count if call.nargout > 1 else 1))
    flat = on_flat(f, x, count)
    jacobian = _differenced(flat, _steps(step, scales, order + 1), order)(x.ravel())
    if call.nargout < 2:
        return (jacobian,)
    steps = _steps(step, scales, order + 2)
    hessians = _differenced(_differenced(flat, steps, order), steps, order)(x.ravel())
    if layout == "hypermat":
        return jacobian, np.moveaxis(hessians, 0, -1)
    return jacobian, hessians.reshape((-1, x.size) if layout == "blockmat" else (count, -1))


@builtin(
    "[J, H] = numderivative(f, x)",
    "numderivative(f, x, step, order, H_form)",
    see=["derivat", "diff"],
    aliases=["numdiff"],
)
def numderivative(
    call: Call,
    f: External,
    x: Samples,
    h: FiniteReals | None = None,
    order: Count | Omitted = 2,
    H_form: _Layout = "default",
) -> tuple[Array, ...]:
    """The Jacobian matrix and the Hessians of f at x, by differences of order 1, 2 or 4.

    H has a row for each element of f, or a block ("blockmat") or a page ("hypermat").

    --> numderivative(sin, 0)
    """
    scales = np.where(x == 0, 1, abs(x)).ravel()
    return _derivatives(call, f, x, scales, h, order, H_form)


@builtin(
    "[J, H] = derivative(f, x)", "derivative(f, x, step, order, H_form)", see=["numderivative"]
)
def derivative(
    call: Call,
    f: External,
    x: Samples,
    h: FiniteReals | None = None,
    order: Count | Omitted = 2,
    H_form: _Layout = "default",
) -> tuple[Array, ...]:
    """Scilab 5's numderivative, whose default step does not shrink with x.

    --> derivative(exp, 1)
    """
    return _derivatives(call, f, x, np.maximum(abs(x), 1).ravel(), h, order, H_form)
