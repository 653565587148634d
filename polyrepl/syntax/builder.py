"""Builds the typed tree as the parser reduces; each method is named after a grammar rule."""

from typing import Any

from lark import Transformer

from polyrepl.syntax import shorthands, tree
from polyrepl.syntax.tokens import Token

Parts = list[Any]


class MisplacedError(Exception):
    """A phrase that the grammar accepts, but not in this place."""

    def __init__(self, message: str, node: tree.Node) -> None:
        super().__init__(message)
        self.node = node


def _span(parts: Parts) -> tuple[int, int]:
    return parts[0].start, parts[-1].end


def _name(token: Token) -> tree.Name:
    return tree.Name(token.start, token.end, token.value)


def _checked_target(target: tree.Node) -> tree.Node:
    base = target
    while isinstance(base, (tree.Subscript, tree.Field)):
        base = base.target
    if not isinstance(base, tree.Name):
        raise MisplacedError("only a variable, or a part of one, can be assigned to", target)
    return target


def _listed_targets(row: list[tree.Node]) -> list[tree.Node]:
    """In `[~ k] = ...` the `~` is a target of its own."""
    targets: list[tree.Node] = []
    for item in row:
        while isinstance(item, tree.Unary) and item.operator == "~":
            targets.append(tree.Name(item.start, item.start + 1, "~"))
            item = item.operand
        targets.append(item)
    return targets


