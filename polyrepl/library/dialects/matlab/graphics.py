"""Plots that read their data MATLAB's way."""

from collections.abc import Sequence

import numpy as np

from polyrepl.library.dialects.matlab.adapters import adapted
from polyrepl.values.base import Value
from polyrepl.values.plain import shape_of


def _rows_for_x(given: Sequence[Value]) -> Sequence[Value]:
    z = given[2] if len(given) > 2 else None
    is_meshed = z is not None and shape_of(given[0]) == shape_of(given[1]) == shape_of(z)
    return [*given[:2], z.T, *given[3:]] if isinstance(z, np.ndarray) and not is_meshed else given


DECLARED = adapted(
    _rows_for_x,
    "contour(x, y, z, levels)",
    aliases=["contour2d", "fcontour2d"],
    doc="""Draw level curves. z has a row for each y, and levels is a count or the heights.

    --> t = -2:0.1:2; contour(t, t, cos(t)' * sin(t), 4)
    """,
)
