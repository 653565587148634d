"""Circular and hyperbolic functions and their inverses, in radians and in degrees."""

import math
from typing import Any

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.declare import Declaration, builtin
from polyrepl.library.general.matrices.arguments import Operand, RealOperand, require_alike
from polyrepl.library.general.matrices.elementary import OnArrays, OnFloat, elementwise, widened


def _below_the_cut(function: OnArrays) -> OnArrays:
    """Beyond 1 on the real axis, Scilab's asin and acos take their values from below."""
    from_above = widened(function, -1, 1)
    return lambda x: np.where((x.imag == 0) & (x.real > 1), from_above(x).conj(), from_above(x))


def _atan(x: Array) -> Array:
    """Odd on its cuts too, whatever the sign of a zero real part."""
    angle = np.arctan(x)
    is_flipped = (x.real == 0) & (angle.real * x.imag < 0)
    return np.where(is_flipped, -angle.conj(), angle) if x.dtype.kind == "c" else angle


def _acot(x: Array) -> Array:
    """Scilab's branch, from 0 to pi."""
    angle = np.arctan(1 / (x + 0.0))
    return np.where((x.real < 0) | ((x.real == 0) & (x.imag < 0)), angle + np.pi, angle)


_asin = _below_the_cut(np.arcsin)
_acos = _below_the_cut(np.arccos)
_acosh = widened(np.arccosh, 1)
_atanh = widened(np.arctanh, -1, 1)


def _quarter_turns(degrees: Array, offset: int) -> Array:
    """sin(degrees + 90 offset). Whole quarter turns come off first, so their values are exact."""
    if degrees.dtype.kind == "c":
        return np.asarray(np.sin((degrees + 90 * offset) * (np.pi / 180)))
    degrees = np.fmod(degrees, 360)
    turns = np.round(degrees / 90)
    rest = np.pi / 180 * (degrees - 90 * turns)
    quadrant = (turns + offset) % 4
    size = np.where(quadrant % 2 == 0, np.sin(rest), np.cos(rest))
    return np.asarray(np.where(quadrant < 2, size, -size) + 0.0)


def _sine_of_float(degrees: float, offset: int = 0) -> float:
    degrees = math.fmod(degrees, 360)
    turns = round(degrees / 90)
    rest, quadrant = math.pi / 180 * (degrees - 90.0 * turns), (turns + offset) % 4
    size = math.cos(rest) if quadrant % 2 else math.sin(rest)
    return (size if quadrant < 2 else -size) + 0.0


def _sind(x: Array) -> Array:
    return _quarter_turns(x, 0)


def _cosd(x: Array) -> Array:
    return _quarter_turns(x, 1)


def _in_degrees(inverse: OnArrays) -> OnArrays:
    return lambda x: inverse(x) * 180 / np.pi


def _over(function: OnArrays) -> OnArrays:
    return lambda x: 1 / function(x)


def _of_reciprocal(function: OnArrays) -> OnArrays:
    return lambda x: function(1 / x)


def _acoth(x: Array) -> Any:
    return np.where(x.imag == 0, _atanh(1 / x).conj(), _atanh(1 / x))


def _sinc(x: Array) -> Any:
    return np.where(x == 0, 1, np.sin(x) / x)


def _radians(name: str, noun: str, function: OnArrays, fast: OnFloat | None = None) -> Declaration:
    return elementwise(name, f"The {noun} of an angle in radians.", "%pi/6", function, fast)


def _degrees(name: str, noun: str, function: OnArrays, fast: OnFloat | None = None) -> Declaration:
    summary = f"The {noun} of an angle in degrees."
    return elementwise(name, summary, "[30 45 90]", function, fast, see=name[:-1])


def _inverse(
    name: str, noun: str, example: str, function: OnArrays, fast: OnFloat | None = None
) -> tuple[Declaration, Declaration]:
    summary = f"The angle with this {noun}, in "
    return (
        elementwise(name, summary + "radians.", example, function, fast, see=name + "d"),
        elementwise(name + "d", summary + "degrees.", example, _in_degrees(function), see=name),
    )


def _hyperbolic(
    name: str, noun: str, example: str, function: OnArrays, inverse: OnArrays
) -> tuple[Declaration, Declaration]:
    fast, back = getattr(math, name, None), getattr(math, "a" + name, None)
    return (
        elementwise(name, f"The hyperbolic {noun}.", "1", function, fast, see="a" + name),
        elementwise("a" + name, f"Inverse hyperbolic {noun}.", example, inverse, back, see=name),
    )


DECLARED = (
    _radians("sin", "sine", np.sin, math.sin),
    _radians("cos", "cosine", np.cos, math.cos),
    _radians("tan", "tangent", np.tan, math.tan),
    _radians("cotg", "cotangent", _over(np.tan))._replace(aliases=["cot"]),
    _radians("sec", "secant", _over(np.cos)),
    _radians("csc", "cosecant", _over(np.sin)),
    _degrees("sind", "sine", _sind, _sine_of_float),
    _degrees("cosd", "cosine", _cosd, lambda x: _sine_of_float(x, 1)),
    _degrees("tand", "tangent", lambda x: _sind(x) / _cosd(x)),
    _degrees("cotd", "cotangent", lambda x: _cosd(x) / _sind(x)),
    _degrees("secd", "secant", _over(_cosd)),
    _degrees("cscd", "cosecant", _over(_sind)),
    *_inverse("asin", "sine", "0.5", _asin, math.asin),
    *_inverse("acos", "cosine", "0.5", _acos, math.acos),
    *_inverse("acot", "cotangent", "1", _acot),
    *_inverse("asec", "secant", "2", _of_reciprocal(_acos)),
    *_inverse("acsc", "cosecant", "2", _of_reciprocal(_asin)),
    *_hyperbolic("sinh", "sine", "1", np.sinh, np.arcsinh),
    *_hyperbolic("cosh", "cosine", "2", np.cosh, _acosh),
    *_hyperbolic("tanh", "tangent", "0.5", np.tanh, _atanh),
    *_hyperbolic("coth", "cotangent", "2", _over(np.tanh), _acoth),
    *_hyperbolic("sech", "secant", "0.5", _over(np.cosh), _of_reciprocal(_acosh)),
    *_hyperbolic("csch", "cosecant", "1", _over(np.sinh), _of_reciprocal(np.arcsinh)),
    elementwise("sinc", "sin(x)/x, and 1 at 0.", "[0 %pi/2]", _sinc, see="sin"),
)


@builtin("atan(x)", "atan(y, x)", see=["atand", "atan2"])
def atan(y: Operand, x: RealOperand | None = None) -> Any:
    """The angle with this tangent, or that of the point (x, y), in radians.

    --> atan(1)
    --> atan(1, -1)
    """
    if x is None:
        return math.atan(y) if type(y) is float else _atan(np.asarray(y))
    if np.any(np.imag(y)):
        raise PolyreplError("an angle wants two real arguments, not a complex one", argument=1)
    return atan2(y.real, x)


@builtin("atan2(y, x)", see=["atan"])
def atan2(y: RealOperand, x: RealOperand) -> Any:
    """The angle of the point (x, y), from -%pi to %pi.

    --> atan2(1, -1)
    """
    require_alike(y, x)
    return np.arctan2(y, x, dtype=float)


@builtin("atand(x)", "atand(y, x)", see=["atan"])
def atand(y: Operand, x: RealOperand | None = None) -> Any:
    """The angle with this tangent, or that of the point (x, y), in degrees.

    --> atand(1)
    """
    return atan(y, x) * 180 / np.pi
