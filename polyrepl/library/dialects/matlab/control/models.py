"""Making systems, taking them apart, and sampling them."""

from typing import Literal

import numpy as np

from polyrepl.engine import dense
from polyrepl.engine.algebra.ratio_matrices import collect
from polyrepl.engine.arrays import Array
from polyrepl.engine.control import factored, sampling
from polyrepl.engine.control.model import Model
from polyrepl.errors import PolyreplError
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.rational.value import Domain, Rational, to_domain
from polyrepl.kinds.state_space.value import StateSpace
from polyrepl.kinds.zpk.value import Zpk, as_zpk
from polyrepl.library.arguments import Matrix, Real, to_numbers, to_real
from polyrepl.library.control.conversions import Period
from polyrepl.library.control.models import from_matrices
from polyrepl.library.control.systems import (
    Linear,
    LinearSystem,
    Realised,
    period_of,
    proper_model,
    rational_of,
    state_space_of,
    to_linear,
)
from polyrepl.library.declare import builtin
from polyrepl.values.base import Value
from polyrepl.values.cells import Cell
from polyrepl.values.plain import EMPTY, as_array, boxed, describe, is_empty, is_numeric


def _domain(period: Value) -> Domain:
    """0 is continuous time, and -1 or [] a period that is not given."""
    if isinstance(period, str) and period in ("c", "d"):
        return to_domain(period)
    number = -1.0 if is_empty(period) else to_real(period)
    if number is None or not (number == -1 or 0 <= number < np.inf):
        raise PolyreplError(
            f"the sampling period must be positive, 0 or -1, not {describe(period)}"
        )
    return "d" if number == -1 else number or "c"


def _variable(domain: Domain) -> str:
    return "s" if domain == "c" else "z"


def rising(value: Value) -> Array:
    """Coefficients that are given from the highest power down."""
    c = to_numbers(value)
    if c is None or not c.size or c.size not in c.shape:
        raise PolyreplError(f"coefficients must be a vector of numbers, not {describe(value)}")
    return np.ascontiguousarray(c.ravel()[::-1])


def _given_system(value: Value) -> LinearSystem:
    system = (
        Rational.of(Poly.constant(as_array(value), "s")) if is_numeric(value) else to_linear(value)
    )
    if system is None or 0 in system.shape or len(system.shape) > 2:
        raise PolyreplError(f"wanted a linear system or a gain, not {describe(value)}")
    return system


@builtin(
    "tf(num, den)",
    "tf(num, den, Ts)",
    'tf("s")',
    'tf("z", Ts)',
    "tf(system)",
    see=["syslin", "ss", "tfdata"],
)
def tf(first: Value, *rest: Value) -> Rational:
    """A transfer function, from coefficients with the highest power first. It is a rational.

    Cells of coefficients give a matrix. With "Variable", "z^-1" they are in rising powers of 1/z.

    --> G = tf([1 2], [1 3 5])
    --> s = tf("s"); 1/(s + 1)
    """
    if isinstance(first, str):
        domain = _domain(rest[0]) if rest else "c" if first == "s" else "d"
        if first != _variable(domain) or len(rest) > 1:
            raise PolyreplError('wanted "s", or "z" and a sampling period')
        return Rational.scalar(np.array([0.0, 1.0]), np.ones(1), first, domain)
    if not rest:
        return rational_of(_given_system(first))
    den, *more = rest
    domain = _domain(more.pop(0)) if len(more) % 2 else "c"
    option = [word.lower() if isinstance(word, str) else "" for word in more]
    if option not in ([], ["variable", "z^-1"], ["variable", _variable(domain)]):
        raise PolyreplError('the one option is "Variable"', hint="padecoef approximates a delay")
    tops, bottoms = (v.items if isinstance(v, Cell) else boxed(v) for v in (first, den))
    if tops.ndim > 2 or not tops.size or bottoms.shape not in (tops.shape, (1, 1)):
        raise PolyreplError("wanted a denominator for each numerator, or one for all")
    pairs = zip(tops.flat, np.broadcast_to(bottoms, tops.shape).flat, strict=True)
    entries = (_ratio(rising(n), rising(d), "z^-1" in option) for n, d in pairs)
    return Rational(*collect(entries, tops.shape), _variable(domain), domain)


def _ratio(top: Array, bottom: Array, is_in_delays: bool) -> tuple[Array, Array]:
    if not bottom.any():
        raise PolyreplError("the denominator must not be 0", argument=2)
    longest = max(len(top), len(bottom)) * is_in_delays
    top, bottom = (dense.trim(np.pad(c, (max(longest - len(c), 0), 0))) for c in (top, bottom))
    return top, bottom


@builtin("pid(Kp)", "pid(Kp, Ki)", "pid(Kp, Ki, Kd)", "pid(Kp, Ki, Kd, Tf)", see=["tf", "feedback"])
def pid(kp: Real, ki: Real = 0.0, kd: Real = 0.0, filter_time: Real = 0.0) -> Rational:
    """The controller Kp + Ki/s + Kd*s/(Tf*s + 1), as a transfer function.

    --> pid(2, 1, 0.5)
    """
    lag = np.array([1.0, filter_time if kd else 0.0])
    top, bottom = kp * lag + [0.0, kd], lag
    if ki:
        top, bottom = np.append(0.0, top) + np.append(ki * lag, 0.0), np.append(0.0, lag)
    return Rational.scalar(dense.trim(top), dense.trim(bottom), "s", "c")


