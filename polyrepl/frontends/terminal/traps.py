"""Notes on typed statements that are valid, but seldom do what a newcomer meant."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from polyrepl.errors import ACTIVE_NOTES
from polyrepl.interpreter.runtime import Runtime
from polyrepl.kinds.poly.value import Poly
from polyrepl.syntax import tree
from polyrepl.syntax.habits import constant_hint
from polyrepl.values.base import Value

_DIVISIONS = ("/", "./", "\\", ".\\")
_MATHEMATICAL = (tree.Literal, tree.Name, tree.Binary, tree.Unary, tree.Group)


class Traps:
    """Watches the statements of one entry. Each note is given once."""

    def __init__(self, runtime: Runtime, text: str) -> None:
        self._runtime = runtime
        self._text = text
        self._given: set[str] = set()
        # `%pi` alone is a comment in MATLAB, and runs no statement.
        if re.fullmatch(r"%\w+", text.strip()):
            self._give(constant_hint(text, runtime.settings.dialect))

    def _give(self, note: str | None) -> None:
        if note and note not in self._given:
            self._given.add(note)
            self._runtime.console.end_line()
            self._runtime.console.show_warning(f"note: {note}\n")

    @contextmanager
    def watching(self, line: tree.Line) -> Iterator[None]:
        runtime, nodes = self._runtime, list(tree.walk(line))
        notes = [self._on_writing(node) for node in nodes]
        target = _subscripted_variable(line.statement)
        before = runtime.scopes.get(target) if target else None
        before = before if _is_one_poly(before) else None  # holding a matrix would cost a copy
        divides = any(isinstance(n, tree.Binary) and n.operator in _DIVISIONS for n in nodes)

        def hear(note: str) -> None:
            if divides and runtime.scopes.at_top and not runtime.scripts and note not in notes:
                notes.append(note)

        listening = ACTIVE_NOTES.set(hear)
        try:
            yield
        finally:
            ACTIVE_NOTES.reset(listening)
        if target and before is not None and _has_number_entry(runtime.scopes.get(target)):
            notes.append(
                f"this replaces elements of {target}; {target}(0:2) = ... sets coefficients"
            )
        for note in notes:
            self._give(note)

    def _on_writing(self, node: tree.Node) -> str | None:
        match node:
            case tree.Subscript(target=tree.Name(name="syslin"), arguments=[_, above, below]):
                if self._is_numeric_row(above) or self._is_numeric_row(below):
                    return "syslin divides element by element; for coefficients use tf(num, den)"
            case tree.Subscript(target=tree.Group() | tree.Literal() as factor, arguments=[_]):
                if not node.in_braces and self._is_one_number(factor):
                    return "parentheses after a number are a subscript; a product needs *"
            case tree.Assignment(targets=[tree.Name(name=name)]) | tree.Named(name=name):
                if name.endswith("!") and self._text.count("!="):
                    return f'this assigns to a variable {name}; "not equal" is <> or ~='
        return None

    def _is_numeric_row(self, node: tree.Node) -> bool:
        if isinstance(node, tree.Name):
            value = self._runtime.scopes.get(node.name)
            return isinstance(value, np.ndarray) and value.size > 1
        if not (isinstance(node, tree.Matrix) and len(node.rows) == 1):
            return False
        return len(node.rows[0]) > 1 and all(map(self._is_one_number, node.rows[0]))

    def _is_one_number(self, root: tree.Node) -> bool:
        for node in tree.walk(root):
            if not isinstance(node, _MATHEMATICAL):
                return False
            is_leaf = isinstance(node, tree.Name | tree.Literal)
            value = self._runtime.scopes.get(node.name) if isinstance(node, tree.Name) else None
            value = node.value if isinstance(node, tree.Literal) else value
            if is_leaf and type(value) not in (float, complex):
                return False
        return True


def _subscripted_variable(statement: tree.Node) -> str | None:
    """The `q` of `q(1:2) = ...`, unless the subscript shows a 0 and so counts exponents."""
    match statement:
        case tree.Assignment(targets=[tree.Subscript(target=tree.Name(name=name), arguments=[k])]):
            has_zero = any(isinstance(n, tree.Literal) and n.value == 0 for n in tree.walk(k))
            return None if has_zero else name
    return None


def _is_one_poly(value: Value | None) -> bool:
    return isinstance(value, Poly) and value.shape == (1, 1) and len(value.coefficients) > 1


def _has_number_entry(value: Value | None) -> bool:
    """Whether the last element is a constant: the others may only be padding."""
    return isinstance(value, Poly) and value.entries.size > 0 and len(value.entries.flat[-1]) <= 1
