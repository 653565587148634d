"""The range that an axis shows, and its ticks.

Both renderers overflow on data near the ends of the doubles, and neither draws a range of no
width. So they work on reduced coordinates: logarithms on a logarithmic axis, and otherwise the
data divided by a power of ten, which is 1 for ordinary data.
"""

import math
from collections.abc import Iterable, Iterator
from copy import copy
from typing import NamedTuple

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.plotting.figure import Axes, Axis, Curve, Element, Limits, Surface, Text

_MARGIN = 0.03
_ENDLESS = (-math.inf, math.inf)
_ORDINARY_EXPONENT = 100
_SMALLEST_EXPONENT = -307
_NARROWEST = 1e-14  # relative to the values: a narrower range is drawn as a constant
_ANGLE_STEPS = (15, 30, 45, 90, 180, 360)
_FAR = 1e6  # in widths of the range: anything further out is drawn as if it were here

Tick = tuple[float, str]  # reduced coordinate, text


class Scale(NamedTuple):
    """The ends of an axis, in reduced coordinates."""

    low: float
    high: float
    axis: Axis
    unit: float = 1.0

    def reduce(self, values: Array | float) -> Array:
        """Reduced coordinates, with NaN where a value has none and a distant place for Inf."""
        with np.errstate(all="ignore"):
            reduced = np.log10(values) if self.axis.log else np.divide(values, self.unit)
        reach = _FAR * (self.high - self.low)
        return np.asarray(np.clip(reduced, self.low - reach, self.high + reach))

    def fraction(self, reduced: Array | float) -> Array:
        """How far along the axis a reduced coordinate lies, from 0 to 1."""
        along = (np.asarray(reduced) - self.low) / (self.high - self.low)
        return np.asarray(1 - along if self.axis.reversed else along)

    def widened(self, factor: float) -> "Scale":
        extra = (factor - 1) * (self.high - self.low) / 2
        return self._replace(low=self.low - extra, high=self.high + extra)

    def crossing(self, location: str) -> float | None:
        """Where the other axis crosses this one, if its location puts it inside the plot."""
        if location == "middle":
            return (self.low + self.high) / 2
        return 0.0 if location == "origin" and self.low < 0 < self.high else None

    def ticks(self, most: int) -> list[Tick]:
        """Round values within the range: about `most` of them at the most."""
        if self.axis.ticks is not None:
            ticks = [(float(self.reduce(value)), text) for value, text in self.axis.ticks]
        elif self.axis.log:
            ticks = _logarithmic_ticks(self.low, self.high, most)
        elif self.axis.angular and (step := _angle_step((self.high - self.low) * self.unit, most)):
            ticks = [(angle, f"{angle:g}") for angle in _multiples(self.low, self.high, step)]
        else:
            ticks = _linear_ticks(self.low, self.high, most, round(math.log10(self.unit)))
        slack = 1e-9 * (self.high - self.low)
        return [tick for tick in ticks if self.low - slack <= tick[0] <= self.high + slack]


def coordinates(elements: Iterable[Element], name: str) -> Iterator[Array]:
    """The x, y or z values that the limits must take in."""
    for element in elements:
        values = getattr(element, name, None)
        if values is not None and not element.guide and isinstance(element, Curve | Surface | Text):
            yield np.ravel(values)
            if name == "y" and isinstance(element, Curve) and element.joining == "stems":
                yield np.zeros(1)


def extent(elements: Iterable[Element], name: str, log: bool = False) -> Limits | None:
    """The least and greatest value that can be drawn along x, y or z."""
    values = np.concatenate([[], *coordinates(elements, name)])
    values = values[np.isfinite(values) & (values > 0 if log else True)]
    return (float(values.min()), float(values.max())) if values.size else None


def limits_of(axes: Axes, name: str) -> Limits:
    """The limits that were set, and the data's where none was or it cannot be drawn."""
    axis: Axis = getattr(axes, name)
    data = extent(axes.drawn(), name, axis.log) or ((1.0, 10.0) if axis.log else (0.0, 1.0))
    low, high = (
        given if math.isfinite(given) and (given > 0 or not axis.log) else found
        for given, found in zip(axis.limits or data, data, strict=True)
    )
    return min(low, high), max(low, high)


