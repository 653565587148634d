"""Rise time, settling time and peak of a step response.

The distance from the final value is e(t) = C exp(At) A^-1 B. It is sampled several times for each
radian of the fastest mode that has not yet died out, which brackets its turning points. Those that
can matter are solved for. Between them e is monotone, so that each level is crossed once, and the
crossings are solved for too. A discrete response is its samples.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.linalg import expm

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.control import staircase
from polyrepl.engine.control.gramians import is_stable
from polyrepl.engine.control.model import Model
from polyrepl.engine.floating import EPSILON

_STEP = 0.2  # radians of the fastest living mode
_LIFETIME = 40  # time constants, and two more for each state, as poles may be multiple
_UNSEEN = 1e-12  # of the final value: less overshoot than this is rounding
_MOST_ITERATIONS = 100


class StepFigures(NamedTuple):
    rise_time: float
    settling_time: float
    overshoot: float
    peak: float
    peak_time: float
    steady_state: float


class _Samples(NamedTuple):
    times: Array
    states: Array  # a column for each time, of the distance from the final state


def step_figures(
    model: Model, period: float | None, final: float, band: float, rise: tuple[float, float]
) -> StepFigures:
    """`band` and the two levels of `rise` are shares of the final value."""
    model = staircase.scaled(model)[0]
    if not (math.isfinite(final) and is_stable(model.a, period is not None)):
        return StepFigures(math.nan, math.nan, math.nan, math.inf, math.inf, math.nan)
    sign, size = math.copysign(1, final), abs(final)
    response = _Response(model._replace(c=sign * model.c), period)
    above, below = response.extreme(1), response.extreme(-1)
    scale = size or max(above[1], -below[1])
    peaks = [(size + above[1], -above[0]), (-size - below[1], -below[0])]
    peak, before = max(peaks)
    if peak <= size * (1 + _UNSEEN):
        starts_there = abs(model.d.item()) >= size * (1 - _UNSEEN)
        peak, before = size, -0.0 if starts_there else -response.time_of_arrival()
    overshoot = above[1] / size if size else math.inf if scale else 0.0
    low, high = (
        response.first_reaching((level - 1) * size) if size else math.nan for level in rise
    )
    return StepFigures(
        high - low,
        max(response.last_beyond(side, band * scale) for side in (1, -1)),
        100 * overshoot if overshoot > _UNSEEN else 0.0,
        peak,
        0.0 - before,
        final,
    )


class _Response:
    """The distance e of a stable step response from its final value."""

    def __init__(self, model: Model, period: float | None) -> None:
        self.a, self.c, self.period = model.a, model.c[0], period
        moving = model.a - np.eye(model.order) * (period is not None)
        self.times, self.states = _sampled(model.a, np.linalg.solve(moving, model.b), period)
        self.values = self.c @ self.states
        slopes = self.c @ self.a @ self.states
        is_turning = np.sign(slopes[:-1]) * np.sign(slopes[1:]) < 0
        self.turns = np.flatnonzero(is_turning & (period is None))
        # A turning point lies beyond the samples around it by less than this.
        steepest = np.maximum(abs(slopes[self.turns]), abs(slopes[self.turns + 1]))
        self.reach = 2 * np.diff(self.times)[self.turns] * steepest

    def extreme(self, side: int) -> tuple[float, float]:
        """The time and the value at which side * e is greatest."""
        best = int(np.argmax(side * self.values))
        found = [(float(self.times[best]), float(self.values[best]))]
        for k in self._turns_near(side, side * self.values[best]):
            offset, value = self._turning_point(k)
            found.append((float(self.times[k]) + offset, value))
        return max(found, key=lambda point: (side * point[1], point is not found[0]))

    def first_reaching(self, level: float) -> float:
        reached = np.flatnonzero(self.values >= level + (_UNSEEN * level if self.period else 0))
        if not reached.size or (level == 0 and self.values.max() <= -_UNSEEN * self.values[0]):
            return self.time_of_arrival()
        k = int(reached[0])
        if not k or self.period:
            return float(self.times[k])
        for turn in (turn for turn in self._turns_near(1, level) if turn < k):
            offset, value = self._turning_point(turn)
            if value >= level:
                return self._crossing(turn, level, 0, offset)
        return self._crossing(k - 1, level, 0, self.times[k] - self.times[k - 1])

    def last_beyond(self, side: int, level: float) -> float:
        """The time from which side * e stays at or below the level."""
        beyond = np.flatnonzero(side * self.values > level)
        k = int(beyond[-1]) if beyond.size else -1
        if k == self.times.size - 1:
            return math.nan
        for turn in (turn for turn in self._turns_near(side, level)[::-1] if turn >= k):
            offset, value = self._turning_point(turn)
            if side * value > level:
                return self._crossing(turn, side * level, offset, np.diff(self.times)[turn])
        if k < 0 or self.period:
            return float(self.times[k + 1])
        return self._crossing(k, side * level, 0, self.times[k + 1] - self.times[k])

    def time_of_arrival(self) -> float:
        """Infinite, unless the system is discrete and its response ends in finitely many steps."""
        arrived = np.flatnonzero(~self.states[:, : len(self.a) + 1].any(axis=0))
        return float(self.times[arrived[0]]) if arrived.size else math.inf

    def _turns_near(self, side: int, level: float) -> list[int]:
        ends = np.maximum(side * self.values[self.turns], side * self.values[self.turns + 1])
        is_seen = self.reach > _UNSEEN**2 * abs(self.values).max()
        return list(self.turns[(ends + self.reach >= level) & is_seen].tolist())

    def _turning_point(self, k: int) -> tuple[float, float]:
        width = self.times[k + 1] - self.times[k]
        offset = _solved(self._along(k, self.c @ self.a, 0), 0, width)
        return offset, self._along(k, self.c, 0)(offset)[0]

    def _crossing(self, k: int, level: float, start: float, stop: float) -> float:
        return float(self.times[k]) + _solved(self._along(k, self.c, level), start, stop)

    def _along(self, k: int, row: Array, level: float) -> Callable[[float], tuple[float, float]]:
        def value_and_slope(offset: float) -> tuple[float, float]:
            state = expm(self.a * offset) @ self.states[:, k]
            return float(row @ state) - level, float(row @ self.a @ state)

        return value_and_slope


def _solved(function: Callable[[float], tuple[float, float]], low: float, high: float) -> float:
    """Newton's method, which halves the bracket whenever a step would leave it."""
    x, is_rising, precision = (low + high) / 2, function(low)[0] < 0, 1000 * EPSILON * high
    for _ in range(_MOST_ITERATIONS):
        value, slope = function(x)
        low, high = (x, high) if (value < 0) == is_rising else (low, x)
        target = x - value / slope if slope else math.nan
        previous, x = x, target if low <= target <= high else (low + high) / 2
        if abs(x - previous) <= precision:
            break
    return float(x)


def _sampled(a: Array, start: Array, period: float | None) -> _Samples:
    poles, lifetime = np.linalg.eigvals(a), _LIFETIME + 2 * len(a)
    if period is not None:
        count = len(a) + lifetime / -math.log(abs(poles).max(initial=0) or EPSILON)
        states = _powers(a, start, count)
        return _Samples(period * np.arange(states.shape[1]), states)
    times, parts = [np.zeros(1)], [start]
    deaths = lifetime / -poles.real
    for death in np.unique(deaths).tolist():
        now, step = times[-1][-1], _STEP / abs(poles[deaths >= death]).max()
        if death > now:
            parts.append(_powers(expm(a * step), parts[-1][:, -1:], (death - now) / step)[:, 1:])
            times.append(now + step * np.arange(1, parts[-1].shape[1] + 1))
    return _Samples(np.concatenate(times), np.hstack(parts))


def _powers(step: Array, start: Array, count: float) -> Array:
    """The start, and the states after at least `count` steps, by doubling."""
    limits.require("elements", 4 * count * (len(step) + 2))
    states, wanted = start, math.ceil(count) + 1
    while states.shape[1] < wanted:
        states, step = np.hstack([states, step @ states]), step @ step
    return states[:, :wanted]
