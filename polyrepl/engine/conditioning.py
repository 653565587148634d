"""How much the rounding of coefficients in powers of x does to a polynomial's roots and values."""

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.floating import UNIT_ROUNDOFF


def root_conditions(c: Array, roots: Array) -> Array:
    """sum |c[k] r^k| / |r p'(r)| for all the roots r of c, each as often as it occurs.

    p'(r) is the product of the distances to the other roots, which cancels nothing. A multiple
    root gets Inf. A root at 0 gets 0, since no relative change of the coefficients moves it.
    """
    sizes = abs(roots)
    # Both products are kept as a fraction and a power of two, for they may pass any range.
    bottom, bottom_power = np.frexp(np.full(len(roots), abs(c[-1])))
    for k, root in enumerate(roots):
        distances = abs(roots - root)
        distances[k] = sizes[k]
        bottom, power = np.frexp(bottom * distances)
        bottom_power += power
    top, top_power = np.frexp(np.full(len(roots), abs(c[-1])))
    for term in abs(c[-2::-1]).tolist():
        top, power = np.frexp(top * sizes)
        top_power += power
        if term:
            common = np.maximum(top_power, np.frexp(term)[1])
            top, top_power = np.ldexp(top, top_power - common) + np.ldexp(term, -common), common
    with np.errstate(all="ignore"):
        return np.where(sizes == 0, 0, np.ldexp(top / bottom, top_power - bottom_power))


@np.errstate(all="ignore")
def keeps_three_digits(c: Array, x: Array, weight: Array | float = 1.0) -> bool:
    """Whether Horner's error here is a thousandth of the largest value, with both weighted."""
    noise = UNIT_ROUNDOFF * np.polyval(abs(c[::-1]), abs(x)) * weight
    size = (abs(np.polyval(c[::-1], x)) * weight - 4 * noise).max()
    return bool(noise.max() <= 1e-3 * size)
