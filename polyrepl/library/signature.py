"""Reads a built-in's annotations, and with them turns a call's values into Python arguments."""

import inspect
import types
import typing
from collections.abc import Sequence
from functools import cache
from typing import Any, NamedTuple

from polyrepl.errors import PolyreplError
from polyrepl.interpreter.functions import counted
from polyrepl.library.arguments import Converter, to_boolean
from polyrepl.library.declare import Call, Implementation
from polyrepl.values.base import NOTHING, Compound, Value
from polyrepl.values.grid import as_numbers, is_characters
from polyrepl.values.plain import describe

_ANYTHING = Converter("a value", lambda value: value)
_UNCHANGED = _ANYTHING.unpack  # not worth a call
_CLASS_PHRASES = {
    "str": "a string",
    "Poly": "a polynomial",
    "Intval": "an interval",
    "UserFunction": "a function that a script defined",
}


def _either(phrases: Sequence[str]) -> str:
    return " or ".join(filter(None, (", ".join(phrases[:-1]), phrases[-1])))


def _converter(annotation: Any, namespace: dict[str, Any]) -> Converter:
    if isinstance(annotation, typing.ForwardRef):
        annotation = annotation.__forward_arg__
    if annotation in (Value, Any):
        return _ANYTHING
    if isinstance(annotation, str):
        return _converter(eval(annotation, namespace), namespace)
    origin, parts = typing.get_origin(annotation), typing.get_args(annotation)
    if origin is typing.Annotated:
        return next(part for part in reversed(parts) if isinstance(part, Converter))
    if origin is typing.Literal:
        phrase = _either([f'"{word}"' for word in parts])
        return Converter(
            phrase, lambda value: value if type(value) is str and value in parts else None
        )
    if origin in (typing.Union, types.UnionType):
        takes_anything = Compound in parts
        left_out = (type(None), *(typing.get_args(Value) if takes_anything else ()))
        choices = [_converter(part, namespace) for part in parts if part not in left_out]
        return _first_of(choices + [_ANYTHING] * takes_anything)
    if annotation is bool:
        return Converter("a boolean", to_boolean)
    if annotation is str or (isinstance(annotation, type) and issubclass(annotation, Compound)):
        phrase = _CLASS_PHRASES.get(annotation.__name__, f"a {annotation.__name__.lower()}")
        return Converter(phrase, lambda value: value if isinstance(value, annotation) else None)
    raise TypeError(f"no way to unpack an argument as {annotation}")


def _first_of(choices: list[Converter]) -> Converter:
    def unpack(value: Value) -> Any:
        for choice in choices:
            if (unpacked := choice.unpack(value)) is not None:
                return unpacked
        return None

    return (
        choices[0] if len(choices) == 1 else Converter(_either([c.phrase for c in choices]), unpack)
    )


class Parameter(NamedTuple):
    name: str
    converter: Converter
    default: Any

    def codes_in(self, value: Value) -> Any:
        """Where an array of numbers is wanted, MATLAB takes characters for their codes."""
        codes = self.converter.unpack(as_numbers(value)) if is_characters(value) else None
        return None if isinstance(codes, int | Compound) else codes

    def refusal(self, value: Value, position: int | None) -> PolyreplError:
        wanted = self.converter.phrase
        message = f"argument {position or self.name} must be {wanted}, not {describe(value)}"
        return PolyreplError(message, argument=position)


class Signature:
    def __init__(self, implementation: Implementation) -> None:
        self.implementation = implementation
        namespace = getattr(implementation, "__globals__", {})
        declared = list(inspect.signature(implementation).parameters.values())
        self.takes_call = bool(declared) and declared[0].annotation in (Call, "Call")
        by_kind: dict[Any, list[Parameter]] = {}
        for item in declared[self.takes_call :]:
            kind = item.POSITIONAL_OR_KEYWORD if item.kind is item.POSITIONAL_ONLY else item.kind
            parameter = Parameter(item.name, _converter(item.annotation, namespace), item.default)
            by_kind.setdefault(kind, []).append(parameter)
        kinds = inspect.Parameter
        self.positional = by_kind.get(kinds.POSITIONAL_OR_KEYWORD, [])
        self.rest = next(iter(by_kind.get(kinds.VAR_POSITIONAL, [])), None)
        self.options = next(iter(by_kind.get(kinds.VAR_KEYWORD, [])), None)
        self.named_only = {p.name: p for p in by_kind.get(kinds.KEYWORD_ONLY, [])}
        self.required = sum(p.default is kinds.empty for p in self.positional)
        self._unpackers = [parameter.converter.unpack for parameter in self.positional]
        self._unpackers += [self.rest.converter.unpack] * 8 if self.rest else []

    def unpacked(self, arguments: Sequence[Value]) -> list[Any]:
        if self.required <= len(arguments) <= len(self._unpackers):
            result = []
            for k, value in enumerate(arguments):
                unpack = self._unpackers[k]
                if value is NOTHING or (
                    unpack is not _UNCHANGED and (value := unpack(value)) is None
                ):
                    break
                result.append(value)
            else:
                return result
        return self._unpacked_in_full(arguments)

    def _unpacked_in_full(self, arguments: Sequence[Value]) -> list[Any]:
        """With skipped and further arguments, and with the errors."""
        positional = self.positional
        if len(arguments) < self.required or (len(arguments) > len(positional) and not self.rest):
            raise PolyreplError(f"takes {self._counts()}, not {len(arguments)}")
        result = []
        for k, value in enumerate(arguments):
            parameter = positional[k] if k < len(positional) else self.rest
            assert parameter is not None
            if value is NOTHING and self.required <= k < len(positional):
                result.append(parameter.default)
            elif (unpacked := parameter.converter.unpack(value)) is not None:
                result.append(unpacked)
            elif k < self.required and (codes := parameter.codes_in(value)) is not None:
                result.append(codes)
            else:
                raise parameter.refusal(value, k + 1)
        return result

    def _counts(self) -> str:
        if self.rest:
            return f"at least {counted(self.required, 'argument')}"
        most = counted(len(self.positional), "argument")
        return most if self.required == len(self.positional) else f"{self.required} to {most}"

    def with_named(
        self, arguments: Sequence[Value], named: dict[str, Value]
    ) -> tuple[list[Any], dict[str, Any]]:
        """As in Scilab, a name that no parameter has only labels the next argument: f(x=1)."""
        places = {parameter.name: k for k, parameter in enumerate(self.positional)}
        values, keywords = list(arguments), {}
        for name, value in named.items():
            if name in places:
                values += [NOTHING] * (places[name] + 1 - len(values))
                if values[places[name]] is not NOTHING:
                    raise PolyreplError(f"argument {name} is given twice")
                values[places[name]] = value
            elif parameter := self.named_only.get(name, self.options):
                keywords[name] = parameter.converter.unpack(value)
                if keywords[name] is None:
                    raise parameter._replace(name=name).refusal(value, None)
            elif self.rest or len(values) < self.required:
                values.append(value)
            else:
                raise PolyreplError(f"has no argument named {name}")
        return self.unpacked(values), keywords


@cache
def signature_of(implementation: Implementation) -> Signature:
    return Signature(implementation)
