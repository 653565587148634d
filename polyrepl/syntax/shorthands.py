"""`x²` and `roots?`. Both are also names that Scilab allows, so a variable of that name wins."""

import re

from polyrepl.syntax import tree

_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_LOWERED = str.maketrans(_DIGITS + "⁻", "0123456789-")
SUPERSCRIPT = re.compile(f"⁻?[{_DIGITS}]+")
_QUESTION = re.compile(r"\?{1,2}([^?]*)|([^?]+)\?{1,2}")


def power(base: tree.Node, superscript: str, end: int) -> tree.Node:
    exponent = tree.Literal(end - len(superscript), end, float(superscript.translate(_LOWERED)))
    return tree.Binary(base.start, end, "^", base, exponent)


def name_or_power(start: int, end: int, name: str) -> tree.Name:
    base = name.rstrip(_DIGITS).removesuffix("⁻")
    if not base or not SUPERSCRIPT.fullmatch(name, len(base)):
        return tree.Name(start, end, name)
    span = start, start + len(base)
    operand = tree.Dollar(*span) if base == "$" else tree.Name(*span, base)
    return tree.Raised(start, end, name, power(operand, name[len(base) :], end))


def spelled_out(line: tree.Line) -> tree.Line:
    """A name that stands alone shows its variable, and without one is the power or the help."""
    statement = line.statement
    if not (isinstance(statement, tree.Evaluation) and isinstance(statement.value, tree.Name)):
        return line
    node, span = statement.value, (statement.start, statement.end)
    if isinstance(node, tree.Raised):
        meaning = node.power
    elif asked := _QUESTION.fullmatch(node.name):
        words: list[tree.Node] = [tree.Literal(*span, word) for word in asked.groups() if word]
        meaning = tree.Subscript(*span, tree.Name(*span, "help"), words, False)
    else:
        return line
    shown, otherwise = (
        [tree.Line(line.start, line.end, tree.Evaluation(*span, value), line.shown)]
        for value in (tree.Name(*span, node.name), meaning)
    )
    choice = tree.If(*span, [tree.Clause(*span, tree.Defined(*span, node.name), shown)], otherwise)
    return tree.Line(line.start, line.end, choice, line.shown)
