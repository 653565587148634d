"""A piece of compiled code, and the builder of its Python syntax tree.

Each Python node's line number is an index into the unit's list of source nodes. A traceback thus
tells where a script failed, at no cost while it does not.
"""

import ast
from collections.abc import Callable, Iterable, Sequence
from types import CodeType, FunctionType
from typing import Any, TypeVar

from polyrepl.dialect import Dialect
from polyrepl.errors import CODE_FILE, PolyreplError, Source, Span
from polyrepl.interpreter.names import ScopedSource
from polyrepl.interpreter.scopes import Scopes
from polyrepl.syntax import tree

_Located = TypeVar("_Located", ast.expr, ast.stmt)


def support_key(name: str) -> str:
    """The name under which compiled code has a support function, which no script can write."""
    return "." + name


class Unit:
    """One top-level statement, or one function's body."""

    def __init__(self, source: Source, dialect: Dialect, scopes: Scopes) -> None:
        self.scopes = scopes
        self.source = source
        self.dialect = dialect
        self.names = scopes.predefined[dialect]
        if isinstance(source, ScopedSource) and dialect.function_files:
            self.names = source.names
        self.function: tree.Function | None = None  # whose body it is
        self.is_isolated = False  # it runs in an isolated call
        self.nested: set[str] = set()  # the keys of the variables that are nested functions
        self.inner_bodies: dict[tree.Function, dict[Any, Any]] = {}  # compiled once for all calls
        self.nodes: list[tree.Node] = []
        self.constants: list[object] = []
        self.assigned: set[str] = set()  # the keys of the variables that it may assign
        self._temporaries = 0

    def span(self, node: tree.Node) -> Span:
        return Span(self.source, node.start, node.end)

    def error(self, message: str, node: tree.Node) -> PolyreplError:
        return PolyreplError(message, self.span(node))

    def at(self, node: tree.Node, code: _Located) -> _Located:
        """Mark `code`, and all in it that has no mark yet, as coming from `node`."""
        if not hasattr(code, "lineno"):
            self.nodes.append(node)
            code.lineno = len(self.nodes)
        return code

    def constant(self, value: object) -> ast.expr:
        if value is None or isinstance(value, (float, int, complex, str)):
            return ast.Constant(value)
        self.constants.append(value)
        return ast.Subscript(load("constants"), ast.Constant(len(self.constants) - 1), ast.Load())

    def temporary(self) -> str:
        self._temporaries += 1
        return f"t{self._temporaries}"

    def link(self, body: list[ast.stmt], parameters: Sequence[str] = ()) -> Callable[..., Any]:
        """The Python function that runs `body` on the session's variables.

        The support functions that it uses are parameters with defaults: locals load the quickest.
        """
        scopes, names = self.scopes, self.names
        if shared := self.assigned.difference(parameters):
            body = [ast.Global(sorted(shared)), *body]
        signature = ast.arguments([], [], None, [], [], None, [])
        definition = ast.FunctionDef("run", signature, body, [], None)
        used = _fill_places(definition) & scopes.support.keys()
        given = {"unit": self, "constants": self.constants, "names": names}
        given |= {"bare_names": names.bare} if self.dialect.bare_names_call else {}
        given |= {key: scopes.support[key] for key in used}
        signature.args = [ast.arg(name, lineno=1, col_offset=0) for name in (*parameters, *given)]
        try:
            compiled = compile(ast.Module([definition], []), CODE_FILE, "exec")
        except SyntaxError as error:
            node = self.nodes[(error.lineno or 1) - 1]
            raise self.error("loops and try blocks nest at most 19 deep", node) from None
        code = next(item for item in compiled.co_consts if isinstance(item, CodeType))
        scopes.variables["__builtins__"] = names.bare if self.dialect.bare_names_call else names
        return FunctionType(code, scopes.variables, argdefs=tuple(given.values()))


def _fill_places(root: ast.AST) -> set[str]:
    """Give each node without a mark its parent's, and collect the names that they hold.

    `ast.fix_missing_locations` is far slower.
    """
    names = set()
    pending: list[tuple[Any, int]] = [(root, 1)]
    while pending:
        node, line = pending.pop()
        fields = vars(node)
        line = fields.get("lineno", line)
        names.add(fields.get("id", ""))
        for field in fields.values():
            if type(field) is list:
                pending += [(item, line) for item in field if isinstance(item, ast.AST)]
            elif isinstance(field, ast.AST):
                pending.append((field, line))
        fields.update(lineno=line, end_lineno=line, col_offset=0, end_col_offset=0)
    return names


def load(identifier: str) -> ast.expr:
    return ast.Name(identifier, ast.Load())


def keep(identifier: str, value: ast.expr) -> ast.expr:
    """`(identifier := value)`"""
    return ast.NamedExpr(ast.Name(identifier, ast.Store()), value)


def bind(identifier: str, value: ast.expr) -> ast.stmt:
    return ast.Assign([ast.Name(identifier, ast.Store())], value)


def support(name: str, *arguments: ast.expr | str | int | None) -> ast.expr:
    """A call of a support function."""
    codes = [a if isinstance(a, ast.expr) else ast.Constant(a) for a in arguments]
    return ast.Call(load(support_key(name)), codes, [])


def pack(items: Iterable[ast.expr]) -> ast.expr:
    return ast.Tuple(list(items), ast.Load())


def is_same(left: ast.expr, *others: ast.expr) -> ast.expr:
    """`left is a is b`"""
    return ast.Compare(left, [ast.Is() for _ in others], list(others))
