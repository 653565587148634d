"""Compiles expressions to Python syntax trees."""

import ast
from collections.abc import Sequence

import numpy as np

from polyrepl import limits
from polyrepl.interpreter import arithmetic
from polyrepl.interpreter.resolver import Resolver
from polyrepl.interpreter.scopes import PERMANENT_NAMES, key_of
from polyrepl.interpreter.unit import Unit, is_same, keep, load, pack, support, support_key
from polyrepl.syntax import tree
from polyrepl.values.base import NOTHING
from polyrepl.values.indices import COLON
from polyrepl.values.operators import UNARY
from polyrepl.values.plain import EMPTY, from_array

# Python's compiler recurses, so a longer run of operators becomes a flat sequence of steps.
_LONGEST_NESTED_CHAIN = 16
_MAY_BE_TYPED = (tree.Name, tree.Subscript, tree.Field, tree.Literal)  # as a comparison is not


class ExpressionCompiler:
    def __init__(self, unit: Unit, is_repeated: bool) -> None:
        self.unit = unit
        self.resolver = Resolver(unit)
        self.is_repeated = is_repeated  # in a loop or a function, where speed is worth more code
        self._last: ast.expr | None = None  # what $ means here, if it is in a subscript
        self._depth = 0
        self._computed_once: dict[tree.Node, str | None] = {}  # with the temporary that holds it

    def compute_subscripts_once(self, target: tree.Node) -> None:
        """`h(randi(6)) += 1` must read and write the same element."""
        while isinstance(target, tree.Subscript | tree.Field):
            for argument in target.arguments if isinstance(target, tree.Subscript) else ():
                parts = vars(argument).values() if type(argument) is tree.Range else [argument]
                calls = (part for part in parts if isinstance(part, tree.Node))
                self._computed_once = dict.fromkeys(calls) | self._computed_once
            target = target.target

    def value(self, node: tree.Node) -> ast.expr:
        """Code that gives exactly one value."""
        if held := self._computed_once.get(node):
            return load(held)
        self._depth += 1
        if self._depth > 2 * limits.ACTIVE_LIMITS.get().nesting:
            raise limits.excess("nesting", self._depth, self.unit.span(node))
        code: ast.expr = getattr(self, f"_{type(node).__name__.lower()}")(node)
        self._depth -= 1
        if node in self._computed_once:
            held = self._computed_once[node] = self.unit.temporary()
            code = keep(held, code)
        return self.unit.at(node, code)

    def results(self, node: tree.Node, nargout: int | ast.expr) -> ast.expr:
        """Code that gives a tuple of values, with `nargout` asked of a call."""
        match node:
            case tree.Subscript(in_braces=False):
                code = support("apply_all", self._callee(node), *self._call(node), nargout)
            case tree.Subscript():
                code = support("braces_all", self._holder(node), pack(self._positional(node)))
            case tree.Field() if self.unit.dialect.comma_lists:
                code = support("field_all", self.value(node.target), self._field_name(node))
            case tree.Name() if nargout != 1 and not isinstance(node, tree.Raised):
                code = self.resolver.results(node.name, nargout)
            case tree.Group() if len(node.items) > 1:
                code = pack(map(self.value, node.items))
            case _:
                code = pack([self.value(node)])
        return self.unit.at(node, code)

    def condition(self, node: tree.Node) -> ast.expr:
        """Code that gives a Python bool. Here `&` and `|` skip what cannot change the answer."""
        while isinstance(node, tree.Group) and len(node.items) == 1:
            node = node.items[0]
        parts = _operands(node, ("&",))
        if len(parts) > 1 and all(isinstance(part, _MAY_BE_TYPED) for part in parts):
            return self._stepwise(node, parts, ast.And(), "both", "may_hold")
        if len(parts := _operands(node, ("&", "&&"))) > 1:
            return ast.BoolOp(ast.And(), list(map(self.condition, parts)))
        if len(parts := _operands(node, ("||",))) > 1:
            return ast.BoolOp(ast.Or(), list(map(self.condition, parts)))
        if len(parts := _operands(node, ("|",))) == 1:
            return self.unit.at(node, arithmetic.truth(self.unit, self.value(node)))
        return self._stepwise(node, parts, ast.Or(), "either", "surely_holds")

    def _stepwise(
        self, node: tree.Node, parts: list[tree.Node], link: ast.boolop, step: str, test: str
    ) -> ast.expr:
        """The operator is applied part by part, since a script may have overloaded it."""
        so_far = self.unit.temporary()
        steps = [self.value(parts[0])]
        steps += [support(step, load(so_far), self.value(part)) for part in parts[1:]]
        tests = [arithmetic.truth(self.unit, keep(so_far, code), test) for code in steps[:-1]]
        return self.unit.at(
            node, ast.BoolOp(link, [*tests, arithmetic.truth(self.unit, steps[-1])])
        )

    def subscripts(self, node: tree.Subscript, as_slices: bool = False) -> list[ast.expr]:
        """The subscripts of an assignment's target."""
        if named := [a for a in node.arguments if isinstance(a, tree.Named)]:
            raise self.unit.error("a subscript cannot be named", named[0])
        return self._positional(node, as_slices, is_assigned=True)

    def path(self, target: tree.Node) -> ast.expr:
        """The steps from a variable to the part of it that `target` names."""
        parts, steps = [], []
        while isinstance(target, tree.Subscript | tree.Field):
            parts.append(target)
            if isinstance(target, tree.Subscript) and self._needs_extent(target):
                self.compute_subscripts_once(target.target)
            target = target.target
        for part in reversed(parts):
            if isinstance(part, tree.Field):
                steps.append(pack([ast.Constant("."), self._field_name(part)]))
            else:
                kind = ast.Constant("{}" if part.in_braces else "()")
                steps.append(pack([kind, pack(self.subscripts(part))]))
        return pack(steps)

    def bounds(self, node: tree.Range) -> list[ast.expr]:
        first = self._bound(node.first)
        step = self._bound(node.step) if node.step else ast.Constant(1.0)
        return [first, step, self._bound(node.last)]

    def _bound(self, node: tree.Node) -> ast.expr:
        code = self.value(node)
        if not self.unit.dialect.first_of_bounds or isinstance(node, tree.Literal | tree.Dollar):
            return code
        held = self.unit.temporary()
        is_real = is_same(support("type", keep(held, code)), load(support_key("float")))
        return ast.IfExp(is_real, load(held), support("first_element", load(held)))

    def _literal(self, node: tree.Literal) -> ast.expr:
        return ast.Constant(node.value)

    def _name(self, node: tree.Name) -> ast.expr:
        return self.resolver.value(node.name)

    def _raised(self, node: tree.Raised) -> ast.expr:
        key = key_of(node.name)
        return ast.IfExp(self.resolver.exists(key), load(key), self.value(node.power))

    def _defined(self, node: tree.Defined) -> ast.expr:
        return self.resolver.exists(key_of(node.name))

    def _unordered(self, node: tree.Unordered) -> ast.expr:
        values = (
            self.resolver.value(name)
            if name in PERMANENT_NAMES
            else ast.IfExp(
                self.resolver.exists(key_of(name)), load(key_of(name)), ast.Constant(0.0)
            )
            for name in node.names
        )
        return support("has_no_order", *values)

    def _handle(self, node: tree.Handle) -> ast.expr:
        return self.resolver.handle(node.name)

    def _function(self, node: tree.Function) -> ast.expr:
        return support("closure", load("unit"), self.unit.constant(node))

    def _dollar(self, node: tree.Dollar) -> ast.expr:
        return self._last or load(support_key("dollar"))

    def _colon(self, node: tree.Colon) -> ast.expr:
        return self.unit.constant(COLON)

    def _skipped(self, node: tree.Skipped) -> ast.expr:
        return self.unit.constant(NOTHING)

    def _group(self, node: tree.Group) -> ast.expr:
        if len(node.items) > 1:
            raise self.unit.error("parentheses hold one value; a matrix is written [a, b]", node)
        return self.value(node.items[0])

    def _matrix(self, node: tree.Matrix) -> ast.expr:
        numbers = [
            [item.value for item in row if type(item) is tree.Literal and type(item.value) is float]
            for row in node.rows
        ]
        widths = {*map(len, numbers), *map(len, node.rows)}
        if not node.is_cell and len(widths) <= 1:
            return self.unit.constant(from_array(np.array(numbers, float)))
        rows = [list(map(self._spread, row)) for row in node.rows]
        if not node.is_cell and len(rows) == 1:
            return _joining("beside", rows[0])
        if not node.is_cell and all(len(r) == 1 and type(r[0]) is not ast.Starred for r in rows):
            return _joining("above", [row[0] for row in rows])
        return support("make_cell" if node.is_cell else "concatenate", pack(map(pack, rows)))

    def _unary(self, node: tree.Unary) -> ast.expr:
        operand = self.value(node.operand)
        if node.operator == "-":
            return arithmetic.negated(operand, self.is_repeated)
        return support(f"{node.operator if node.operator in UNARY else '~'} of one", operand)

    def _binary(self, node: tree.Binary) -> ast.expr:
        if node.operator in ("&&", "||"):
            tests = list(map(self.condition, _operands(node, (node.operator,))))
            return ast.BoolOp(ast.And() if node.operator == "&&" else ast.Or(), tests)
        chain = [node]
        while isinstance(left := chain[-1].left, tree.Binary) and left.operator not in ("&&", "||"):
            chain.append(left)
        code = self._operand(left, chain[-1])
        if len(chain) <= _LONGEST_NESTED_CHAIN:
            for link in reversed(chain):
                code = self._operation(link, code)
            return code
        total = self.unit.temporary()
        steps = [keep(total, code)]
        steps += [keep(total, self._operation(link, load(total))) for link in reversed(chain)]
        # `step is None` is false for each, so `or` runs them all and keeps no partial result.
        runs: list[ast.expr] = [ast.Compare(s, [ast.Is()], [ast.Constant(None)]) for s in steps]
        return ast.BoolOp(ast.Or(), [*runs, load(total)])

    def _operand(self, node: tree.Node, operation: tree.Binary) -> ast.expr:
        """Scilab 5's `{a + b}*c` groups as `[a + b]*c` does; cells have no arithmetic."""
        is_arithmetic = operation.operator not in ("==", "<>")
        if (
            isinstance(node, tree.Matrix)
            and is_arithmetic
            and not self.unit.dialect.plain_bracket_operands
        ):
            node = tree.Matrix(node.start, node.end, node.rows, False)
        return self.value(node)

    def _operation(self, node: tree.Binary, left: ast.expr) -> ast.expr:
        right = self._operand(node.right, node)
        if self.is_repeated:
            return self.unit.at(node, arithmetic.guarded(self.unit, node.operator, left, right))
        return self.unit.at(node, arithmetic.general(node.operator, left, right))

    def _range(self, node: tree.Range) -> ast.expr:
        return support("make_range", *self.bounds(node))

    def _field(self, node: tree.Field) -> ast.expr:
        return support("read_field", self.value(node.target), self._field_name(node))

    def _field_name(self, node: tree.Field) -> ast.expr:
        if isinstance(node.name, str):
            return ast.Constant(node.name)
        return self.unit.at(node.name, support("field_name", self.value(node.name)))

    def _holder(self, node: tree.Subscript) -> ast.expr:
        return self.value(node.target) if type(node.target) is tree.Name else self._callee(node)

    def _subscript(self, node: tree.Subscript) -> ast.expr:
        if node.in_braces:
            return support("first", self.results(node, 1))
        if any(isinstance(argument, tree.Named) for argument in node.arguments):
            return support("first", self.results(node, 1))
        target, arguments = self._callee(node), self._positional(node, as_slices=True)
        if len(arguments) > 3 or any(type(argument) is ast.Starred for argument in arguments):
            return support("apply", target, *arguments)
        is_call = isinstance(node.target, tree.Name) and self.resolver.is_call(node.target.name)
        is_block = any(map(_picks_several, node.arguments))
        is_read = not (is_call or is_block) and has_short_path(arguments)
        return support(f"{'read' if is_read else 'apply'}_{len(arguments)}", target, *arguments)

    def _callee(self, node: tree.Subscript) -> ast.expr:
        if type(node.target) is tree.Name:
            return self.unit.at(node.target, self.resolver.callee(node.target.name))
        if self._needs_extent(node):
            self.compute_subscripts_once(node.target)
        return self.value(node.target)

    def _needs_extent(self, node: tree.Subscript) -> bool:
        parts = (part for argument in node.arguments for part in tree.walk(argument))
        return self.unit.dialect.numeric_end and any(type(part) is tree.Dollar for part in parts)

    def _extent(
        self, node: tree.Subscript, position: int, outer: ast.expr | None
    ) -> ast.expr | None:
        """The code for `$`. In Scilab, but on a variable, it stays a polynomial until used."""
        root, count = node.target, len(node.arguments)
        if isinstance(root, tree.Name):
            key = key_of(root.name)
            if not self.unit.is_isolated or key in self.unit.assigned:
                return support("last", key, position, count, outer)
        while isinstance(root, tree.Subscript | tree.Field):
            root = root.target
        if not (isinstance(root, tree.Name) and self._needs_extent(node)):
            return None
        key, start = key_of(root.name), self.resolver.callee(root.name)
        if key in self.unit.assigned:
            start = ast.IfExp(self.resolver.exists(key), load(key), self.unit.constant(EMPTY))
        self._last = outer
        return support("last_in", start, self.path(node.target), position, count, outer)

    def _call(self, node: tree.Subscript) -> tuple[ast.expr, ast.expr]:
        named = [argument for argument in node.arguments if isinstance(argument, tree.Named)]
        positional = pack(self._positional(node))
        values = [self.value(argument.value) for argument in named]
        keys: list[ast.expr | None] = [ast.Constant(argument.name) for argument in named]
        return positional, ast.Dict(keys, values)

    def _own_extent(self, variable: tree.Node, last: ast.expr | None) -> ast.expr | None:
        """In a call, `v($+1) = x` starts a new v, whatever the length of a caller's."""
        unit = self.unit
        is_in_call = unit.function or not unit.scopes.at_top
        if not (last and is_in_call and isinstance(variable, tree.Name)) or unit.is_isolated:
            return last
        is_own = support("is_local", key_of(variable.name))
        return ast.IfExp(is_own, last, load(support_key("dollar")))

    def _positional(
        self, node: tree.Subscript, as_slices: bool = False, is_assigned: bool = False
    ) -> list[ast.expr]:
        outer, codes = self._last, []
        for position, argument in enumerate(node.arguments):
            if isinstance(argument, tree.Named):
                continue
            self._last = self._extent(node, position, outer)
            if is_assigned:
                self._last = self._own_extent(node.target, self._last)
            if as_slices and isinstance(argument, tree.Range):
                first, step, last = self.bounds(argument)
                whole = support("index_range", first, step, last)
                code = whole if argument.step else support("index_span", first, last)
                codes.append(self.unit.at(argument, code))
            else:
                codes.append(self._spread(argument))
        self._last = outer
        return codes

    def _spread(self, node: tree.Node) -> ast.expr:
        """In a list of values, `l(:)`, `c{1:2}` and MATLAB's `s.name` give all their items."""
        if isinstance(node, tree.Subscript) and any(map(_picks_several, node.arguments)):
            if node.in_braces or any(isinstance(a, tree.Named) for a in node.arguments):
                return ast.Starred(self.results(node, 1), ast.Load())
            items = support("apply_spread", self._callee(node), *self._positional(node, True))
            return ast.Starred(self.unit.at(node, items), ast.Load())
        if self.unit.dialect.comma_lists and may_be_list(node):
            return ast.Starred(self.results(node, 1), ast.Load())
        return self.value(node)


def _joining(name: str, items: list[ast.expr]) -> ast.expr:
    is_counted = 0 < len(items) <= 4 and ast.Starred not in map(type, items)
    return support(f"{name}_{len(items)}" if is_counted else name, *items)


def has_short_path(arguments: list[ast.expr]) -> bool:
    """Whether `elements` has a function for just this many subscripts."""
    return len(arguments) in (1, 2) and not any(isinstance(a, ast.Starred) for a in arguments)


def may_be_list(node: tree.Node) -> bool:
    """Whether MATLAB may take it for any number of values."""
    if isinstance(node, tree.Subscript) and node.in_braces:
        return not all(isinstance(item, tree.Literal | tree.Dollar) for item in node.arguments)
    return isinstance(node, tree.Field)


def _picks_several(subscript: tree.Node) -> bool:
    return isinstance(subscript, (tree.Colon, tree.Range, tree.Matrix))


def _operands(node: tree.Node, operators: Sequence[str]) -> list[tree.Node]:
    """`a & b & c` as its three operands; any other node as itself."""
    parts = []
    while isinstance(node, tree.Binary) and node.operator in operators:
        parts.append(node.right)
        node = node.left
    return [node, *reversed(parts)]
