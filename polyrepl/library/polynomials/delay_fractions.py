"""Partial fractions in 1/z."""

import numpy as np

from polyrepl.engine import dense
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.kinds.rational.value import Rational
from polyrepl.library.arguments import Vector
from polyrepl.library.declare import builtin
from polyrepl.values.plain import describe


@builtin(
    "[r, p, k] = residuez(b, a)",
    "[r, p, k] = residuez(h)",
    "[b, a] = residuez(r, p, k)",
    see=["residue", "filter"],
)
def residuez(
    b: Rational | Vector, a: Vector | None = None, k: Vector | None = None
) -> tuple[Array, ...]:
    """Partial fractions in 1/z: b/a = r(1)/(1 - p(1)/z) + ... + k(1) + k(2)/z + ...

    b and a are the coefficients of 1, 1/z, 1/z^2 and so on, as for filter; h is a rational in z.
    The poles come as from residue: one of multiplicity m is listed m times, with the residues of
    the powers 1 to m. Three arguments go the other way.

    --> [r, p] = residuez([1 -1], [1 -0.75 0.125])
    --> [r, p, k] = residuez((%z^2 + 1)/(%z^2 - 0.5*%z))
    """
    from polyrepl.engine.algebra import delay_fractions

    if isinstance(b, Rational) and a is None and k is None:
        if b.shape != (1, 1):
            raise PolyreplError(f"wants one rational, not {describe(b)}", argument=1)
        length = max(map(len, b.ratio))
        b, a = (np.pad(c, (0, length - len(c)))[::-1] for c in b.ratio)
    if isinstance(b, Rational) or a is None:
        raise PolyreplError("wants a numerator and a denominator, one rational, or r, p and k")
    if k is not None:
        if len(b) != len(a):
            raise PolyreplError(f"wants a residue for each pole, not {len(b)} for {len(a)}")
        if not a.all():
            raise PolyreplError("a pole must not be 0, since its term belongs in k", argument=2)
        return delay_fractions.recombined(b, a, k)
    if not (len(a) and a[0]):
        raise PolyreplError("the denominator must not start with 0: the system must be causal")
    r, p, direct = delay_fractions.expansion(
        dense.trim(b) if len(b) else np.zeros(1), dense.trim(a)
    )
    return r[:, None], p[:, None], direct
