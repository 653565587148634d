"""Routh's table, margins, limit gains and damping."""

import math

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.control import crossings
from polyrepl.engine.control.transfer import continuous_equivalents, roots_of
from polyrepl.errors import PolyreplError
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.rational.value import Rational
from polyrepl.library.arguments import Numeric, Real
from polyrepl.library.control.systems import Linear, LinearSystem, System, period_of, rational_of
from polyrepl.library.control.zeros_and_poles import poles_of
from polyrepl.library.declare import Call, builtin
from polyrepl.library.polynomials.operands import require_real
from polyrepl.values.base import Value
from polyrepl.values.plain import EMPTY, from_array, object_array


@builtin(
    "[r, count] = routh_t(p)",
    "[r, count] = routh_t(h, gain)",
    "r = routh_t(h, k, normalized)",
    see=["kpure", "roots", "g_margin"],
)
def routh_t(
    call: Call, h: Poly | Linear, gain: Real | Poly | None = None, normalized: bool = True
) -> tuple[Value, ...]:
    """Routh's table of a polynomial, or of the loop around h, and the count of unstable roots.

    A zero at the head of a row becomes the symbol eps, and a row of zeros the derivative of the
    row above. The gain may be a polynomial k. Unless normalized, no row is divided by its pivot.
    The count is of the roots in the open right half-plane, even where eps makes the signs mislead.

    --> [r, count] = routh_t(%s^3 + 2*%s^2 + %s + 5)
    --> routh_t(1 / (%s^3 + 3*%s^2 + 2*%s), poly(0, "k"))
    """
    from polyrepl.engine.control import routh

    h = h if isinstance(h, Poly) else rational_of(h)
    if isinstance(h, Rational) == (gain is None):
        raise PolyreplError("wanted a polynomial alone, or a transfer function and a gain")
    if isinstance(gain, Poly) and call.nargout > 1:
        raise PolyreplError("the count of unstable roots needs a number as the gain", argument=2)
    parts = h.ratio if isinstance(h, Rational) else (np.zeros(1), h.coefficients)
    factor = gain.coefficients if isinstance(gain, Poly) else np.array([gain or 0.0])
    loop = routh.closed_loop(*map(require_real, (*parts, factor)))
    rows = routh.routh_table(loop, normalized)
    entries = [entry for column in zip(*rows, strict=True) for entry in column]
    above, below = (
        object_array(plane, (len(rows), len(rows[0])))
        for plane in zip(*(entry.rounded() for entry in entries), strict=True)
    )
    table: Value
    if isinstance(gain, Poly):
        table = Rational(above, below, gain.variable) if normalized else Poly(above, gain.variable)
    elif all(entry.is_number for entry in entries):
        table = from_array(np.concatenate(above.ravel().tolist()).reshape(above.shape))
    else:
        table = Rational(above, below, "eps")
    return (table, float(routh.right_half_plane_count(loop))) if call.nargout > 1 else (table,)


@builtin("[margin, frequency] = g_margin(h)", see=["p_margin", "show_margins", "kpure"])
def g_margin(h: System) -> tuple[Value, Value]:
    """The gain margin in dB, and the frequency in Hz at which the phase is -180 degrees.

    Of several it gives the least, and where there is none, Inf and [].

    --> [margin, frequency] = g_margin(syslin("c", 1, %s^3 + 3*%s^2 + 2*%s))
    """
    return crossings.gain_margin(h) or (math.inf, EMPTY)


@builtin("[margin, frequency] = p_margin(h)", see=["g_margin", "show_margins"])
def p_margin(h: System) -> tuple[Value, Value]:
    """The phase margin in degrees, and the frequency in Hz at which the gain is 1.

    Of several it gives the nearest to 0, and where there is none, [] and []. For a discrete
    system that margin is Inf, as in Scilab.

    --> [margin, frequency] = p_margin(syslin("c", 1, %s^3 + 3*%s^2 + 2*%s))
    """
    return crossings.phase_margin(h) or (EMPTY if h.period is None else math.inf, EMPTY)


@builtin("[gains, poles] = kpure(h)", see=["krac2", "evans", "routh_t"])
def kpure(h: System, tolerance: Real = 0.0) -> tuple[Array, Array]:
    """The gains at which the loop around h has a pair of imaginary poles, and the upper poles.

    A tolerance after h is accepted; the poles are roots of a real polynomial, and need none.

    --> [gain, pole] = kpure(syslin("c", 1, %s^3 + 3*%s^2 + 2*%s))
    """
    return crossings.imaginary_poles(h)


@builtin("[gains, poles] = krac2(h)", see=["kpure", "evans"])
def krac2(h: System) -> tuple[Array, Array]:
    """The gains at which the loop around h has a double real pole, and those poles.

    --> [gain, pole] = krac2(syslin("c", 1, %s^2 + 3*%s + 2))
    """
    return crossings.double_poles(h)


@builtin(
    "[wn, zeta, poles] = damp(h)",
    "[wn, zeta] = damp(p, period)",
    "[wn, zeta] = damp(poles, period)",
    see=["roots", "sgrid"],
)
def damp(source: Poly | Linear | Numeric, period: Numeric = EMPTY) -> tuple[Array, Array, Array]:
    """Natural frequencies in rad/s, and damping ratios.

    They are those of a system's poles or a polynomial's roots, rising, or of the given poles.

    --> [wn, zeta] = damp(%s^2 + 2*%s + 4)
    """
    if period.size > 1 or period.dtype.kind not in "fiu":
        raise PolyreplError("the period must be one real number", argument=2)
    step = float(period.sum()) or None
    if isinstance(source, LinearSystem):
        poles = continuous_equivalents(poles_of(source), period_of(source))
    elif isinstance(source, Poly):
        found = [roots_of(c) for c in source.entries.flat]
        poles = continuous_equivalents(np.concatenate(found), step)
    elif source.dtype.kind == "b":
        raise PolyreplError("wanted a system, polynomials or poles, not booleans", argument=1)
    else:
        poles = continuous_equivalents(source + 0.0, step)
    if poles.ndim == 1:
        poles = poles[np.argsort(abs(poles), kind="stable"), None]
    return abs(poles), np.where(poles == 0, -1.0, 0.0 - poles.real / abs(poles)), poles
