"""Finds the functions whose variables nothing else can see.

A callee reads its callers' variables, so a call normally publishes its own and takes them back
afterwards. That costs several times what a formula such as `y = x^2 - cos(x)` does. A function is
closed if it runs no other script code, assigns only whole variables, and sets each one before it
reads it. Its variables can then be Python's locals, and a call of it is a bare Python call.

Two conditions are left for each call: no variable shadows a built-in that it calls, and no
argument is a function or a container, which could hold one.
"""

from collections.abc import Callable, Iterable

from polyrepl.syntax import tree

_NEED_THE_FRAME = frozenset(("nargin", "nargout", "varargin", "varargout"))


class _OpenError(Exception):
    """The function is not closed."""


def builtins_if_closed(
    function: tree.Function, is_self_contained: Callable[[str], bool]
) -> set[str] | None:
    """The names of the built-ins that a closed function calls; None if it is not closed."""
    names = {*function.parameters, *function.outputs}
    if not function.outputs or names & _NEED_THE_FRAME:
        return None
    if len(set(function.parameters)) < len(function.parameters):
        return None
    check = _Check(function, is_self_contained)
    try:
        check.require_result(check.block(function.body, frozenset(function.parameters)))
    except _OpenError:
        return None
    return check.builtins


def _assigned_names(function: tree.Function) -> set[str]:
    names: set[str] = set()
    for node in tree.walk(function):
        if isinstance(node, tree.Assignment):
            names.update(target.name for target in node.targets if isinstance(target, tree.Name))
        elif isinstance(node, tree.For):
            names.add(node.counter.name)
    return names


class _Check:
    """Follows the statements with `known`, the variables that are set on every way there."""

    def __init__(self, function: tree.Function, is_self_contained: Callable[[str], bool]) -> None:
        self.builtins: set[str] = set()
        self._function = function
        self._assigned = _assigned_names(function)
        self._is_self_contained = is_self_contained

    def require_result(self, known: frozenset[str]) -> None:
        if self._function.outputs[0] not in known:
            raise _OpenError

    def block(self, lines: Iterable[tree.Line], known: frozenset[str]) -> frozenset[str]:
        for line in lines:
            known = self._statement(line.statement, known)
        return known

    def _statement(self, node: tree.Node, known: frozenset[str]) -> frozenset[str]:
        match node:
            case tree.Assignment(targets=[tree.Name() as target]):
                self._expression(node.value, known)
                return known | {target.name}
            case tree.If():
                branches = [self._clause(clause, known) for clause in node.clauses]
                return self.block(node.otherwise, known).intersection(*branches)
            case tree.While():
                self._clause(node.clause, known)
            case tree.For():
                self._expression(node.values, known)
                self.block(node.body, known | {node.counter.name})
            case tree.Jump(keyword="return"):
                self.require_result(known)
            case tree.Jump():
                pass
            case _:
                raise _OpenError
        return known

    def _clause(self, clause: tree.Clause, known: frozenset[str]) -> frozenset[str]:
        self._expression(clause.test, known)
        return self.block(clause.body, known)

    def _expression(self, root: tree.Node, known: frozenset[str]) -> None:
        for node in tree.walk(root):
            match node:
                case tree.Name(name=name):
                    if name in _NEED_THE_FRAME or (name in self._assigned and name not in known):
                        raise _OpenError
                case tree.Subscript(target=tree.Name(name=name)):
                    self._callee(name)
                case tree.Subscript() | tree.Dollar():
                    raise _OpenError

    def _callee(self, name: str) -> None:
        if name in self._assigned:
            raise _OpenError  # it may have become a function
        if name not in self._function.parameters:
            if not self._is_self_contained(name):
                raise _OpenError
            self.builtins.add(name)
