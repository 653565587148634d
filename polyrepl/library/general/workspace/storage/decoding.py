"""The records of a workspace file to values. Nothing in a record is trusted, and nothing is run.

A record that breaks the format raises ValueError with the cause.
"""

import math
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

import numpy as np

from polyrepl import limits
from polyrepl.dialect import DIALECTS, Dialect
from polyrepl.engine.arrays import Array
from polyrepl.engine.intervals import Disc, Interval
from polyrepl.engine.sparse.terms import Terms, runs
from polyrepl.errors import PolyreplError, Source
from polyrepl.interpreter.functions import UserFunction
from polyrepl.interpreter.runtime import Runtime
from polyrepl.interpreter.statements import PERMANENT_NAMES
from polyrepl.kinds.interval.value import Intval
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.polynom.value import BlankPolynom, Polynom
from polyrepl.kinds.rational.value import Rational
from polyrepl.library.general.workspace.storage.numbers import (
    DTYPES,
    from_words,
    real_of,
    word_count,
)
from polyrepl.syntax import tree
from polyrepl.syntax.parser import parse
from polyrepl.syntax.scanner import is_name
from polyrepl.values.base import NOTHING, Function, Shape, Value, size_text
from polyrepl.values.cells import Cell, Struct
from polyrepl.values.grid import is_matrix
from polyrepl.values.identity import Eye
from polyrepl.values.indices import COLON, Deferred
from polyrepl.values.lists import List
from polyrepl.values.plain import as_array, from_array, object_array, proper_shape, shape_of
from polyrepl.values.ranges import DeferredRange

_Kind = TypeVar("_Kind")
_JSON_NAMES = {str: "a string", list: "a list", dict: "an object", int: "a whole number"}
_MOST_DIMENSIONS = 64


def _demand(condition: object, cause: str) -> None:
    if not condition:
        raise ValueError(cause)


def _member(record: Any, key: str, kind: type[_Kind]) -> _Kind:
    _demand(type(record) is dict, "a value must be an object")
    _demand(type(record.get(key)) is kind, f'"{key}" must be {_JSON_NAMES[kind]}')
    return record[key]  # type: ignore[no-any-return]


def _list(record: Any, key: str, kind: type[_Kind], count: int | None = None) -> list[_Kind]:
    items = _member(record, key, list)
    limits.require("items", len(items))
    _demand(count in (None, len(items)), f'"{key}" must have {count} items, not {len(items)}')
    _demand(set(map(type, items)) <= {kind}, f'each of "{key}" must be {_JSON_NAMES[kind]}')
    return items


def checked_name(name: Any) -> str:
    is_valid = type(name) is str and is_name(name) and name not in PERMANENT_NAMES
    _demand(is_valid, f"{str(name)[:30]!r} cannot name a variable")
    return str(name)


def _shape(record: Any, limit: str, may_be_empty: bool = False) -> Shape:
    shape = tuple(_list(record, "size", int))
    _demand(len(shape) <= _MOST_DIMENSIONS, '"size" has too many dimensions')
    is_sound = shape == proper_shape(shape) and min(shape) > 0 and max(shape) < 2**63
    _demand(is_sound or (may_be_empty and shape == (0, 0)), "this type has no such size")
    limits.require(limit, math.prod(map(float, shape)))
    return shape


def _numbers(record: Any, key: str, kind: str, shape: Shape) -> Array:
    text = _member(record, key, str)
    count = word_count(text)
    _demand(count == math.prod(shape), f'"{key}" has {count} numbers for {size_text(shape)}')
    return from_words(text, DTYPES[kind]).reshape(shape, order="F")


def _coefficients(text: str) -> Array:
    limits.require("degree", word_count(text) - 1)
    _demand(text, "a polynomial has no coefficients")
    c = from_words(text, DTYPES["complex" if "," in text else "real"])
    return c[: max(np.flatnonzero(c), default=0) + 1] if c[-1] == 0 else c


def _polynomials(record: Any, key: str) -> Array:
    shape = _shape(record, "items")
    return object_array(map(_coefficients, _list(record, key, str, math.prod(shape))), shape)


def _variable(record: Any) -> str:
    name = _member(record, "variable", str)
    _demand(name, "a polynomial's variable has no name")
    return name


def _plain(record: Any) -> Value:
    shape = _shape(record, "elements", may_be_empty=True)
    return from_array(_numbers(record, "data", record["type"], shape))


def _strings(record: Any) -> Value:
    shape = _shape(record, "items")
    return from_array(object_array(_list(record, "data", str, math.prod(shape)), shape))


def _rational(record: Any) -> Value:
    domain = record.get("domain")
    if domain not in (None, "c", "d"):
        domain = real_of(_member(record, "domain", str))
    parts = _polynomials(record, "numerators"), _polynomials(record, "denominators")
    return Rational(*parts, _variable(record), domain)