class TreeBuilder(Transformer[Any, Any]):
    def start(self, parts: Parts) -> Any:
        return parts[0]

    def block(self, lines: Parts) -> list[tree.Line]:
        return [line for line in lines if line is not None]

    def line(self, parts: Parts) -> tree.Line | None:
        statement, terminator = parts
        if statement is None:
            return None
        silent = terminator.type == "STOP_SILENTLY"
        end = terminator.end if silent else statement.end
        return shorthands.spelled_out(tree.Line(statement.start, end, statement, not silent))

    def evaluation(self, parts: Parts) -> tree.Node:
        return tree.Evaluation(*_span(parts), parts[0])

    def assignment(self, parts: Parts) -> tree.Node:
        left, value = parts
        is_list = isinstance(left, tree.Matrix) and not left.is_cell and len(left.rows) == 1
        targets = _listed_targets(left.rows[0]) if is_list else [left]
        return tree.Assignment(*_span(parts), list(map(_checked_target, targets)), value)

    def update(self, parts: Parts) -> tree.Node:
        return tree.Assignment(*_span(parts), [_checked_target(parts[0])], self.binary(parts))

    def step(self, parts: Parts) -> tree.Node:
        target, sign = reversed(parts) if isinstance(parts[0], Token) else parts
        value = tree.Binary(*_span(parts), sign.value, target, tree.Literal(*_span([sign]), 1.0))
        return tree.Assignment(*_span(parts), [_checked_target(target)], value)

    def declared(self, parts: Parts) -> tuple[tree.Name, tree.Node | None]:
        return _name(parts[0]), parts[1]

    def declaration(self, parts: Parts) -> tree.Node:
        keyword, *declared = parts
        variables, values = map(list, zip(*declared, strict=True))
        span = _span([keyword, values[-1] or variables[-1]])
        return tree.Declaration(*span, keyword.value, variables, values)

    def command(self, parts: Parts) -> tree.Node:
        words: list[tree.Node] = [self.literal([word]) for word in parts[1:]]
        return self.evaluation([tree.Subscript(*_span(parts), _name(parts[0]), words, False)])

    def jump(self, parts: Parts) -> tree.Node:
        return tree.Jump(*_span(parts), parts[0].value)

    def clause(self, parts: Parts) -> tree.Node:
        test, _, body = parts
        return tree.Clause(test.start, test.end, test, body)

    def if_block(self, parts: Parts) -> tree.Node:
        return tree.If(*_span(parts), parts[1:-2], parts[-2] or [])

    def cases(self, parts: Parts) -> list[tree.Clause]:
        return [part for part in parts if isinstance(part, tree.Clause)]

    def select_block(self, parts: Parts) -> tree.Node:
        return tree.Select(*_span(parts), parts[1], parts[2], parts[3] or [])

    def while_block(self, parts: Parts) -> tree.Node:
        return tree.While(*_span(parts), parts[1])

    def counter(self, parts: Parts) -> tuple[tree.Name, tree.Node]:
        return _name(parts[0]), parts[1]

    def for_block(self, parts: Parts) -> tree.Node:
        counter, values = next(part for part in parts if isinstance(part, tuple))
        return tree.For(*_span(parts), counter, values, parts[-2])

    def catch(self, parts: Parts) -> tuple[tree.Name | None, list[tree.Line]]:
        return parts[0] and _name(parts[0]), parts[1]

    def try_block(self, parts: Parts) -> tree.Node:
        caught, handler = parts[2] or (None, [])
        return tree.Try(*_span(parts), parts[1], caught, handler)

    def do_block(self, parts: Parts) -> tree.Node:
        return tree.DoUntil(*_span(parts), parts[1], parts[3])

    def protected_block(self, parts: Parts) -> tree.Node:
        return tree.Protected(*_span(parts), parts[1], parts[2] or [])

    def parameters(self, tokens: Parts) -> list[str]:
        return [token.value for token in tokens if token.type == "NAME"]

    outputs = parameters

    def function(self, parts: Parts) -> tree.Node:
        _, outputs, name, parameters, _, body, _ = parts
        return tree.Function(*_span(parts), name.value, parameters or [], outputs or [], body)

    def anonymous(self, parts: Parts) -> tree.Node:
        parameters, value = self.parameters(parts[:-1]), parts[-1]
        span = value.start, value.end
        result = tree.Assignment(*span, [tree.Name(*span, "ans")], value)
        return tree.Function(
            *_span(parts), "", parameters, ["ans"], [tree.Line(*span, result, False)]
        )

    def binary(self, parts: Parts) -> tree.Node:
        left, operator, right = parts
        return tree.Binary(left.start, right.end, operator.value, left, right)

    def range(self, parts: Parts) -> tree.Node:
        first, _, second, _, third = parts
        if third is None:
            return tree.Range(first.start, second.end, first, None, second)
        return tree.Range(first.start, third.end, first, second, third)

    def unary(self, parts: Parts) -> tree.Node:
        operator, operand = parts
        if (
            operator.value == "-"
            and isinstance(operand, tree.Literal)
            and type(operand.value) is float
        ):
            return tree.Literal(operator.start, operand.end, -operand.value)
        return tree.Unary(operator.start, operand.end, operator.value, operand)

    def transpose(self, parts: Parts) -> tree.Node:
        return tree.Unary(*_span(parts), parts[1].value, parts[0])

    def arguments(self, parts: Parts) -> Parts:
        return [] if parts == [None] else parts

    def subscript(self, parts: Parts) -> tree.Node:
        target, opening, arguments, _ = parts
        arguments = [argument or tree.Skipped(*_span(parts)) for argument in arguments]
        return tree.Subscript(*_span(parts), target, arguments, opening.type == "OPEN_BRACES")

    def field(self, parts: Parts) -> tree.Node:
        name = parts[1].value if len(parts) == 2 else parts[2]
        return tree.Field(*_span(parts), parts[0], name)

    def colon(self, parts: Parts) -> tree.Node:
        return tree.Colon(*_span(parts))

    def named(self, parts: Parts) -> tree.Node:
        return tree.Named(*_span(parts), parts[0].value, parts[1])

    def literal(self, parts: Parts) -> tree.Node:
        return tree.Literal(parts[0].start, parts[0].end, parts[0].value)

    def name(self, parts: Parts) -> tree.Node:
        return shorthands.name_or_power(*_span(parts), parts[0].value)

    def superscript(self, parts: Parts) -> tree.Node:
        return shorthands.power(parts[0], parts[1].value, parts[1].end)

    def unordered(self, parts: Parts) -> tree.Node:
        return tree.Unordered(*_span(parts), parts[0].value)

    def dollar(self, parts: Parts) -> tree.Node:
        return tree.Dollar(*_span(parts))

    def handle(self, parts: Parts) -> tree.Node:
        return tree.Handle(*_span(parts), parts[1].value)

    def group(self, parts: Parts) -> tree.Node:
        return tree.Group(*_span(parts), parts[1:-1])

    def matrix(self, parts: Parts) -> tree.Node:
        return tree.Matrix(*_span(parts), parts[1], parts[0].type == "OPEN_CELL")

    def rows(self, parts: Parts) -> Parts:
        return parts

    row = rows
