"""From the arguments of a frequency plot to the responses that it draws."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.control.transfer import Transfer, decibels, phase
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import to_numbers
from polyrepl.library.control.frequency_response import chosen_frequencies, responses
from polyrepl.library.control.systems import to_rational, transfers
from polyrepl.library.graphics.series import data_of, paired, to_texts
from polyrepl.library.graphics.target import require_drawable
from polyrepl.values.base import Value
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

    @property
    def points(self) -> Array:
        return np.asarray(10 ** (self.db / 20) * np.exp(1j * np.radians(self.degrees)))


def call_forms(name: str) -> list[str]:
    return [name + form for form in _FORMS]


def sampled(systems: list[Transfer], where: Sequence[Array]) -> list[Trace]:
    require_drawable(len(systems))
    hertz, starts = chosen_frequencies(systems, where)
    traces = []
    for row in responses(systems, hertz):
        known = np.isfinite(row)
        parts = hertz, decibels(row), np.where(known, phase(np.where(known, row, 1)), np.nan)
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
    if given and (h := to_rational(given[0])):
        traces = sampled(transfers(h), [data_of(value) for value in given[1:]])
    else:
        traces = _measured(given)
    captions += [""] * len(traces)
    return [trace._replace(label=text) for trace, text in zip(traces, captions, strict=False)]
