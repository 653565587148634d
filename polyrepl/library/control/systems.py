"""`syslin`, and a rational as the engine's transfer functions."""

from typing import Annotated

import numpy as np

from polyrepl.engine.control.transfer import Transfer
from polyrepl.errors import PolyreplError
from polyrepl.kinds.rational.value import Rational, to_domain
from polyrepl.library.arguments import Converter
from polyrepl.library.declare import builtin
from polyrepl.library.polynomials.operands import to_poly
from polyrepl.library.state_space import state_space_refusal
from polyrepl.values.base import Value
from polyrepl.values.plain import describe, is_numeric


def to_rational(value: Value) -> Rational | None:
    if isinstance(value, Rational):
        return value
    p = None if is_numeric(value) else to_poly(value)
    return None if p is None else Rational.of(p)


def transfers(h: Rational) -> list[Transfer]:
    """Each element, column by column. Without a domain, time is continuous unless h is in z."""
    if not _is_sound(h):
        raise PolyreplError("the coefficients and the period must be finite, and no denominator 0")
    domain = h.domain or ("d" if h.variable == "z" else "c")
    period = {"c": None, "d": 1.0}[domain] if isinstance(domain, str) else domain
    planes = ([c if c.imag.any() else c.real for c in plane.ravel(order="F")] for plane in h.planes)
    return [Transfer(n, d, period) for n, d in zip(*planes, strict=True)]


def _is_sound(h: Rational) -> bool:
    is_finite = all(np.isfinite(c).all() for plane in h.planes for c in plane.flat)
    return is_finite and h.domain != np.inf and all(c.any() for c in h.denominators.flat)


def _to_outputs(value: Value) -> list[Transfer] | None:
    h = to_rational(value)
    return transfers(h) if h is not None and h.shape[1:] == (1,) and _is_sound(h) else None


def _to_real_outputs(value: Value) -> list[Transfer] | None:
    systems = _to_outputs(value) or []
    is_complex = any(np.iscomplexobj(c) for system in systems for c in system[:2])
    return None if is_complex or not systems else systems


def _to_system(value: Value) -> Transfer | None:
    systems = _to_real_outputs(value)
    return systems[0] if systems and len(systems) == 1 else None


_COLUMN = "a column of transfer functions with finite"
System = Annotated[
    Transfer, Converter("one transfer function with finite real coefficients", _to_system)
]
# One input, and an output for each row.
Outputs = Annotated[list[Transfer], Converter(f"{_COLUMN} coefficients", _to_outputs)]
RealOutputs = Annotated[list[Transfer], Converter(f"{_COLUMN} real coefficients", _to_real_outputs)]
AnyTransfers = Annotated[Rational, Converter("transfer functions", to_rational)]


@builtin("syslin(domain, h)", "syslin(domain, num, den)", see=["rlist", "bode", "csim", "evans"])
def syslin(domain: Value, first: Value, *rest: Value) -> Rational:
    """A transfer function: a rational with a time domain.

    The domain is "c" for continuous time, "d" for discrete time, a sampling period, or []. A num
    and a den are kept as they are, without cancelling, and their variable becomes s or z.

    --> h = syslin("c", 1, %s^2 + 2*%s)
    --> h /. 3
    """
    time = to_domain(domain)
    if len(rest) > 1:
        raise state_space_refusal()
    if rest:
        h = Rational.from_parts(first, rest[0], time)
        variable = h.variable if time is None else "s" if time == "c" else "z"
        return Rational(*h.matrix, variable, time)
    given = to_rational(first)
    if given is None:
        raise PolyreplError(f"argument 2 must be a rational, not {describe(first)}", argument=2)
    return Rational(*given.matrix, given.variable, time)
