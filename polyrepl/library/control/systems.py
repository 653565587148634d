"""`syslin`, and a rational as the engine's transfer functions."""

from typing import Annotated

import numpy as np

from polyrepl.engine.control.transfer import Transfer
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Wanted
from polyrepl.library.control.state_space import state_space_refusal
from polyrepl.library.declare import builtin
from polyrepl.values.base import Value
from polyrepl.values.plain import describe
from polyrepl.values.poly import Poly
from polyrepl.values.rational import Rational, to_domain


def to_rational(value: Value) -> Rational | None:
    if isinstance(value, Poly):
        return Rational.of(value)
    return value if isinstance(value, Rational) else None


def transfers(h: Rational) -> list[Transfer]:
    """Each element, column by column. Without a domain, time is continuous unless h is in z."""
    domain = h.domain or ("d" if h.variable == "z" else "c")
    period = {"c": None, "d": 1.0}[domain] if isinstance(domain, str) else domain
    planes = (plane.ravel(order="F") for plane in h.planes)
    systems = [Transfer(n, d, period) for n, d in zip(*planes, strict=True)]
    if not all(np.isfinite(np.r_[s.numerator, s.denominator, period or 0]).all() for s in systems):
        raise PolyreplError("the coefficients and the period must be finite")
    if not all(system.denominator.any() for system in systems):
        raise PolyreplError("a denominator is zero")
    return systems


def real_transfer(system: Transfer) -> Transfer:
    if system.numerator.imag.any() or system.denominator.imag.any():
        raise PolyreplError("the coefficients must be real, not complex")
    return Transfer(system.numerator.real, system.denominator.real, system.period)


def _to_outputs(value: Value) -> list[Transfer] | None:
    h = to_rational(value)
    return transfers(h) if h is not None and h.shape[1:] == (1,) else None


def _to_system(value: Value) -> Transfer | None:
    h = to_rational(value)
    return real_transfer(transfers(h)[0]) if h is not None and h.shape == (1, 1) else None


# One input and one output, with real coefficients.
System = Annotated[Transfer, Wanted("one transfer function", _to_system)]
# One input, and an output for each row.
Outputs = Annotated[list[Transfer], Wanted("a column of transfer functions", _to_outputs)]
AnyTransfers = Annotated[Rational, Wanted("transfer functions", to_rational)]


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
