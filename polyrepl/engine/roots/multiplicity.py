"""The distinct roots of a polynomial, and how often each is one."""

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.roots.coefficients import checked
from polyrepl.engine.roots.isolation import locate


def with_multiplicities(c: Array, listed: Array) -> tuple[Array, Array]:
    """`listed` has all the roots of `c`, in the order wanted. Two that round alike stay two."""
    if len(np.unique(listed)) == len(listed):
        return listed, np.ones(len(listed))
    found = locate(checked(c))
    with np.errstate(invalid="ignore"):
        places = np.array(
            [np.where(listed == z, -1, abs(listed - z)).argmin() for z in found.value]
        )
    order = np.argsort(places, kind="stable")
    return listed[places[order]], found.multiplicity[order].astype(float)
