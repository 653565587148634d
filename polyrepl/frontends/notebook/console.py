"""The console of a notebook's cell."""

import sys
from abc import ABC, abstractmethod

from polyrepl.frontends.notebook.bundles import Bundle, figure_bundle, result_bundle
from polyrepl.interpreter.console import Console
from polyrepl.plotting.figure import Figure
from polyrepl.printer.results import result_formula
from polyrepl.settings import Settings
from polyrepl.values.base import Compound, Value

# A loop that lacks a semicolon would stall the browser, so its later results come as text.
_MOST_RESULTS = 100


class CellConsole(Console, ABC):
    """Text goes to the standard streams, which a kernel gathers into few messages."""

    def __init__(self, settings: Settings) -> None:
        super().__init__(lambda text: sys.stdout.write(text))
        self._settings = settings
        self._results = 0

    @abstractmethod
    def publish(self, data: Bundle, metadata: Bundle, is_result: bool) -> None: ...

    def _show(self, data: Bundle, metadata: Bundle, is_result: bool = False) -> None:
        sys.stdout.flush()
        self.publish(data, metadata, is_result)
        self.at_line_start = True

    def show_value(self, name: str, value: Value, text: str) -> None:
        """`disp` of numbers or strings is part of what a script prints, and stays text."""
        if self._results >= _MOST_RESULTS or not (name or isinstance(value, Compound)):
            return self.write(text)
        self._results += 1
        formula = result_formula(name, value, self._settings)
        self._show(result_bundle(text, formula), {}, is_result=bool(name))

    def show_figure(self, figure: Figure, settings: Settings) -> None:
        self._show(*figure_bundle(figure))

    def show_warning(self, text: str) -> None:
        sys.stdout.flush()
        sys.stderr.write(text)
        sys.stderr.flush()
