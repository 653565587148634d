"""Functions from the text of a formula, as older MATLAB scripts make them."""

import re
from itertools import pairwise

from polyrepl.dialect import INTLAB
from polyrepl.errors import PolyreplError
from polyrepl.interpreter.closures import AnonymousFunction
from polyrepl.library import catalogue
from polyrepl.library.arguments import Count
from polyrepl.library.declare import Call, Constant, builtin
from polyrepl.library.general.language.handles import str2func
from polyrepl.syntax.scanner import scan
from polyrepl.values.base import Function, Value
from polyrepl.values.cells import Cell
from polyrepl.values.plain import object_array

_CONSTANTS = ("i", "j", "e", "pi", "inf", "Inf", "nan", "NaN", "eps", "realmin", "realmax")


def _variables(expression: str) -> list[str]:
    """The names that are neither called nor constants, in order."""
    tokens = scan(f"({expression})", INTLAB)
    pairs = pairwise(tokens)
    names = {token.value for token, after in pairs if token.type == "NAME" and after.type != "OPEN"}
    return sorted(
        name
        for name in names - {*_CONSTANTS, "true", "false"}
        if not isinstance(catalogue.lookup(name), Constant)
    )


def _column(words: list[str]) -> Cell:
    return Cell(object_array(words, (len(words), 1)))


@builtin("inline(expression)", "inline(expression, parameters...)", see=["str2func", "formula"])
def inline(call: Call, expression: str | Function, *parameters: str | Count) -> Value:
    """The function that an expression defines.

    Unless they are given, its parameters are the names in it that are not called and are no
    constants, sorted, or else x. A number n for the parameters means x, P1, ..., Pn.

    --> f = inline("x^2 - y"); f(3, 1)
    """
    if isinstance(expression, Function):
        return expression
    names = [name for name in parameters if isinstance(name, str)]
    if len(names) < len(parameters):
        if len(parameters) > 1 or int(parameters[0]) > 100:
            raise PolyreplError("the parameters must be names, or one count up to 100", argument=2)
        names = ["x", *(f"P{k + 1}" for k in range(int(parameters[0])))]
    names = names or _variables(expression) or ["x"]
    function = str2func(call, f"@({','.join(names)}) {expression}")
    assert isinstance(function, AnonymousFunction)
    function.is_inline = True
    return function


def _anonymous(f: Function) -> AnonymousFunction:
    if not isinstance(f, AnonymousFunction):
        raise PolyreplError(f"{f.describe()} was not made by inline or @(...)", argument=1)
    return f


@builtin("formula(f)", see=["inline", "argnames"])
def formula(f: Function) -> str:
    """The expression of an inline function.

    --> formula(inline("x^2 - y"))
    """
    return _anonymous(f).formula


@builtin("argnames(f)", see=["inline", "formula"])
def argnames(f: Function) -> Cell:
    """The parameters of an inline function, in a cell.

    --> argnames(inline("x^2 - y"))
    """
    return _column(_anonymous(f).node.parameters)


@builtin("symvar(expression)", see=["inline"])
def symvar(expression: str) -> Cell:
    """The variables in the text of an expression, in a cell.

    --> symvar("cos(pi*x - beta)")
    """
    return _column(_variables(expression))


@builtin("vectorize(f)", "vectorize(expression)", see=["inline"])
def vectorize(call: Call, f: Function | str) -> Value:
    """An inline function or a text, with a dot before each *, / and ^.

    --> vectorize("x^2 - 1/x")
    """
    text = re.sub(r"\.?(\*\*|[*/^])", r".\1", f if isinstance(f, str) else formula(f))
    if isinstance(f, str):
        return text
    old = _anonymous(f)
    new = inline(call, text, *old.node.parameters)
    assert isinstance(new, AnonymousFunction)
    vectorized = AnonymousFunction(call.runtime, new.node, new.source, INTLAB, old.captured)
    vectorized.is_inline = old.is_inline
    return vectorized