def _interval(record: Any) -> Value:
    shape = _shape(record, "elements")
    lo, hi = (_numbers(record, key, "real", shape) for key in ("inf", "sup"))
    _demand(not (lo > hi).any(), "an interval's bounds are out of order")
    return Intval(Interval(lo, hi))


def _disc(record: Any) -> Value:
    shape = _shape(record, "elements")
    radii = _numbers(record, "rad", "real", shape)
    _demand(not (radii < 0).any(), "a radius is negative")
    return Intval(Disc(_numbers(record, "mid", "complex", shape), radii))


def _polynom(record: Any) -> Value:
    variables = _list(record, "variables", str)
    _demand(0 < len(set(variables)) == len(variables), "the variables must be distinct")
    row = _member(record, "coefficients", dict)
    kind = _member(row, "type", str)
    _demand(kind in ("real", "complex", "interval", "disc"), "the coefficients must be numbers")
    count = math.prod(_shape(row, "items"))
    c = _LEAVES[kind](row)
    exponents = _numbers(record, "exponents", "int64", (len(variables), count)).T
    _demand(exponents.min() >= 0, "an exponent is negative")
    limits.require("degree", int(exponents.max()))
    order, starts = runs(exponents)
    _demand(len(starts) == count and (np.diff(order) > 0).all(), "the terms are out of order")
    vector = c.enclosure.rearranged(np.ravel) if isinstance(c, Intval) else as_array(c).ravel()
    return Polynom(Terms(exponents, vector), variables)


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


# The types that hold no other value.
_LEAVES: dict[str, Callable[[Any], Value]] = {
    **dict.fromkeys(DTYPES, _plain),
    "string": _strings,
    "poly": lambda record: Poly(_polynomials(record, "entries"), _variable(record)),
    "rational": _rational,
    "interval": _interval,
    "disc": _disc,
    "polynom": _polynom,
    "blank polynom": lambda record: BlankPolynom(),
    "colon": lambda record: COLON,
    "void": lambda record: NOTHING,
}


class Decoder:
    """`origin` names the source of a loaded function in error messages."""

    def __init__(self, runtime: Runtime, origin: str) -> None:
        self._runtime = runtime
        self._origin = origin
        self._depth = 0
        self._readers = _LEAVES | {
            **dict.fromkeys(("list", "tlist", "mlist"), self._list),
            "cell": self._cell,
            "struct": self._struct,
            "function": self._function,
            "builtin": self._builtin,
            "eye": self._eye,
            "range": self._range,
        }

    def value(self, record: Any) -> Value:
        kind = _member(record, "type", str)
        _demand(kind in self._readers, f"there is no type {kind[:30]!r}")
        limits.require("recursion", self._depth + 1)
        self._depth += 1
        value = self._readers[kind](record)
        self._depth -= 1
        return value

    def _values(self, records: Sequence[Any]) -> list[Value]:
        return [self.value(record) for record in records]

    def _list(self, record: Any) -> Value:
        return List(self._values(_list(record, "items", dict)), record["type"])

    def _cell(self, record: Any) -> Value:
        shape = _shape(record, "items", may_be_empty=True)
        items = self._values(_list(record, "items", dict, math.prod(shape)))
        return Cell(object_array(items, shape))

    def _struct(self, record: Any) -> Value:
        shape = _shape(record, "items", may_be_empty=True)
        names = _list(record, "fields", str)
        _demand(len(set(names)) == len(names), "a field is repeated")
        columns = _list(record, "values", list, len(names))
        is_full = all(len(column) == math.prod(shape) for column in columns)
        _demand(is_full, "each field must have a value for each element")
        planes = (object_array(self._values(column), shape) for column in columns)
        return Struct(dict(zip(names, planes, strict=True)), shape)

    def _function(self, record: Any) -> Value:
        dialect = DIALECTS.get(_member(record, "dialect", str))
        if dialect is None:
            raise ValueError("there is no such dialect")
        text = _member(record, "text", str)
        # An anonymous function may have been written inside brackets, across lines.
        source = Source(self._origin, f"({text})" if text.startswith("@") else f"{text}\n")
        captured = {
            name: self.value(value) for name, value in _member(record, "captured", dict).items()
        }
        for name in captured:
            checked_name(name)
        return UserFunction(self._runtime, _definition(source, dialect), source, dialect, captured)

    def _builtin(self, record: Any) -> Value:
        name = _member(record, "function", str)
        function = self._runtime.library.find(name)
        if not isinstance(function, Function):
            raise ValueError(f"there is no built-in function {name[:30]!r}")
        return function

    def _eye(self, record: Any) -> Value:
        factor = self.value(record.get("factor"))
        is_scalar = shape_of(factor) == (1, 1)
        _demand(is_scalar and (is_matrix(factor) or isinstance(factor, Polynom)), "a bad factor")
        return Eye(factor)

    def _range(self, record: Any) -> Value:
        bounds = self._values(_list(record, "bounds", dict, 3))
        _demand(any(isinstance(bound, Deferred) for bound in bounds), "a range must hold $")
        return DeferredRange(*bounds)
