"""A function that is one formula in its parameters needs no frame while they are real numbers.

Arithmetic on floats runs no other code, so nothing could see its variables.
"""

import ast
from collections.abc import Callable

from polyrepl.interpreter.arithmetic import Formula
from polyrepl.interpreter.expressions import ExpressionCompiler
from polyrepl.interpreter.scopes import key_of
from polyrepl.interpreter.unit import Unit
from polyrepl.syntax import tree

_ARITHMETIC = (tree.Literal, tree.Group, tree.Unary, tree.Binary)


def compile_formula(function: tree.Function, unit: Unit) -> Callable[..., float | None] | None:
    """Its value from its arguments, or None for arguments that need a call in full."""
    match function.body:
        case [
            tree.Line(statement=tree.Assignment(targets=[tree.Name() as result]) as only) as line
        ]:
            is_silent = not (line.shown and unit.dialect.functions_display)
        case _:
            return None
    is_closed = all(
        part.name in function.parameters if type(part) is tree.Name else type(part) in _ARITHMETIC
        for part in tree.walk(only.value)
    )
    if not (is_silent and is_closed and function.outputs[:1] == [result.name]):
        return None
    parameters = list(map(key_of, function.parameters))
    unit.assigned.update(parameters)
    code = ExpressionCompiler(unit, is_repeated=True).value(only.value)
    if not isinstance(code, Formula):
        return None
    return unit.link([ast.Return(ast.IfExp(code.test, code.body, ast.Constant(None)))], parameters)
