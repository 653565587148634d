"""The elementary functions of balls, and through balls those of exact numbers."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from flint import acb, arb, ctx, fmpq

from polyrepl.engine.digits import balls
from polyrepl.engine.exact.entries import each
from polyrepl.engine.roots.balls import nearest_complex, rounded_if_decided
from polyrepl.errors import PolyreplError
from polyrepl.kinds.exact.value import Exact
from polyrepl.kinds.vpa.value import Vpa, VpaKind, VpaMatrix, alike
from polyrepl.library.declare import Call, Extension
from polyrepl.library.exact.extending import extension
from polyrepl.values import numeric
from polyrepl.values.base import Value

OfBall = Callable[[acb], acb]
# Beyond these an exact number's function is left to doubles.
_PRECISIONS, _LONGEST = (128, 1280), 100_000


def _of_reciprocal(function: OfBall) -> OfBall:
    return lambda z: function(1 / z)


def _atanh(z: acb) -> acb:
    """Above 1 Arb takes the lower side of the cut, and doubles the upper."""
    return z.atanh().conjugate() if balls.is_real(z) and z.real > 1 else z.atanh()


_FUNCTIONS: dict[str, OfBall] = {
    **{
        name: getattr(acb, name)
        for name in """sqrt exp expm1 log log1p sin cos tan sec csc sinh cosh tanh coth sech
        csch asin acos asinh acosh gamma erf erfc""".split()
    },
    "cotg": acb.cot,
    "atanh": _atanh,
    "acot": _of_reciprocal(acb.atan),
    "asec": _of_reciprocal(acb.acos),
    "acsc": _of_reciprocal(acb.asin),
    "acoth": _of_reciprocal(_atanh),
    "asech": _of_reciprocal(acb.acosh),
    "acsch": _of_reciprocal(acb.asinh),
    "sind": lambda z: (z / 180).sin_pi(),
    "cosd": lambda z: (z / 180).cos_pi(),
    "tand": lambda z: (z / 180).tan_pi(),
    "log2": lambda z: z.log() / arb.const_log2(),
    "log10": lambda z: z.log() / arb.const_log10(),
    "gammaln": acb.lgamma,
}


def _whole(rounding: Callable[[arb], arb]) -> OfBall:
    def of_part(x: arb) -> arb:
        if not (whole := rounding(x)).is_exact():
            raise PolyreplError("the proved digits do not decide the whole number")
        return whole

    return lambda z: acb(of_part(z.real), of_part(z.imag))


def _toward_zero(x: arb) -> arb:
    return arb(0) if abs(x) < 1 else x.floor() if x > 0 else x.ceil()


_OF_BALLS_ALONE: dict[str, OfBall] = {
    "abs": lambda z: acb(abs(z)),
    "real": lambda z: acb(z.real),
    "imag": lambda z: acb(z.imag),
    "conj": acb.conjugate,
    "imult": lambda z: z * acb(0, 1),
    "angle": lambda z: acb(z.arg()),
    "sign": acb.sgn,
    "factorial": lambda z: (z + 1).gamma(),
    "floor": _whole(arb.floor),
    "ceil": _whole(arb.ceil),
    "fix": _whole(_toward_zero),
    "int": _whole(_toward_zero),
    "round": _whole(lambda x: _toward_zero(x + (0.5 if x.mid() > 0 else -0.5))),
}
_OF_COEFFICIENTS = ("abs", "real", "imag", "conj")


def _of_balls(name: str, function: OfBall) -> Extension:
    def applied(call: Call, x: VpaMatrix) -> Value | None:
        is_meant = call.nargout < 2 and (isinstance(x, Vpa) or name in _OF_COEFFICIENTS)
        return x.each_ball(function) if is_meant else None

    return extension(name, applied, VpaKind)


def _of_fractions(name: str, function: OfBall) -> Extension:
    """The double nearest to the function of the fraction itself: log(exact(10)^400) is finite."""

    def nearest(x: fmpq) -> complex:
        for precision in _PRECISIONS:
            with ctx.workprec(precision + min(x.height_bits(), _LONGEST)):
                z = function(acb(x))
                if not z.is_finite() or not (balls.is_real(z) or name.startswith(("sqrt", "log"))):
                    break
                if (value := rounded_if_decided(z)) is not None:
                    return value
        return nearest_complex(z) if balls.is_real(z) and z.rel_accuracy_bits() > 60 else np.nan

    def applied(call: Call, x: Exact) -> Any:
        values = each(nearest, x.entries).astype(complex) + 0j
        if call.nargout > 1 or np.isnan(values).any():  # at a pole or on a cut, doubles decide
            return None
        return values if values.imag.any() else values.real

    return extension(name, applied)


def _atan(y: Value, x: Value | None = None) -> Value | None:
    if x is None:
        return y.each(acb.atan) if isinstance(y, Vpa) else None
    if not (parts := alike([y, x])) or not all(isinstance(part, Vpa) for part in parts):
        return None
    numeric.common_shape("and", parts[0].shape, parts[1].shape)
    if not all(balls.is_real(z) for part in parts for z in part.entries.flat):
        return None
    with parts[0].working():
        angles = each(lambda b, a: acb(arb.atan2(b.real, a.real)), *(p.entries for p in parts))
    return parts[0].holding(angles)


def _declared() -> Iterator[Extension]:
    for name, function in (_FUNCTIONS | _OF_BALLS_ALONE).items():
        yield _of_balls(name, function)
    for name, function in _FUNCTIONS.items():
        yield _of_fractions(name, function)
    yield from (extension(name, _atan, VpaKind) for name in ("atan", "atan2"))


DECLARED = tuple(_declared())
