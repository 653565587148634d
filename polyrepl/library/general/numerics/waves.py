"""Square waves and phases."""

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.library.arguments import Real, Reals
from polyrepl.library.declare import builtin
from polyrepl.library.general.matrices.arguments import first_long_axis


@builtin("squarewave(t)", "squarewave(t, percent)", see=["sin", "sign"])
def squarewave(t: Reals, percent: Real = 50.0) -> Array:
    """The wave of period 2*%pi that is 1 for the first percent of it, and then -1.

    --> squarewave(0:6)
    """
    return np.where(t / (2 * np.pi) % 1 < percent / 100, 1.0, -1.0)


@builtin("unwrap(phases)", see=["angle", "phasemag"])
def unwrap(phases: Reals) -> Array:
    """Add multiples of 2*%pi, so that no step is larger than %pi.

    --> unwrap([2 3 -2.3])
    """
    return np.unwrap(phases, axis=first_long_axis(phases.shape))