def scale_of(axes: Axes, name: str) -> Scale:
    axis: Axis = getattr(axes, name)
    low, high = limits_of(axes, name)
    unit = 1.0 if axis.log else _unit(max(abs(low), abs(high)))
    low, high = (math.log10(end) if axis.log else end / unit for end in (low, high))
    if high - low <= _NARROWEST * max(abs(low), abs(high), axis.log):
        room = 1.0 if axis.log or high == 0 else abs(high) / 10
        return Scale(low - room, high + room, axis, unit)
    scale = Scale(low, high, axis, unit)
    return scale if axis.limits or axes.tight else scale.widened(1 + 2 * _MARGIN)


def _unit(largest: float) -> float:
    exponent = math.floor(math.log10(largest)) if largest else 0
    return 10.0 ** max(exponent, _SMALLEST_EXPONENT) if abs(exponent) > _ORDINARY_EXPONENT else 1.0


def _round_step(least: float) -> float:
    """The first of 1, 2, 5, 10, 20... that is at least `least`."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(factor * power for factor in (1, 2, 5, 10, 20) if factor * power >= least)


def _angle_step(span: float, most: int) -> float | None:
    """None where the span is too narrow or too wide for right angles to matter."""
    steps = (step for step in _ANGLE_STEPS if span / step <= max(most, 2))
    return next(steps, None) if span >= 2 * _ANGLE_STEPS[0] else None


def _multiples(low: float, high: float, step: float) -> list[float]:
    first, last = math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9)
    return [k * step for k in range(first, last + 1)]


def _linear_ticks(low: float, high: float, most: int, shift: int = 0) -> list[Tick]:
    """`shift` is the power of ten that the values were divided by."""
    step = _round_step((high - low) / max(most, 2))
    values = _multiples(low, high, step)
    if len(values) < 2:
        return _linear_ticks(low, high, most + 1, shift)
    last_digit = math.floor(math.log10(step) + 1e-9)
    first_digit = math.floor(math.log10(max(abs(values[0]), abs(values[-1]))) + 1e-9)
    if shift == 0 and -4 <= first_digit <= 5:
        return [(value, f"{value:.{max(0, -last_digit)}f}") for value in values]
    return [(value, _scientific(value, first_digit - last_digit, shift)) for value in values]


def _scientific(value: float, decimals: int, shift: int) -> str:
    if value == 0:
        return "0"
    digits, exponent = f"{value:.{decimals}e}".split("e")
    return f"{digits.rstrip('0').rstrip('.')}e{int(exponent) + shift}"


def _logarithmic_ticks(low: float, high: float, most: int) -> list[Tick]:
    decades = _multiples(low, high, max(1.0, _round_step((high - low) / max(most, 2))))
    if len(decades) >= 2:
        return [(d, f"{10**d:g}" if abs(d) <= 3 else f"1e{d:.0f}") for d in decades]
    if high - low >= 2:
        return _logarithmic_ticks(low, high, most + 1)
    shift = math.floor(low) if abs(low) > _ORDINARY_EXPONENT else 0
    ticks = _linear_ticks(10 ** (low - shift), 10 ** (high - shift), most, shift)
    return [(math.log10(value) + shift, text) for value, text in ticks if value > 0]


def framed(axes: Axes) -> Iterator[Element]:
    """What is drawn, with each line from -Inf to Inf cut at the edges of the plot."""
    for element in axes.drawn():
        for name in "xy":
            if isinstance(element, Curve) and np.array_equal(getattr(element, name), _ENDLESS):
                scale = scale_of(axes, name)
                ends = np.array([scale.low, scale.high])
                element = copy(element)
                setattr(element, name, 10**ends if scale.axis.log else ends * scale.unit)
        yield element


def shades_of(axes: Axes) -> Limits:
    """The heights that the two ends of the colour map stand for."""
    return axes.shades or limits_of(axes, "z")
