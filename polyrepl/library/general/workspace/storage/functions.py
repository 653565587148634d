"""The records of functions and caught errors. Reading one parses its text, and runs nothing."""

from contextlib import suppress
from pathlib import Path
from typing import Any

from polyrepl.dialect import DIALECTS, INTLAB, Dialect
from polyrepl.errors import PolyreplError, Source
from polyrepl.interpreter.closures import AnonymousFunction, NestedFunction
from polyrepl.interpreter.exceptions import MException
from polyrepl.interpreter.functions import UserFunction
from polyrepl.interpreter.lookup import Handle, lookup_of
from polyrepl.interpreter.names import Names, ScopedSource
from polyrepl.interpreter.runtime import Runtime
from polyrepl.interpreter.scopes import PERMANENT_NAMES, Store, key_of, name_of
from polyrepl.library.builtins import Builtin
from polyrepl.syntax import tree
from polyrepl.syntax.parser import parse
from polyrepl.syntax.scanner import is_name
from polyrepl.values.base import Function, Value
from polyrepl.values.records import (
    Decoder,
    Encoder,
    Record,
    decodes,
    demand,
    encode,
    member,
    members,
)


class SessionDecoder(Decoder):
    """A function belongs to a runtime. `origin` names its source in error messages."""

    def __init__(
        self, runtime: Runtime, origin: str, stores: dict[int, Store] | None = None
    ) -> None:
        super().__init__()
        self.runtime = runtime
        self.origin = origin
        self.stores = {} if stores is None else stores  # of the file's nested functions, by number


def checked_name(name: Any) -> str:
    is_valid = type(name) is str and is_name(name) and name not in PERMANENT_NAMES
    demand(is_valid, f"{str(name)[:30]!r} cannot name a variable")
    return str(name)


@encode.register(UserFunction)
def _encode_function(function: UserFunction, encoder: Encoder) -> Record:
    captured = {name: encoder.record(value) for name, value in function.captured.items()}
    record = {"type": "function", **_text_record(function, encoder), "captured": captured}
    if isinstance(function, AnonymousFunction) and function.is_inline:
        record["inline"] = True
    return record


def _text_record(function: UserFunction, encoder: Encoder) -> Record:
    """A function of a .m file takes with it the others of that file, which it may call."""
    record: Record = {"dialect": function.dialect.name, "text": function.text}
    if isinstance(function.source, ScopedSource) and (names := function.source.names).path:
        others = names.local_functions.values()
        record["file"] = str(names.path)
        record["local"] = [other.text for other in others if isinstance(other, UserFunction)]
    encoder.count(len(function.text) + sum(map(len, record.get("local", ()))))
    return record


def _parsed(record: Record, decoder: SessionDecoder) -> tuple[tree.Function, Source, Dialect]:
    dialect = DIALECTS.get(member(record, "dialect", str))
    if dialect is None:
        raise ValueError("there is no such dialect")
    names = decoder.runtime.scopes.predefined[dialect]

    def source_of(text: str) -> Source:
        # An anonymous function may have been written inside brackets, across lines.
        text = f"({text})" if text.startswith("@") else f"{text}\n"
        return ScopedSource(decoder.origin, text, names)

    if "file" in record:
        names = Names(names.lookup, Path(member(record, "file", str)))
        for source in map(source_of, members(record, "local", str)):
            node = _definition(source, dialect)
            demand(node.name, "a local function must have a name")
            names.local_functions[node.name] = UserFunction(decoder.runtime, node, source, dialect)
    source = source_of(member(record, "text", str))
    return _definition(source, dialect), source, dialect


@decodes("function", version=1)
def _decode_function(record: Record, decoder: Decoder) -> Value:
    assert isinstance(decoder, SessionDecoder)
    node, source, dialect = _parsed(record, decoder)
    stored = member(record, "captured", dict)
    captured = {checked_name(name): decoder.value(value) for name, value in stored.items()}
    if node.name:
        return UserFunction(decoder.runtime, node, source, dialect, captured)
    function = AnonymousFunction(decoder.runtime, node, source, dialect, captured)
    function.is_inline = record.get("inline") is True
    return function


@encode.register(NestedFunction)
def _encode_nested(function: NestedFunction, encoder: Encoder) -> Record:
    """Stores are numbered through the file. Within one variable a value is written once."""
    numbers, is_outermost = encoder.memo.setdefault("stores", {}), "written" not in encoder.memo
    written = encoder.memo.setdefault("written", set())
    shared: dict[str, Record] = {}
    try:
        for key, store in function.stores.items():
            entry = shared[name_of(key)] = {
                "store": numbers.setdefault((id(store), key), len(numbers))
            }
            if entry["store"] not in written and (value := function.shared_value(key)) is not None:
                written.add(entry["store"])
                entry["value"] = encoder.record(value)
    finally:
        if is_outermost:
            del encoder.memo["written"]
    functions = sorted(map(name_of, function.functions))
    return {
        "type": "nested",
        **_text_record(function, encoder),
        "shared": shared,
        "functions": functions,
    }


@decodes("nested")
def _decode_nested(record: Record, decoder: Decoder) -> Value:
    assert isinstance(decoder, SessionDecoder)
    node, source, dialect = _parsed(record, decoder)
    demand(node.name and dialect.functions_apart, "only a named function of MATLAB's can be nested")
    stores = {}
    for name, entry in member(record, "shared", dict).items():
        key = key_of(checked_name(name))
        stores[key] = decoder.stores.setdefault(member(entry, "store", int), {})
        if "value" in entry:
            stores[key][key] = decoder.value(entry["value"])
    functions = frozenset(map(key_of, members(record, "functions", str))) & {*stores}
    return NestedFunction(decoder.runtime, node, source, dialect, stores, functions)


@encode.register(Handle)
def _encode_handle(handle: Handle, encoder: Encoder) -> Record:
    with suppress(PolyreplError):
        if isinstance(handle.target, UserFunction):
            return encoder.record(handle.target)
    return {"type": "handle", "function": handle.name}


@decodes("handle")
def _decode_handle(record: Record, decoder: Decoder) -> Value:
    assert isinstance(decoder, SessionDecoder)
    names = decoder.runtime.scopes.predefined[INTLAB]
    return Handle(lookup_of(names), names, checked_name(record.get("function")), None)


@encode.register(MException)
def _encode_exception(exception: MException, encoder: Encoder) -> Record:
    message, identifier = exception.error.message, exception.error.identifier
    encoder.count(len(message) + len(identifier))
    return {"type": "exception", "message": message, "identifier": identifier}


@decodes("exception")
def _decode_exception(record: Record, decoder: Decoder) -> Value:
    error = PolyreplError(member(record, "message", str))
    error.identifier = member(record, "identifier", str)
    return MException(error)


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
