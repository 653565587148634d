"""Gives an exception its place in the script and its chain of calls."""

from collections.abc import Callable
from types import TracebackType

from polyrepl.errors import CODE_FILE, OUR_FAULTS, PolyreplError, internal_error
from polyrepl.interpreter.unit import Unit
from polyrepl.syntax import tree

# Gives a hint from the way in which the failed code was written.
Adviser = Callable[[PolyreplError, Unit, tree.Node], str | None]
_Place = tuple[Unit, tree.Node]


def located(exception: Exception, adviser: Adviser) -> PolyreplError:
    """The exception as an error to report. Its traceback is used up, which frees the frames."""
    error = exception if isinstance(exception, PolyreplError) else _translated(exception)
    places = _places(exception.__traceback__)
    if places and error.span is None:
        unit, node = places[-1]
        error.hint = adviser(error, unit, node) or error.hint
        if isinstance(node, tree.Subscript) and 0 < (error.argument or 0) <= len(node.arguments):
            places[-1] = unit, node.arguments[(error.argument or 0) - 1]
    spans = [unit.span(node) for unit, node in places]
    exception.__traceback__ = None
    if error.span is None and spans:
        error.span = spans.pop()
    error.callers += reversed(spans)
    return error


def _translated(exception: Exception) -> PolyreplError:
    if isinstance(exception, MemoryError):
        return PolyreplError("there is not enough memory for this")
    if isinstance(exception, RecursionError):
        return PolyreplError("calls or values are nested too deeply")
    is_ours = isinstance(exception, OUR_FAULTS)
    error = (
        internal_error(exception)
        if is_ours
        else PolyreplError(f"this cannot be computed: {exception}")
    )
    error.__cause__ = exception
    return error


def _places(traceback: TracebackType | None) -> list[_Place]:
    """Where each unit in the traceback stood, outermost first."""
    places: list[_Place] = []
    while traceback is not None:
        if traceback.tb_frame.f_code.co_filename == CODE_FILE:
            unit = traceback.tb_frame.f_locals["unit"]
            places.append((unit, unit.nodes[(traceback.tb_lineno or 1) - 1]))
        traceback = traceback.tb_next
    return places
