"""Definite integrals of functions and of samples."""

import re
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.numerics.quadrature import ABSOLUTE, RELATIVE, over_triangle, quadrature
from polyrepl.errors import PolyreplError, Source
from polyrepl.interpreter.functions import UserFunction
from polyrepl.library.arguments import Number, Real, Reals, Vector
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.numerics.arguments import (
    Callback,
    External,
    FiniteReals,
    Samples,
    require_same_length,
)
from polyrepl.library.general.numerics.interpolation import splin
from polyrepl.syntax import tree
from polyrepl.values.base import Function
from polyrepl.values.plain import describe


@builtin("[v, error] = intg(a, b, f)", "intg(a, b, f, atol, rtol)", see=["integrate", "polyint"])
def intg(
    a: Real, b: Real, f: External, atol: Real = ABSOLUTE, rtol: Real = RELATIVE
) -> tuple[float, float, int]:
    """The integral of a function from a to b, to within max(atol, rtol*abs(v)).

    In place of f, list(f, p, q) calls f(x, p, q). So it does in ode, fsolve and the other solvers.

    --> intg(0, %pi, sin)
    """
    return *quadrature(f.real, a, b, atol, rtol), 0


def _function_of(call: Call, expression: str, variable: str) -> Callback:
    name = expression.strip()
    named = call.runtime.path.defined.get(name) or call.runtime.scopes.get(name)
    if isinstance(named, Function) and name != variable.strip():
        return Callback(named)
    if not re.fullmatch(r"[^\W\d]\w*", variable := variable.strip()):
        raise PolyreplError(f"{describe(variable)} cannot name a variable", argument=2)
    text = f"function integrand_value = integrand({variable})\nintegrand_value = {expression};\nend"
    source = Source("<integrand>", text)
    first, *others = call.runtime.statements(source)
    if others or not isinstance(first.line.statement, tree.Function):
        raise PolyreplError("argument 1 must be one expression", argument=1)
    return Callback(UserFunction(call.runtime, first.line.statement, source, call.dialect))


@builtin(
    "integrate(expression, variable, a, b)",
    "integrate(expression, variable, a, b, atol, rtol)",
    see=["intg", "inttrap"],
)
def integrate(
    call: Call,
    expression: str,
    variable: str,
    a: Real,
    b: Reals,
    atol: Real = ABSOLUTE,
    rtol: Real = RELATIVE,
) -> Array:
    """The integral of an expression, or of a function by name, from a to each element of b.

    --> integrate("x^2", "x", 0, [1 3])
    """
    f = _function_of(call, expression, variable).real
    values = [quadrature(f, a, end, atol, rtol)[0] for end in b.ravel().tolist()]
    return np.reshape(values, b.shape)


@builtin("intc(a, b, f)", see=["intg"])
def intc(a: Number, b: Number, f: External) -> complex:
    """The integral of a complex function along the straight line from a to b.

    --> intc(0, %i*%pi, exp)
    """

    def along(part: Callable[[complex], float], t: float) -> float:
        return part(complex(f.numbers(f.results([a + t * (b - a)]), 1)[0]) * (b - a))

    parts = (quadrature(partial(along, part), 0, 1)[0] for part in (np.real, np.imag))
    return complex(*parts)


@builtin("[v, error] = int2d(X, Y, f)", "int2d(xmin, xmax, ymin, ymax, f)", see=["intg"])
def int2d(*arguments: FiniteReals | External) -> Any:
    """The integral of f(x, y) over a rectangle, or over triangles with a column of X and Y each.

    --> int2d(0, 1, 0, 2, max)
    """
    *bounds, f = arguments or (None,)
    region = [bound for bound in bounds if not isinstance(bound, Callback)]
    shapes = [bound.shape for bound in region]
    if isinstance(f, Callback) and shapes == [(1, 1)] * 4:
        left, right, low, high = (bound.item() for bound in region)
        return quadrature(lambda x: quadrature(partial(f.real, x), low, high)[0], left, right)
    if isinstance(f, Callback) and len(shapes) == 2 and shapes == [(3, shapes[0][1])] * 2:
        parts = [over_triangle(f.real, *xy) for xy in zip(region[0].T, region[1].T, strict=True)]
        return tuple(np.sum(parts, axis=0))
    raise PolyreplError("wants four bounds, or two matrices of three rows, and then a function")


@builtin("inttrap(x, y)", "inttrap(y)", see=["intsplin", "intg"])
def inttrap(x: Vector, y: Vector | None = None) -> Any:
    """The integral of samples by the trapezoid rule. Without x they are 1 apart.

    --> inttrap([1 2 4], [1 4 9])
    """
    if y is None:
        return np.trapezoid(x)
    require_same_length(x, y)
    return np.trapezoid(y, x)


@builtin("intsplin(x, y)", "intsplin(y)", see=["inttrap", "splin"])
def intsplin(x: Samples, y: Samples | None = None) -> Any:
    """The integral of the spline through samples. Without x they are 1 apart.

    --> intsplin(0:3, (0:3).^2)
    """
    x, y = (np.arange(x.size) + 0.0, x.ravel()) if y is None else (x.ravel(), y.ravel())
    bends = np.diff(splin(x, y))
    return np.trapezoid(y, x) - np.diff(x) ** 2 @ bends / 12
