"""Compiles a name: to its variable if there is one, and else to what `lookup` finds."""

import ast

from polyrepl.interpreter.scopes import PERMANENT_NAMES, key_of
from polyrepl.interpreter.unit import Unit, load, pack, support, support_key
from polyrepl.syntax import tree
from polyrepl.values.base import Function

# MATLAB's constants are functions, which a bare name calls; in its own dialect all are.
_CALLED_WHEN_BARE = frozenset(
    "inf Inf nan NaN eps true false realmin realmax getround nargin nargout".split()
)


def variable_of(target: tree.Node) -> tree.Name:
    """The variable that an assignment to `a(1).b` changes."""
    while isinstance(target, (tree.Subscript, tree.Field)):
        target = target.target
    assert isinstance(target, tree.Name)
    return target


def assigned_names(root: tree.Node) -> set[str]:
    """The variables that the code names as it assigns them, but not those of inner functions."""
    names: set[str] = set()
    for node in tree.walk(root):
        match node:
            case tree.Assignment():
                names.update(variable_of(target).name for target in node.targets)
            case tree.For(counter=variable) | tree.Try(caught=tree.Name() as variable):
                names.add(variable.name)
            case tree.Declaration():
                names.update(variable.name for variable in node.variables)
    return names - {"ans", "~"}


class Resolver:
    """A plain read of a key that is no variable goes on to the code's `__builtins__`.

    In MATLAB's dialect that calls the function, so a likely variable needs no test. An isolated
    call hides its callers' values only for the keys that it assigns: any other key that turns out
    to be a variable must be shown to be the call's own, made by `eval`, `load` or a script.
    """

    def __init__(self, unit: Unit) -> None:
        self._unit = unit

    def is_variable(self, key: str) -> bool:
        """Whether it is likely to be one when the code runs."""
        unit = self._unit
        return key in unit.assigned or (not unit.is_isolated and key in unit.scopes.variables)

    def is_call(self, name: str) -> bool:
        """Whether `name(...)` is likely to be one."""
        key = key_of(name)
        if not self.is_variable(key) or key in self._unit.nested:
            return True
        return isinstance(self._unit.scopes.variables.get(key), Function)

    def exists(self, key: str) -> ast.expr:
        is_visible = ast.Compare(ast.Constant(key), [ast.In()], [load(support_key("variables"))])
        if self._unit.is_isolated and key not in self._unit.assigned:
            return ast.BoolOp(ast.And(), [is_visible, support("is_local", key)])
        return is_visible

    def value(self, name: str) -> ast.expr:
        unit, key = self._unit, key_of(name)
        if key in unit.nested:
            return support("bare", load(key))
        if unit.dialect.bare_names_call:
            if self.is_variable(key):
                return load(key)
            return ast.IfExp(self.exists(key), load(key), _item("bare_names", key))
        if name in _CALLED_WHEN_BARE:
            return ast.IfExp(self.exists(key), load(key), support("bare", _item("names", key)))
        if name in PERMANENT_NAMES and not self.is_variable(key):
            return unit.constant(unit.names[key])
        return load(key)

    def results(self, name: str, nargout: int | ast.expr) -> ast.expr:
        """The name alone, where it may give any number of values."""
        key = key_of(name)
        if key in self._unit.nested or not self._unit.dialect.bare_names_call:
            return support("bare_all", load(key), nargout)
        called = support("bare_all", _item("names", key), nargout)
        return ast.IfExp(self.exists(key), pack([load(key)]), called)

    def callee(self, name: str) -> ast.expr:
        """The variable or function, which is not called."""
        key = key_of(name)
        if self.is_variable(key) and not self._unit.dialect.bare_names_call:
            return load(key)
        # Python finds a name that is no global only after making a KeyError, which takes long.
        return ast.IfExp(self.exists(key), load(key), _item("names", key))

    def handle(self, name: str) -> ast.expr:
        key = key_of(name)
        return load(key) if key in self._unit.nested else support("handle", load("names"), name)


def _item(mapping: str, key: str) -> ast.expr:
    return ast.Subscript(load(mapping), ast.Constant(key), ast.Load())
