"""Powers, logarithms, rounding and the parts of complex numbers, element by element."""

import math
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.floating import complex_from
from polyrepl.library.declare import Declaration, Shortcut, declare
from polyrepl.library.general.matrices.arguments import Operand, TypedOperand
from polyrepl.values.base import Function
from polyrepl.values.plain import COMPLEX, REAL, narrowed, to_value

OnArrays = Callable[[Array], Any]
OnFloat = Callable[[float], float]


def elementwise(
    name: str,
    summary: str,
    example: str,
    on_arrays: OnArrays,
    on_float: OnFloat | None = None,
    *,
    on_complex: Callable[[complex], complex] | None = None,
    see: str = "",
    keeps_integers: bool = False,
) -> Declaration:
    """A function of each element. `on_float` is a fast path, and raises where it does not apply."""

    def applied(x: Operand) -> Any:
        if on_float and type(x) is float:
            with suppress(ValueError, ArithmeticError):
                return on_float(x)
        return on_arrays(np.atleast_2d(x))

    def typed(x: TypedOperand) -> Any:
        if type(x) is not float and x.dtype.kind in "iu":
            return np.asarray(on_arrays(x)).astype(x.dtype)
        return applied(x)

    def of_float(general: Function, x: float) -> Any:
        try:
            return on_float(x) if on_float else general.call((x,))
        except (ValueError, ArithmeticError):
            return of_array(general, np.array(x, ndmin=2))

    def of_complex(general: Function, z: complex) -> Any:
        return narrowed(on_complex(z)) if on_complex else of_array(general, np.array(z, ndmin=2))

    def of_array(general: Function, x: Array) -> Any:
        is_plain = (x.dtype is REAL or x.dtype is COMPLEX) and x.size
        return to_value(on_arrays(x)) if is_plain else general.call((x,))

    doc = f"{summary}\n\n--> {name}({example})"
    entry = declare(typed if keeps_integers else applied, f"{name}(x)", doc=doc, see=see.split())
    ways: dict[type, Any] = {float: of_float, complex: of_complex, np.ndarray: of_array}
    return entry._replace(shortcuts=[Shortcut(name, (kind,), way) for kind, way in ways.items()])


def widened(function: OnArrays, low: float, high: float = math.inf) -> OnArrays:
    """`function`, which turns complex if a real element lies outside [low, high]."""

    def on_arrays(x: Array) -> Any:
        if x.dtype.kind == "c":
            return function(x + 0.0)  # -0 must not pick the lower side of a cut
        is_outside = x < low if high == math.inf else (x < low) | (x > high)
        return function(x + 0j if np.count_nonzero(is_outside) else x)

    return on_arrays


def by_parts(function: OnArrays) -> OnArrays:
    """A rounding, applied to the real and the imaginary part. Integers are whole already."""

    def on_arrays(x: Array) -> Any:
        if x.dtype.kind == "c":
            return complex_from(function(x.real), function(x.imag))
        return function(x) if x.dtype.kind == "f" else x

    return on_arrays


def nearest_whole(x: Array) -> Array:
    """Halves go away from zero."""
    whole = np.trunc(x)
    return np.asarray(whole + np.copysign(abs(x - whole) >= 0.5, x))


def _nearest_whole_float(x: float) -> float:
    whole = math.trunc(x)
    return whole + math.copysign(abs(x - whole) >= 0.5, x)


def _sign(x: float) -> float:
    return 1.0 if x > 0 else -1.0 if x < 0 else x + 0.0


def _rounding(name: str, summary: str, on_arrays: OnArrays, whole: OnFloat) -> Declaration:
    return elementwise(
        name,
        summary,
        "[-1.5 0.4 2.5]",
        by_parts(on_arrays),
        lambda x: float(whole(x)),
        see=" ".join(other for other in ("round", "floor", "ceil", "fix") if other != name),
        keeps_integers=True,
    )


def _part(
    name: str, summary: str, on_arrays: OnArrays, on_float: OnFloat, on_complex: Any
) -> Declaration:
    described = partial(elementwise, name, summary, "[3-4*%i, -2]", see="complex")
    return described(on_arrays, on_float, on_complex=on_complex, keeps_integers=True)


square_root = widened(np.sqrt, 0)
logarithm = widened(np.log, 0)
# Python's modulus of a complex number can differ from numpy's in the last place.
ABSOLUTE = _part("abs", "The absolute value, or modulus.", np.abs, abs, lambda z: float(np.abs(z)))

DECLARED = (
    elementwise(
        "sqrt",
        "The square root.",
        "[4 -1]",
        square_root,
        math.sqrt,
        on_complex=lambda z: complex(np.sqrt(z + 0j)),
        see="nthroot sqrtm",
    ),
    elementwise(
        "exp",
        "The exponential.",
        "[0 1]",
        np.exp,
        math.exp,
        on_complex=lambda z: complex(np.exp(z)),
        see="log expm",
    ),
    elementwise("expm1", "exp(x) - 1, accurate near 0.", "1e-12", np.expm1, math.expm1),
    elementwise("log", "The natural logarithm.", "[%e -1]", logarithm, math.log, see="exp log10"),
    elementwise("log10", "The logarithm to base 10.", "1000", widened(np.log10, 0), math.log10),
    elementwise("log1p", "log(1 + x), accurate near 0.", "1e-12", widened(np.log1p, -1)),
    ABSOLUTE,
    _part("real", "The real part.", np.real, float, lambda z: z.real),
    _part("imag", "The imaginary part.", np.imag, lambda _: 0.0, lambda z: z.imag),
    _part("conj", "The complex conjugate.", np.conj, float, complex.conjugate),
    elementwise("sign", "x/abs(x), and 0 at 0.", "[-3 0 2]", np.sign, _sign, keeps_integers=True),
    elementwise("angle", "The argument in radians, from -%pi to %pi.", "%i", np.angle, see="atan"),
    elementwise(
        "imult", "%i*x, also where x is infinite.", "%inf", lambda x: complex_from(-x.imag, x.real)
    ),
    _rounding("floor", "Round down.", np.floor, math.floor),
    _rounding("ceil", "Round up.", np.ceil, math.ceil),
    _rounding("fix", "Round toward zero.", np.trunc, math.trunc),
    _rounding("int", "The whole part: round toward zero.", np.trunc, math.trunc),
    _rounding(
        "round",
        "The nearest whole number; halves go away from zero.",
        nearest_whole,
        _nearest_whole_float,
    ),
    elementwise("isnan", "Which elements are NaN.", "[1 %nan]", np.isnan, math.isnan, see="isinf"),
    elementwise("isinf", "Which elements are infinite.", "[1 %inf]", np.isinf, math.isinf),
    elementwise("isfinite", "Which elements are not Inf or NaN.", "[1 %inf]", np.isfinite),
)
