"""Making balls, and writing the digits of one that are proved."""

import math
from collections.abc import Iterator
from contextlib import contextmanager

from flint import acb, arb, ctx, fmpq

from polyrepl import limits
from polyrepl.engine.exact import numbers
from polyrepl.engine.roots.balls import log2_modulus
from polyrepl.errors import PolyreplError

# These absorb the rounding errors of an ordinary calculation, so that all its digits are proved.
_GUARD_BITS = 64
_CONSTANTS = {math.pi: arb.pi, math.e: arb.const_e}
# An elementary function costs about this many operations for each word of its result.
_WORK_A_WORD = 50_000


def bits_of(digits: int) -> int:
    return math.ceil(digits * math.log2(10)) + _GUARD_BITS


@contextmanager
def working(digits: int, count: float = 1) -> Iterator[None]:
    """The precision for so many digits, once it is known that `count` such numbers fit."""
    limits.require("bits", max(count, 1) * float(min(digits, 10**300)) * math.log2(10))
    limits.require("work", _WORK_A_WORD * bits_of(digits) / 64)
    with ctx.workprec(bits_of(digits)):
        yield


def is_constant(x: float) -> bool:
    return abs(x) in _CONSTANTS


def of_number(z: complex | fmpq) -> acb:
    """Each part of a double is read as `exact` reads it, except that pi and e are the constants."""
    if isinstance(z, fmpq | int):
        return acb(arb(fmpq(z))) + 0  # which rounds a long whole number
    return acb(_real(z.real), _real(z.imag))


def _real(x: float) -> arb:
    if is_constant(x):
        return _CONSTANTS[abs(x)]() * math.copysign(1, x)
    return of_number(numbers.typed(x)).real


def with_radius(midpoint: arb, radius: arb) -> arb:
    """Arb rounds a given radius up even if it fits, so one just below is offered first."""
    with ctx.workprec(64):
        ball = arb(midpoint, (radius * (1 - 2.0**-40)).mid())
    return ball if ball.rad() >= radius else arb(midpoint, radius)


def without_noise(z: acb) -> acb:
    """The midpoint, with 0 for a part that may be 0."""
    return acb(*(0 if part.contains(0) else part.mid() for part in (z.real, z.imag)))


def is_real(z: acb) -> bool:
    return z.imag.is_zero()


def whole(z: acb) -> int | None:
    """The whole number of a machine word that the ball is exactly, if it is one."""
    n = z.unique_fmpz() if z.is_exact() and abs(z) < 2**62 else None
    return None if n is None else int(n)


def require_finite(z: acb) -> acb:
    if not z.is_finite():
        raise PolyreplError(
            "the result has no bound: it is a pole, as 1/0 is, or it needs more digits"
        )
    return z


def to_fraction(x: arb, digits: int) -> fmpq:
    """The decimal that is shown; 0 if no digit is."""
    return fmpq(0) if "+/-" in (text := real_text(x, digits)) else numbers.of_text(text)


def real_text(x: arb, digits: int) -> str:
    """At most so many digits, right to within one unit in the last. A ball that has none shows
    as a bound, `[+/-2.1e-40]`. Zeros at the end are left out if the number is exactly that."""
    limits.require("characters", digits)
    if x.is_zero():
        return "0"
    if (full := x.str(digits)).startswith("[+/-"):
        return full.replace(" ", "")
    mantissa, mark, exponent = full.lstrip("[").partition(" ")[0].partition("e")
    if "." in mantissa and not full.startswith("["):
        mantissa = mantissa.rstrip("0")
    return mantissa.rstrip(".") + mark + exponent


def part_texts(z: acb, digits: int) -> tuple[str, str]:
    """A part with no digit of its own is 0, if it is that to all the digits of the other part."""
    unit = log2_modulus(z) - digits * math.log2(10) - 4
    real, imag = (
        "0" if part.contains(0) and log2_modulus(acb(part)) < unit else real_text(part, digits)
        for part in (z.real, z.imag)
    )
    return real, imag
