"""From the arguments of a frequency plot to the responses that it draws."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from types import MappingProxyType
from typing import Any, NamedTuple

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.control.bode_phase import bode_phase
from polyrepl.engine.control.frequencies import default_range
from polyrepl.engine.control.transfer import Transfer, decibels, phase
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import to_numbers
from polyrepl.library.control.frequency_response import chosen_frequencies, responses
from polyrepl.library.control.systems import to_linear, transfers
from polyrepl.library.graphics.series import data_of, paired, to_texts
from polyrepl.library.graphics.target import require_drawable
from polyrepl.plotting.colours import cycled
from polyrepl.plotting.figure import Curve
from polyrepl.values.base import NOTHING, Value
from polyrepl.values.plain import is_text

_FORMS = (
    "(h)",
    "(h, fmin, fmax, step)",
    "(h, f)",
    "(f, response)",
    "(f, db, degrees)",
    "(..., captions)",
)


class Trace(NamedTuple):
    """One output's response. A NaN parts it at a pole on the axis."""

    hertz: Array
    db: Array
    degrees: Array
    label: str = ""
    look: Mapping[str, Any] = MappingProxyType({})  # what a line specification sets

    def curve(self, x: Array, y: Array, number: int) -> Curve:
        """Its look, or else the colour of that number."""
        return replace(Curve(x, y, colour=cycled(number), label=self.label), **self.look)

    @property
    def points(self) -> Array:
        return np.asarray(10 ** (self.db / 20) * np.exp(1j * np.radians(self.degrees)))


def call_forms(name: str) -> list[str]:
    return [name + form for form in _FORMS]


def sampled(systems: list[Transfer], where: Sequence[Array]) -> list[Trace]:
    require_drawable(len(systems))
    hertz, starts = chosen_frequencies(systems, where)
    traces = []
    for system, row in zip(systems, responses(systems, hertz), strict=True):
        parts = hertz, decibels(row), bode_phase(system, hertz, row)
        f, db, degrees = (np.insert(part, starts[1:], np.nan) for part in parts)
        traces.append(Trace(f, db, degrees))
    return traces


def _measured(arguments: Sequence[Value]) -> list[Trace]:
    """Frequencies with a complex response, or with dB and degrees: a row for each output."""
    response = to_numbers(arguments[1]) if len(arguments) == 2 else None
    if response is not None and response.ndim == 2:
        response = response.T if response.shape[1] == 1 else response
        db, degrees = decibels(response), phase(response)
    elif len(arguments) == 3:
        db, degrees = data_of(arguments[1]), data_of(arguments[2])
    else:
        raise PolyreplError("wanted a transfer function, or frequencies and their response")
    if db.shape != degrees.shape:
        raise PolyreplError("the magnitudes and the phases must be of one size")
    hertz = data_of(arguments[0]).T
    pairs = zip(paired(hertz, db.T), paired(hertz, degrees.T), strict=True)
    return [Trace(f, gain, turn) for (f, gain), (_, turn) in pairs]


def traces_of(arguments: Sequence[Value]) -> list[Trace]:
    captions = [text for value in arguments if is_text(value) for text in to_texts(value) or []]
    given = [value for value in arguments if not is_text(value)]
    while given and given[-1] is NOTHING and len(given) != 3:
        given.pop()
    if given and (h := to_linear(given[0])):
        if not (systems := transfers(h)):
            raise PolyreplError("the system must have an input and an output")
        bounds = [*default_range(systems[0]), *given[3:]]
        where = (bounds[k] if v is NOTHING else v for k, v in enumerate(given[1:]))
        traces = sampled(systems, [data_of(value) for value in where])
    else:
        traces = _measured([value for value in given if value is not NOTHING])
    captions += [""] * len(traces)
    return [trace._replace(label=text) for trace, text in zip(traces, captions, strict=False)]