@builtin("ss(A, B, C, D)", "ss(A, B, C, D, Ts)", "ss(system)", see=["syslin", "tf", "ssdata"])
def ss(
    a: Value,
    b: Matrix | None = None,
    c: Matrix | None = None,
    d: Matrix = EMPTY,
    period: Value = 0.0,
) -> StateSpace:
    """A system in state space. D may be 0 whatever its size.

    --> S = ss([0 1; -2 -3], [0; 1], [1 0], 0); tf(S)
    """
    if b is None:
        return state_space_of(_given_system(a))
    if c is None:
        raise PolyreplError("wanted a system, or the matrices A, B, C and D")
    is_spread = d.size == 1 and b.size and c.size
    direct = np.full((len(c), b.shape[1]), d.item()) if is_spread else d
    return from_matrices(StateSpace([a, b, c, direct, EMPTY], _domain(period)))


@builtin(
    "zpk(zeros, poles, gain)",
    "zpk(zeros, poles, gain, Ts)",
    'zpk("s")',
    "zpk(system)",
    see=["tf", "zpkdata"],
)
def zpk(first: Value, *rest: Value) -> Zpk:
    """A linear system by its zeros, poles and gain.

    --> zpk(-1, [-2 -3], 4)
    """
    if len(rest) in (2, 3):
        return Zpk.from_fields(first, rest[0], rest[1], _domain(rest[2]) if rest[2:] else "c")
    if rest and not isinstance(first, str):
        raise PolyreplError("wanted a linear system, or zeros, poles and a gain")
    system = as_zpk(tf(first, *rest) if isinstance(first, str) else _given_system(first))
    assert system is not None
    return system


@builtin("[num, den, Ts] = tfdata(system)", '[num, den] = tfdata(system, "v")', see=["tf"])
def tfdata(system: Linear, form: Literal["v", "vector"] | None = None) -> tuple[Value, ...]:
    """Cells of rows of one length, with the highest power first. "v" gives the rows themselves.

    --> [num, den] = tfdata(tf([1 2], [1 3 5]), "v")
    """
    h = rational_of(system)
    return *(_unboxed(h.field(name), form) for name in ("Numerator", "Denominator")), h.field("Ts")


@builtin("[z, p, k, Ts] = zpkdata(system)", '[z, p, k] = zpkdata(system, "v")', see=["zpk"])
def zpkdata(system: Linear, form: Literal["v", "vector"] | None = None) -> tuple[Value, ...]:
    """Cells of zeros and of poles, and the gains. "v" gives the columns of one system.

    --> [z, p, k] = zpkdata(tf([2 2], [1 5 6]), "v")
    """
    given = zpk(system)
    return *(_unboxed(given.field(name), form) for name in "ZPK"), given.field("Ts")


def _unboxed(value: Value, form: str | None) -> Value:
    return (
        value.items.item() if form and isinstance(value, Cell) and value.items.size == 1 else value
    )


@builtin("[A, B, C, D, Ts] = ssdata(system)", see=["ss", "abcd"])
def ssdata(system: Realised) -> tuple[Value, ...]:
    """The matrices of a proper system, and its sampling period.

    --> [A, B, C, D] = ssdata(tf(1, [1 2]))
    """
    return *proper_model(system), system.field("Ts")


@builtin(
    "c2d(system, Ts)",
    "c2d(system, Ts, method)",
    'c2d(system, Ts, "prewarp", w)',
    see=["dscr", "cls2dls"],
)
def c2d(
    system: Linear,
    period: Period,
    method: Literal["zoh", "foh", "impulse", "tustin", "prewarp", "matched"] = "zoh",
    pulsation: Real = 0.0,
) -> LinearSystem:
    """The sampled system, of the same kind. The default method holds the input over each period.

    --> c2d(tf(1, [1 1]), 0.1)
    """
    if period_of(system) is not None:
        raise PolyreplError("the system is discrete already", argument=1)
    sampled: LinearSystem
    if method == "matched":
        given = zpk(system)
        sampled = Zpk.of(
            (factored.matched(h, period) for h in given.entries.flat), given.shape, period
        )
    elif method in ("tustin", "prewarp") and not state_space_of(system).is_proper:
        given, half = zpk(system), sampling.tustin_step(period, pulsation)
        sampled = Zpk.of(
            (factored.bilinear(h, half) for h in given.entries.flat), given.shape, period
        )
    else:
        model = _sampled(proper_model(state_space_of(system)), period, method, pulsation)
        sampled = StateSpace.of(model, period)
    if isinstance(system, Rational):
        return rational_of(sampled)
    return zpk(sampled) if isinstance(system, Zpk) else state_space_of(sampled)


def _sampled(model: Model, period: float, method: str, pulsation: float) -> Model:
    if method in ("tustin", "prewarp"):
        return sampling.bilinear(model, period, pulsation)
    if method == "zoh" or not model.order:
        return sampling.held(model, period)
    if method == "impulse" and model.d.any():
        raise PolyreplError("the impulse method wants a strictly proper system")
    from scipy.signal import cont2discrete

    return Model(*cont2discrete(tuple(model), period, method)[:4])
