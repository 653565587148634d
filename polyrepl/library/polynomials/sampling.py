"""The values of a script's function at many points, whether or not it is vectorised."""

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import ACTIVE_WARNINGS, PolyreplError
from polyrepl.library.general.numerics.arguments import Callback

_TRIED_SINGLY = 200  # points
_AGREEMENT = 1e-13  # relative to the largest value: a vector may be summed in another order


class Sampler:
    """Calls the function point by point, and then on columns that hold those points too.

    They must give the same values. That a column goes through proves nothing: 1/x and `if x > 0`
    take one, and mean something else.
    """

    def __init__(self, function: Callback) -> None:
        self._function = function
        self._known: dict[float, complex] = {}
        self._may_be_vectorised = True

    def __call__(self, x: Array) -> Array:
        if self._may_be_vectorised and len(self._known) >= _TRIED_SINGLY:
            if (values := self._together(x)) is not None:
                return values
            self._may_be_vectorised = False
        if self._may_be_vectorised and len(x) > 2 * _TRIED_SINGLY:
            self(x[np.linspace(0, len(x) - 1, _TRIED_SINGLY).astype(int)])
            if len(self._known) >= _TRIED_SINGLY:
                return self(x)
        values = np.array([self._at(point) for point in x.tolist()])
        if self._may_be_vectorised:
            self._known.update(zip(x.tolist(), values.tolist(), strict=True))
        return values

    def _at(self, x: float) -> complex:
        result = self._function.results((x,))
        return result if type(result) is float else self._function.numbers(result, 1).item()

    def _together(self, x: Array) -> Array | None:
        checks = list(self._known)
        points = np.append(checks, x)[:, None]
        # What the function has to say, it has said of single points.
        token = ACTIVE_WARNINGS.set(lambda text: None)
        try:
            values = self._function.numbers(self._function.results((points,)), len(points))
        except PolyreplError:
            return None
        finally:
            ACTIVE_WARNINGS.reset(token)
        expected = np.array([self._known[point] for point in checks])
        scale = abs(expected[np.isfinite(expected)]).max(initial=0)
        if not np.allclose(values[: len(checks)], expected, 0, _AGREEMENT * scale, equal_nan=True):
            return None
        return values[len(checks) :]
