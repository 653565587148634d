"""The zeros, poles and gain of a system, and a system from them."""

import numpy as np

from polyrepl.engine.algebra import ratio_matrices
from polyrepl.engine.arrays import Array
from polyrepl.engine.control import factored, transmission
from polyrepl.engine.control.characteristic import transfer_parts
from polyrepl.engine.control.model import require_order, require_real_and_finite
from polyrepl.engine.control.transfer import Transfer, roots_of
from polyrepl.errors import PolyreplError
from polyrepl.kinds.rational.value import Rational, to_domain
from polyrepl.kinds.state_space.value import StateSpace
from polyrepl.kinds.zpk.value import Zpk
from polyrepl.library.arguments import Matrix, RealVector, Vector
from polyrepl.library.control.systems import (
    Linear,
    LinearSystem,
    Realised,
    RealOutputs,
    rational_of,
    state_space_of,
    transfers,
)
from polyrepl.library.declare import builtin
from polyrepl.values.base import Value, size_text
from polyrepl.values.plain import EMPTY, object_array


def as_column(points: Array) -> Array:
    return (points if points.imag.any() else points.real)[:, None] if points.size else EMPTY


def poles_of(system: LinearSystem) -> Array:
    """The eigenvalues of A, or the poles of each element."""
    if isinstance(system, StateSpace):
        require_order(system.model.order)
        require_real_and_finite(abs(system.model.a))
        return np.linalg.eigvals(system.model.a).astype(complex)
    if isinstance(system, Zpk):
        return np.concatenate([h.poles for h in system.entries.ravel(order="F")])
    return np.concatenate([h.poles() for h in transfers(system)])


def zeros_and_poles_of(system: LinearSystem, cancelling: bool) -> tuple[Array, Array]:
    """Of the system as a whole. Unless cancelling, a lone ratio keeps what it was given."""
    if isinstance(system, StateSpace) and system.is_proper:
        return transmission.invariant_zeros(system.model), poles_of(system)
    if isinstance(system, Zpk) and system.shape == (1, 1):
        given = system.entries.item()
        return (factored.cancelled(given) if cancelling else given)[:2]
    h = rational_of(system)
    first = transfers(h)[0]
    if h.shape == (1, 1) and not cancelling:
        return first.zeros(), first.poles()
    return transmission.zeros_and_poles(h.matrix)


@builtin("zeros = trzeros(system)", see=["tf2zp", "plzr", "roots"])
def trzeros(system: Linear) -> Array:
    """The transmission zeros: where a system of any shape loses rank.

    In state space they are where [A - s*eye(), B; C, D] does, which a hidden mode may cause too.

    --> trzeros(syslin("c", %s + 3, %s^2 + 3*%s + 2))
    --> trzeros([(%s + 2)/(%s + 1); (%s + 2)/(%s + 3)])
    """
    return as_column(zeros_and_poles_of(system, cancelling=True)[0])


def _side_by_side(zeros: list[Array]) -> Array:
    most = max(map(len, zeros))
    return np.hstack([as_column(np.r_[z, np.full(most - len(z), np.inf)]) for z in zeros])


@builtin("[zeros, poles, gain] = ss2zp(S)", see=["zp2ss", "tf2zp", "zpk"])
def ss2zp(system: Realised) -> tuple[Array, Array, Array]:
    """As `tf2zp`, for a system of one input. The poles are all the eigenvalues of A.

    --> [zeros, poles, gain] = ss2zp(syslin("c", [0 1; -2 -3], [0; 1], [6 2]))
    """
    if system.shape[1] != 1 or not system.shape[0]:
        raise PolyreplError(f"wanted a system of one input, not {size_text(system.shape)}")
    if system.is_proper:
        rows = (system.model.channel(k, 0) for k in range(system.shape[0]))
        outputs = [Transfer.of_parts(transfer_parts(row), None) for row in rows]
        zeros = _side_by_side([np.sort(h.zeros())[::-1] for h in outputs])
        poles = outputs[0].poles()[:, None]
        return zeros, poles, np.array([[h.numerator[-1]] for h in outputs])
    return tf2zp(transfers(system))


@builtin("S = zp2ss(zeros, poles, gain, domain)", see=["ss2zp", "zp2tf", "zpk2ss"])
def zp2ss(zeros: Matrix, poles: Vector, gain: RealVector, domain: Value = EMPTY) -> StateSpace:
    """As `zp2tf`, in state space.

    --> S = zp2ss(-3, [-1; -2], 2, "c"); S.A
    """
    h = zp2tf(zeros, poles, gain, domain)
    if gain.size > 1:
        return state_space_of(h)
    given = factored.factored(zeros.ravel(), poles, gain.item())
    return state_space_of(Zpk.of([given], (1, 1), h.domain))


@builtin("[zeros, poles, gain] = tf2zp(h)", see=["zp2tf", "factors", "trzeros"])
def tf2zp(h: RealOutputs) -> tuple[Array, Array, Array]:
    """The zeros, poles and gain of a transfer function, or of a column of them.

    Over their common denominator each has a column of zeros, which Inf fills up, and a gain.

    --> [zeros, poles, gain] = tf2zp(syslin("c", 2*%s + 6, %s^2 + 3*%s + 2))
    """
    top, bottom = (object_array((system[k] for system in h), (1, len(h))) for k in (0, 1))
    (numerators,), (common,) = ratio_matrices.over_row_denominators((top, bottom))
    gains = np.array([[c[-1] / common[-1]] for c in numerators])
    return _side_by_side([roots_of(c) for c in numerators]), as_column(roots_of(common)), gains


@builtin("h = zp2tf(zeros, poles, gain)", "h = zp2tf(zeros, poles, gain, domain)", see=["tf2zp"])
def zp2tf(zeros: Matrix, poles: Vector, gain: RealVector, domain: Value = EMPTY) -> Rational:
    """The transfer function with these zeros, poles and gain. An infinite zero or pole is none.

    Several gains give a column of transfer functions, each from a column of the zeros.

    --> zp2tf(-3, [-1; -2], 2, "c")
    """
    if not gain.size or (gain.size > 1 and zeros.size and zeros.shape[1] != gain.size):
        sizes = f"{gain.size} for {size_text(zeros.shape)} zeros"
        raise PolyreplError(f"wanted a gain for each column of zeros, not {sizes}", argument=3)
    columns = zeros.reshape(zeros.size // gain.size, gain.size).T
    tops = (k * _monic(z) if k else np.zeros(1) for z, k in zip(columns, gain, strict=True))
    shape, time = (gain.size, 1), to_domain(domain)
    bottoms = object_array([_monic(poles)] * gain.size, shape)
    return Rational(object_array(tops, shape), bottoms, "s" if time == "c" else "z", time)


def _monic(points: Array) -> Array:
    from polyrepl.engine.algebra.from_roots import from_roots

    c = from_roots(points[~np.isinf(points)])
    if not abs(c.imag).max() <= 1e-10 * abs(c).max():
        raise PolyreplError("zeros and poles must be real, or come in conjugate pairs")
    return c.real
