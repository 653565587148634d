"""A transfer function to and from its zeros, poles and gain."""

import numpy as np

from polyrepl.engine.algebra import ratio_matrices, ratios
from polyrepl.engine.arrays import Array
from polyrepl.engine.control.transfer import roots_of
from polyrepl.errors import PolyreplError
from polyrepl.kinds.rational.matrices import require_square
from polyrepl.kinds.rational.value import Rational, to_domain
from polyrepl.library.arguments import Matrix, RealVector, Vector
from polyrepl.library.control.systems import AnyTransfers, RealOutputs, transfers
from polyrepl.library.declare import builtin
from polyrepl.values.base import Value, size_text
from polyrepl.values.plain import EMPTY, object_array


def _column(points: Array) -> Array:
    return (points if points.imag.any() else points.real)[:, None] if points.size else EMPTY


@builtin("zeros = trzeros(h)", see=["tf2zp", "plzr", "roots"])
def trzeros(h: AnyTransfers) -> Array:
    """The zeros of a transfer function, or those of the determinant of a square matrix of them.

    --> trzeros(syslin("c", %s + 3, %s^2 + 3*%s + 2))
    """
    require_square(h.numerators)
    systems = transfers(h)
    ratio = systems[0][:2] if len(systems) == 1 else ratio_matrices.determinant(h.matrix)
    return _column(roots_of(ratios.cancel(*ratio)[0]))


@builtin("[zeros, poles, gain] = tf2zp(h)", see=["zp2tf", "factors", "trzeros"])
def tf2zp(h: RealOutputs) -> tuple[Array, Array, Array]:
    """The zeros, poles and gain of a transfer function, or of a column of them.

    Over their common denominator each has a column of zeros, which Inf fills up, and a gain.

    --> [zeros, poles, gain] = tf2zp(syslin("c", 2*%s + 6, %s^2 + 3*%s + 2))
    """
    top, bottom = (object_array((system[k] for system in h), (1, len(h))) for k in (0, 1))
    (numerators,), (common,) = ratio_matrices.over_row_denominators((top, bottom))
    found = [roots_of(c) for c in numerators]
    most = max(map(len, found))
    zeros = np.hstack([_column(np.r_[z, np.full(most - len(z), np.inf)]) for z in found])
    return zeros, _column(roots_of(common)), np.array([c[-1] / common[-1] for c in numerators])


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
