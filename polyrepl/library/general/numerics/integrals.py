"""MATLAB's integrals in up to three dimensions. The function is given one point at a time."""

import math
from collections.abc import Callable, Sequence
from functools import cache
from itertools import pairwise
from typing import Any

import numpy as np

from polyrepl.errors import PolyreplError, warn
from polyrepl.library.arguments import Real, to_numbers, to_real, to_reals
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.numerics.arguments import Callback, real_if_possible
from polyrepl.library.general.numerics.options import amount, options_from
from polyrepl.library.general.numerics.scalar_solvers import Formula, evaluator
from polyrepl.values.base import Function, Results, Value
from polyrepl.values.cells import Struct
from polyrepl.values.plain import describe

_OPTIONS = ("AbsTol", "RelTol", "ArrayValued", "Waypoints", "Method", "MaxIntervalCount")
_ABSOLUTE, _RELATIVE = 1e-12, 1e-10
_MOST_PIECES = 650

Bound = Real | Function


def _tolerances(arguments: Sequence[Value]) -> tuple[Struct, float, float]:
    """A looser tolerance is met by the usual one, which costs little more."""
    options = Struct.record(options_from(arguments, _OPTIONS))
    absolute = min(amount(options, "AbsTol", _ABSOLUTE), _ABSOLUTE)
    return options, absolute, max(min(amount(options, "RelTol", _RELATIVE), _RELATIVE), 2e-14)


def _numbers(result: Results) -> Any:
    if type(result) is float:
        return result
    numbers = None if isinstance(result, tuple) else to_numbers(result)
    if numbers is None or not numbers.size:
        came = "nothing" if isinstance(result, tuple) else describe(result)
        raise PolyreplError(f"the function must give numbers, not {came}")
    return numbers


def _along(f: Callable[[float], Any], ends: Sequence[float], atol: float, rtol: float) -> Any:
    """The integral and its error, part by part of whatever array f gives."""
    from scipy.integrate import quad

    if any(map(math.isnan, ends)):
        raise PolyreplError("the ends must be numbers, not NaN")
    known, models = cache(f), []

    def part(k: int, is_imaginary: bool) -> tuple[float, float]:
        def height(x: float) -> float:
            if type(y := known(x)) is not float:
                models.append(y)
                y = y.flat[min(k, y.size - 1)]
            return float(y.imag if is_imaginary else y.real)

        value = error = 0.0
        for a, b in pairwise(ends):
            piece, bound, _, *complaint = quad(height, a, b, (), True, atol, rtol, _MOST_PIECES)
            value, error = value + piece, error + bound
            if complaint and not bound <= 1e-9 * abs(piece):
                warn(f"Warning: integral: it did not converge, and the error may be {bound:.1e}")
        return value, error

    first = part(0, False)
    if not models:
        return first
    model, is_complex = models[0], any(y.dtype.kind == "c" for y in models)
    parts = [first, *(part(k, False) for k in range(1, model.size))]
    values, errors = np.transpose(parts)
    if is_complex:
        values = values + 1j * np.array([part(k, True)[0] for k in range(model.size)])
    return real_if_possible(values).reshape(model.shape), errors.max()


@builtin(
    "integral(f, a, b)",
    '[q, error] = integral(f, a, b, "RelTol", r, "AbsTol", t, "Waypoints", x)',
    see=["integral2", "quad", "intg", "polyint"],
    aliases=["quadgk"],
)
def integral(call: Call, formula: Formula, a: Real, b: Real, *options: Value) -> Any:
    """The integral from a to b, which may be infinite, to about ten digits. f may give an array.

    --> integral(sin, 0, %pi)
    """
    chosen, atol, rtol = _tolerances(options)
    points = to_reals(chosen.field("Waypoints")) if "Waypoints" in chosen.names else np.zeros(0)
    if points is None:
        raise PolyreplError("the waypoints must be real")
    f = evaluator(call, formula)
    return _along(lambda x: _numbers(f(x)), [a, *points.flat, b], atol, rtol)


@builtin(
    "[q, calls] = quad(f, a, b, tolerance)", see=["integral"], aliases=["quadl", "quadv", "quadcc"]
)
def quad(call: Call, formula: Formula, a: Real, b: Real, *rest: Value) -> tuple[Any, int]:
    """The older names for `integral`, whose ten digits meet any usual tolerance.

    --> quad(sin, 0, %pi)
    """
    f, calls = evaluator(call, formula, rest[2:]), []

    def counted(x: float) -> Any:
        calls.append(x)
        return _numbers(f(x))

    tolerance = (to_real(rest[0]) if rest else None) or _ABSOLUTE
    return _along(counted, [a, b], min(abs(tolerance), _ABSOLUTE), _RELATIVE)[0], len(calls)


def _iterated(f: Callable[..., Results], bounds: Sequence[Any], outer: tuple[float, ...]) -> Any:
    if not bounds:
        return _numbers(f(*outer))
    ends = [Callback(b).real(*outer) if isinstance(b, Function) else b for b in bounds[:2]]
    return _along(lambda x: _iterated(f, bounds[2:], (*outer, x)), ends, 1e-10, 1e-8)[0]


@builtin(
    "integral2(f, xmin, xmax, ymin, ymax)",
    see=["integral3", "int2d"],
    aliases=["dblquad", "quad2d"],
)
def integral2(call: Call, f: Formula, a: Real, b: Real, c: Bound, d: Bound, *options: Value) -> Any:
    """The integral of f(x, y), to about eight digits. The bounds of y may be functions of x.

    --> integral2(hypot, 3, 4, 3, 4)
    """
    _tolerances(options if options and isinstance(options[0], str) else ())
    return _iterated(evaluator(call, f), [a, b, c, d], ())


@builtin("integral3(f, xmin, xmax, ymin, ymax, zmin, zmax)", aliases=["triplequad"])
def integral3(
    call: Call,
    f: Formula,
    a: Real,
    b: Real,
    c: Bound,
    d: Bound,
    g: Bound,
    h: Bound,
    *options: Value,
) -> Any:
    """The integral of f(x, y, z). The bounds may be functions of the variables before them.

    --> integral3("@(x, y, z) x*y*z", 0, 1, 0, 1, 0, 1)
    """
    _tolerances(options if options and isinstance(options[0], str) else ())
    return _iterated(evaluator(call, f), [a, b, c, d, g, h], ())
