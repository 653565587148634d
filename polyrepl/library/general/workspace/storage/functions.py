"""The records of functions. Reading one parses its text, and runs nothing."""

from typing import Any

from polyrepl.dialect import DIALECTS, Dialect
from polyrepl.errors import PolyreplError, Source
from polyrepl.interpreter.functions import UserFunction
from polyrepl.interpreter.runtime import Runtime
from polyrepl.interpreter.scopes import PERMANENT_NAMES
from polyrepl.library.builtins import Builtin
from polyrepl.syntax import tree
from polyrepl.syntax.parser import parse
from polyrepl.syntax.scanner import is_name
from polyrepl.values.base import Function, Value
from polyrepl.values.records import Decoder, Encoder, Record, decodes, demand, encode, member


class SessionDecoder(Decoder):
    """A function belongs to a runtime. `origin` names its source in error messages."""

    def __init__(self, runtime: Runtime, origin: str) -> None:
        super().__init__()
        self.runtime = runtime
        self.origin = origin


def checked_name(name: Any) -> str:
    is_valid = type(name) is str and is_name(name) and name not in PERMANENT_NAMES
    demand(is_valid, f"{str(name)[:30]!r} cannot name a variable")
    return str(name)


@encode.register(UserFunction)
def _encode_function(function: UserFunction, encoder: Encoder) -> Record:
    encoder.count(len(function.text))
    return {
        "type": "function",
        "dialect": function.dialect.name,
        "text": function.text,
        "captured": {name: encoder.record(value) for name, value in function.captured.items()},
    }


@decodes("function", version=1)
def _decode_function(record: Record, decoder: Decoder) -> Value:
    assert isinstance(decoder, SessionDecoder)
    dialect = DIALECTS.get(member(record, "dialect", str))
    if dialect is None:
        raise ValueError("there is no such dialect")
    text = member(record, "text", str)
    # An anonymous function may have been written inside brackets, across lines.
    source = Source(decoder.origin, f"({text})" if text.startswith("@") else f"{text}\n")
    stored = member(record, "captured", dict)
    captured = {checked_name(name): decoder.value(value) for name, value in stored.items()}
    return UserFunction(decoder.runtime, _definition(source, dialect), source, dialect, captured)


def _definition(source: Source, dialect: Dialect) -> tree.Function:
    try:
        statements = [line.statement for line in parse(source, dialect)]
    except PolyreplError as error:
        raise ValueError(f"a function's text does not parse: {error}") from None
    match statements:
        case [tree.Function() as node]:
            return node
        case [tree.Evaluation(value=tree.Group(items=[tree.Function() as node]))]:
            return node
    raise ValueError("a function's text must be one definition, and nothing else")


encode.register(Builtin, lambda value, encoder: {"type": "builtin", "function": value.name})


@decodes("builtin", version=1)
def _decode_builtin(record: Record, decoder: Decoder) -> Value:
    assert isinstance(decoder, SessionDecoder)
    name = member(record, "function", str)
    function = decoder.runtime.library.find(name)
    if not isinstance(function, Function):
        raise ValueError(f"there is no built-in function {name[:30]!r}")
    return function
