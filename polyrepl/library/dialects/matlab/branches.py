"""The inverse functions whose branches are not Scilab's."""

from typing import Any

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.library.general.matrices.elementary import elementwise, widened


def _acot(x: Array) -> Any:
    return np.where(x == 0, np.pi / 2, np.arctan(1 / x))


def _acoth(x: Array) -> Any:
    return widened(np.arctanh, -1, 1)(1 / x)


DECLARED = (
    elementwise("acot", "The angle with this cotangent, from -pi/2 to pi/2.", "-1", _acot),
    elementwise(
        "acotd",
        "The angle with this cotangent, from -90 to 90 degrees.",
        "-1",
        lambda x: _acot(x) * 180 / np.pi,
    ),
    elementwise("acoth", "Inverse hyperbolic cotangent, which is atanh(1/x).", "2", _acoth),
)
