"""Errors and warnings, with MATLAB's identifiers."""

from polyrepl.errors import PolyreplError, warn
from polyrepl.interpreter.exceptions import MException
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.language import failing
from polyrepl.values.base import Value
from polyrepl.values.cells import Struct
from polyrepl.values.joining import from_elements
from polyrepl.values.plain import describe, size_of


def _failure(message: str, identifier: str) -> PolyreplError:
    failure = failing.script_error(message)
    failure.identifier = identifier
    return failure


def _described(record: Struct) -> PolyreplError:
    if isinstance(record, MException):
        return _failure(record.error.message, record.error.identifier)
    texts = [record.field(n) if n in record.names else "" for n in ("message", "identifier")]
    if not all(isinstance(text, str) for text in texts) or "message" not in record.names:
        raise PolyreplError("the struct must have a message, and that and an identifier are text")
    return _failure(*map(str, texts))


def _is_blank(value: Value) -> bool:
    return not value if isinstance(value, str) else size_of(value) == 0


@builtin(
    "error(message)",
    "error(format, values...)",
    "error(identifier, format, values...)",
    "error(record)",
    see=["MException", "warning"],
)
def error(call: Call, first: Value, *rest: Value) -> None:
    """Stop with an error, which try/catch can catch. An empty message is no error.

    --> try, error('roots:none', 'no root in [%g, %g]', 0, 1), catch err, disp(err.identifier), end
    """
    if _is_blank(first) and not rest:
        return
    if isinstance(first, Struct):
        raise _described(first)
    try:
        failing.error(call, first, *rest)
    except PolyreplError as failure:
        failure.message = failure.message.removesuffix("\n")
        raise


@builtin("MException(identifier, format, values...)", see=["throw", "getReport", "error"])
def exception(call: Call, identifier: str, form: str, *values: Value) -> Value:
    """An error as a value, with the fields message, identifier and stack, as `catch err` gives.

    --> err = MException('roots:none', 'no root below %d', 2); err.message
    """
    if identifier and not failing.is_identifier(identifier):
        raise PolyreplError(
            f'an identifier looks like "topic:cause", not "{identifier}"', argument=1
        )
    return MException(_failure(failing.sprintf(call, (form, *values)), identifier))


@builtin("throw(exception)", see=["MException", "rethrow"], aliases=["throwAsCaller"])
def throw(record: Struct) -> None:
    """Raise an error that MException made, from this place.

    --> try, throw(MException('a:b', 'stop')), catch err, disp(err.message), end
    """
    raise _described(record)


@builtin("rethrow(exception)", see=["error", "throw"])
def rethrow(record: Struct) -> None:
    """Raise again, with its first place, the error that `catch exception` took.

    --> try, rethrow(struct("message", "again")), catch, disp(lasterror()), end
    """
    failure = _described(record)
    if isinstance(record, MException):
        failure.span, failure.hint = record.error.span, record.error.hint
        failure.callers = list(record.error.callers)
    raise failure


@builtin("getReport(exception)", "getReport(exception, 'basic')", see=["MException"])
def get_report(record: Struct, kind: str = "extended", *_hyperlinks: str) -> str:
    """An error as it would be printed; with 'basic', its message alone.

    --> getReport(MException('a:b', 'stop'))
    """
    failure = record.error if isinstance(record, MException) else _described(record)
    return failure.message if kind == "basic" else failure.report()


@builtin("[message, identifier] = lasterr()", see=["lastwarn"])
def lasterr(call: Call) -> tuple[str, str]:
    """The last error that was caught.

    --> try, error('stop'), end, lasterr()
    """
    last = call.runtime.last_error
    return (last.message, last.identifier) if last else ("", "")


class _Warnings:
    def __init__(self) -> None:
        self.states: dict[str, str] = {}  # by identifier
        self.last = ("", "")


def _state(call: Call, identifier: str) -> str:
    general = "on" if call.runtime.warnings_shown else "off"
    return call.runtime.state(_Warnings).states.get(identifier, general)


def _switch(call: Call, state: str, identifier: str) -> None:
    warnings = call.runtime.state(_Warnings)
    if identifier == "all":
        call.runtime.warnings_shown = state != "off"
        warnings.states.clear()
    else:
        warnings.states[warnings.last[1] if identifier == "last" else identifier] = state


def _states(call: Call, identifier: str) -> Value:
    others = call.runtime.state(_Warnings).states if identifier == "all" else ()
    names = [identifier, *others]
    records = [Struct.record({"identifier": n, "state": _state(call, n)}) for n in names]
    return from_elements(records, (len(names), 1))


@builtin(
    "warning(message)",
    "warning(identifier, format, values...)",
    "old = warning('off', identifier)",
    "warning(old)",
    see=["error", "lastwarn"],
)
def warning(call: Call, first: Value | None = None, *rest: Value) -> Value | None:
    """Print a warning; or switch 'on' or 'off' all warnings, or those of one identifier.

    'error' makes the warnings of an identifier errors, and 'query' gives the state.

    --> warning('the step is %g', 0.5)
    """
    if isinstance(first, Struct) and {"identifier", "state"} <= {*first.names}:
        for identifier, state in zip(
            *(first.fields[n].flat for n in ("identifier", "state")), strict=True
        ):
            _switch(call, str(state), str(identifier))
        return None
    word = "query" if first is None else first if isinstance(first, str) else None
    if word in ("on", "off", "query") or (word == "error" and rest):
        identifier = rest[0] if rest else "all"
        if not isinstance(identifier, str):
            raise PolyreplError(
                f"the identifier must be text, not {describe(identifier)}", argument=2
            )
        old = _states(call, identifier)
        if word != "query":
            _switch(call, str(word), identifier)
        return old if call.nargout or word == "query" else None
    assert first is not None
    parts = (first, *rest)
    message, identifier = failing.formatted(call, parts), failing.identifier_in(parts)
    message = message.removesuffix("\n")
    if _state(call, identifier) == "error":
        raise _failure(message, identifier)
    call.runtime.state(_Warnings).last = message, identifier
    if message and _state(call, identifier) == "on":
        warn(f"Warning: {message}")
    return None


@builtin("[message, identifier] = lastwarn()", "lastwarn(message)", see=["warning"])
def lastwarn(call: Call, message: str | None = None, identifier: str = "") -> tuple[str, ...]:
    """Get or set the last warning that a script gave.

    --> warning('the step is large'); lastwarn()
    """
    warnings = call.runtime.state(_Warnings)
    last = warnings.last
    if message is not None:
        warnings.last = message, identifier
    return last if call.nargout or message is None else ()
