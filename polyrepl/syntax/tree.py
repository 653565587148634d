"""The syntax tree. `start` and `end` are offsets into the source text."""

from collections.abc import Iterator
from typing import Any, dataclass_transform


@dataclass_transform()
class _Fields:
    """Takes its fields in the order of the annotations, as a dataclass does.

    Real dataclasses would add a tenth to the start-up time.
    """

    _names: tuple[str, ...] = ()

    def __init_subclass__(cls) -> None:
        cls._names += tuple(cls.__annotations__)

    def __init__(self, *fields: Any) -> None:
        vars(self).update(zip(self._names, fields, strict=True))


class Node(_Fields):
    start: int
    end: int


class Literal(Node):
    value: float | complex | str


class Name(Node):
    name: str


class Raised(Name):
    """`x²`: the variable of that name if there is one, and else the power."""

    power: Node


class Defined(Node):
    """Whether a variable exists. Nobody types it: it chooses between two readings."""

    name: str


class Unordered(Node):
    """Whether `<` refuses one of these variables. It chooses between two readings."""

    names: list[str]


class Handle(Node):
    """MATLAB's `@sin`."""

    name: str


class Dollar(Node):
    """`$`, or `end` in a subscript."""


class Colon(Node):
    """A lone `:`."""


class Skipped(Node):
    """The gap in `f(1,,3)`."""


class Named(Node):
    name: str
    value: Node


class Group(Node):
    """Parentheses, which hold several values in `[a,b] = (1,2)`."""

    items: list[Node]


class Matrix(Node):
    rows: list[list[Node]]
    is_cell: bool


class Unary(Node):
    """A sign, `~`, or a transpose."""

    operator: str
    operand: Node


class Binary(Node):
    operator: str
    left: Node
    right: Node


class Range(Node):
    first: Node
    step: Node | None
    last: Node


class Subscript(Node):
    """A call or a subscript: only the value of `target` tells which."""

    target: Node
    arguments: list[Node]
    in_braces: bool


class Field(Node):
    target: Node
    name: str | Node  # MATLAB's `s.(name)` computes it


class Line(Node):
    """A statement with its terminator."""

    statement: Node
    shown: bool


class Evaluation(Node):
    value: Node


class Assignment(Node):
    """In Octave's `a = b = 0` the value is another. In `x += 1` it is a Binary that holds x."""

    targets: list[Node]
    value: Node


class Declaration(Node):
    """MATLAB's `global a b` or `persistent a b`. Octave allows a first value after each name."""

    keyword: str
    variables: list[Name]
    values: list[Node | None]


class Jump(Node):
    keyword: str


class Clause(Node):
    test: Node
    body: list[Line]


class If(Node):
    clauses: list[Clause]
    otherwise: list[Line]


class Select(Node):
    subject: Node
    clauses: list[Clause]
    otherwise: list[Line]


class While(Node):
    clause: Clause


class DoUntil(Node):
    body: list[Line]
    test: Node


class For(Node):
    counter: Name
    values: Node
    body: list[Line]


class Try(Node):
    body: list[Line]
    caught: Name | None
    handler: list[Line]


class Protected(Node):
    """Octave's `unwind_protect`."""

    body: list[Line]
    cleanup: list[Line]


class Function(Node):
    """A definition. MATLAB's `@(x) ...` is one with an empty name."""

    name: str
    parameters: list[str]
    outputs: list[str]
    body: list[Line]


def walk(root: Node) -> Iterator[Node]:
    """`root` and all below it, but not the inside of a function that it defines."""
    pending: list[object] = [root]
    while pending:
        item = pending.pop()
        if isinstance(item, list):
            pending += item
        elif isinstance(item, Node):
            yield item
            if item is root or not (isinstance(item, Function) and item.name):
                pending += vars(item).values()
