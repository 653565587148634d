"""Derivatives by finite differences."""

from collections.abc import Callable
from typing import Literal

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.floating import EPSILON
from polyrepl.engine.numerics.differences import STENCILS, differenced
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Count, Omitted
from polyrepl.library.declare import Call, Implementation, declare
from polyrepl.library.general.numerics.arguments import Callback, External, FiniteReals, Samples
from polyrepl.library.general.numerics.solving import on_flat
from polyrepl.values.layout import require_size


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
    return differenced(on_flat(f, x, 1), steps, 2)(flat).reshape(x.shape, order="F")


def _differentiator(scales_of: Callable[[Array], Array]) -> Implementation:
    """The default steps are in proportion to `scales_of(x)`."""

    def derivatives(
        call: Call,
        f: External,
        x: Samples,
        h: FiniteReals | None = None,
        order: Count | Omitted = 2,
        H_form: Literal["default", "blockmat", "hypermat"] = "default",
    ) -> tuple[Array, ...]:
        order = order if isinstance(order, int) else 2
        if order not in STENCILS:
            raise PolyreplError(f"the order must be 1, 2 or 4, not {order}", argument=4)
        count = len(f.reals(x))
        require_size((x.size, x.size, count if call.nargout > 1 else 1))
        flat, scales = on_flat(f, x, count), scales_of(x.ravel())
        jacobian = differenced(flat, _steps(h, scales, order + 1), order)(x.ravel())
        if call.nargout < 2:
            return (jacobian,)
        steps = _steps(h, scales, order + 2)
        hessians = differenced(differenced(flat, steps, order), steps, order)(x.ravel())
        if H_form == "hypermat":
            return jacobian, np.moveaxis(hessians, 0, -1)
        return jacobian, hessians.reshape((-1, x.size) if H_form == "blockmat" else (count, -1))

    return derivatives


_HELP = """The Jacobian matrix and the Hessians of f at x, by differences of order 1, 2 or 4.

    H has a row for each element of f, or a block ("blockmat") or a page ("hypermat").

    --> numderivative(sin, 0)
"""

DECLARED = (
    declare(
        _differentiator(lambda x: np.where(x == 0, 1, abs(x))),
        "[J, H] = numderivative(f, x)",
        "numderivative(f, x, step, order, H_form)",
        doc=_HELP,
        see=["derivat", "diff"],
        aliases=["numdiff"],
    ),
    declare(
        _differentiator(lambda x: np.maximum(abs(x), 1)),
        "[J, H] = derivative(f, x)",
        "derivative(f, x, step, order, H_form)",
        doc="Scilab 5's numderivative, whose default step does not shrink with x.\n\n"
        "--> derivative(exp, 1)",
        see=["numderivative"],
    ),
)
