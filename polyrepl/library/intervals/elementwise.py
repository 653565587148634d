"""What the functions of one number mean for an interval."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.intervals import Disc, Interval
from polyrepl.errors import PolyreplError
from polyrepl.kinds.interval.value import Intervals, Intval, from_intervals
from polyrepl.library.declare import Extension, builtin, extends
from polyrepl.library.general.matrices.elementary import nearest_whole
from polyrepl.library.intervals.arguments import Enclosed, RealEnclosed, fitted
from polyrepl.values.base import Value
from polyrepl.values.operators import operate

_THROUGH_ARB = """
    exp expm1 log log1p log2 log10 erf erfc
    sin cos tan sec csc asin acos asec acsc
    sinh cosh tanh coth sech csch asinh acosh atanh asech acsch
"""
_DIRECT: dict[str, Callable[[Intervals], Any]] = {
    "cotg": lambda x: _arb("cot", x),
    # Scilab's branches: acot runs from 0 to pi, and acoth takes the lower side of its cut.
    "acot": lambda x: _arb("arccot", x),
    "acoth": lambda x: _arb("acoth", x.conj()).conj(),
    "abs": abs,
    "real": lambda x: x.real,
    "imag": lambda x: x.imag,
    "conj": lambda x: x.conj(),
    "isnan": lambda x: x.isnan(),
    "isinf": lambda x: x.isinf(),
    "isfinite": lambda x: x.isfinite(),
    "sqrt": lambda x: x.sqrt() if isinstance(x, Interval) and x.hi.min() >= 0 else _arb("sqrt", x),
}
_STEPS: dict[str, Callable[[Array], Array]] = {
    "floor": np.floor,
    "ceil": np.ceil,
    "fix": np.trunc,
    "round": nearest_whole,
    "sign": np.sign,
}


def _arb(name: str, x: Intervals) -> Any:
    from polyrepl.engine.intervals import elementary

    return elementary.evaluate(name, x)


def _extension(name: str, function: Callable[[Intervals], Any]) -> Extension:
    def applied(x: Enclosed) -> Any:
        result = function(x)
        return Intval(result) if isinstance(result, Interval | Disc) else result

    return Extension(name, (Intval,), applied)


def through_arb(name: str) -> Extension:
    return _extension(name, partial(_arb, name))


def _step_extension(name: str, step: Callable[[Array], Array]) -> Extension:
    def applied(x: RealEnclosed) -> Value:
        return Intval(x.rearranged(step))

    return Extension(name, (Intval,), applied)


DECLARED = (
    *map(through_arb, _THROUGH_ARB.split()),
    *(_extension(name, function) for name, function in _DIRECT.items()),
    *(_step_extension(name, step) for name, step in _STEPS.items()),
)


@extends("atan", Intval)
def atan(y: Enclosed, x: RealEnclosed | None = None) -> Value:
    return Intval(_arb("atan", y)) if x is None else atan2(y, x)


@extends("atan2", Intval)
def atan2(y: Enclosed, x: RealEnclosed) -> Value:
    from polyrepl.engine.intervals.real_functions import angle

    if isinstance(y, Disc):
        raise PolyreplError("an angle wants two real arguments, not a complex one", argument=1)
    return from_intervals(angle(*(part.real for part in fitted(y, x))))


@extends("angle", Intval)
def angle_of(z: Enclosed) -> Value:
    return atan2(z.imag, z.real)


@extends("isreal", Intval)
def isreal(x: Intval) -> bool:
    return not x.enclosure.is_complex


@extends("complex", Intval)
def complex_of(real: RealEnclosed, imag: RealEnclosed | None = None) -> Value:
    parts = fitted(real, Interval(0, 0) if imag is None else imag)
    return from_intervals(Disc.around_rectangle(*(part.real for part in parts)))


@builtin("sqr(X)", see=["intval"])
def sqr(x: Value) -> Value:
    """The square of each entry, which for an interval is narrower than X.*X.

    --> sqr(infsup(-1, 2))
    """
    return operate(".^", x, 2.0)
