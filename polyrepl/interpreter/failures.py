"""Gives an exception its place in the script and its chain of calls."""

from types import TracebackType

from polyrepl.errors import CODE_FILE, OUR_FAULTS, PolyreplError, Span, internal_error
from polyrepl.interpreter.unit import Unit
from polyrepl.syntax import tree


def located(exception: Exception) -> PolyreplError:
    """The exception as an error to report. Its traceback is used up, which frees the frames."""
    error = exception if isinstance(exception, PolyreplError) else _translated(exception)
    spans = _spans(exception.__traceback__, error.argument if error.span is None else None)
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


def _spans(traceback: TracebackType | None, argument: int | None) -> list[Span]:
    """Where each unit in the traceback stood, outermost first."""
    places: list[tuple[Unit, tree.Node]] = []
    while traceback is not None:
        if traceback.tb_frame.f_code.co_filename == CODE_FILE:
            unit = traceback.tb_frame.f_locals["unit"]
            places.append((unit, unit.nodes[(traceback.tb_lineno or 1) - 1]))
        traceback = traceback.tb_next
    if places and argument:
        unit, node = places[-1]
        if isinstance(node, tree.Subscript) and argument <= len(node.arguments):
            places[-1] = unit, node.arguments[argument - 1]
    return [unit.span(node) for unit, node in places]
