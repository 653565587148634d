"""Hints for a statement that has failed, from the way it was written."""

import re

from polyrepl.dialect import Dialect
from polyrepl.errors import PolyreplError
from polyrepl.interpreter.runtime import Runtime
from polyrepl.interpreter.scopes import key_of
from polyrepl.interpreter.unit import Unit
from polyrepl.kinds.poly.value import Poly
from polyrepl.library import catalogue
from polyrepl.library.declare import Declaration
from polyrepl.syntax import tree
from polyrepl.syntax.habits import habit_hint
from polyrepl.values.base import Compound, Function, Value
from polyrepl.values.plain import shape_of

_UNDEFINED = "undefined variable or function: "
_UNKNOWNS = ("x", "y", "z", "s", "t", "X")
_LONGEST_QUOTE = 40


def hint_for(runtime: Runtime, error: PolyreplError, unit: Unit, node: tree.Node) -> str | None:
    """A better hint than the error's own, if there is one. `node` is where it was raised."""
    if error.message.startswith(_UNDEFINED):
        return _for_undefined(error.message.removeprefix(_UNDEFINED), error, unit, node)
    if isinstance(node, tree.Subscript) and not node.in_braces:
        return _for_subscript(runtime, unit, node)
    if isinstance(node, tree.Unary) and unit.source.text[node.start] == "@":
        return habit_hint(_line(unit, node), unit.dialect)
    return None


def _line(unit: Unit, node: tree.Node) -> str:
    return unit.source.line(unit.source.locate(node.start)[0])


def _text(unit: Unit, node: tree.Node) -> str:
    text = " ".join(unit.source.text[node.start : node.end].split())
    return text if len(text) <= _LONGEST_QUOTE else "..."


def _for_undefined(name: str, error: PolyreplError, unit: Unit, node: tree.Node) -> str | None:
    line, dialect = _line(unit, node), unit.dialect
    is_odd = not (name.isascii() and name.removeprefix("%").isidentifier())
    is_first = line.lstrip().startswith(name)
    hint = habit_hint(line if is_first else name, dialect) or (is_odd and habit_hint(line, dialect))
    if hint:
        return hint
    if defined := re.fullmatch(rf"\s*(\w+)\(({re.escape(name)})\) *=([^=;]{{1,60}});?\s*", line):
        function, body = defined[1], defined[3].strip()
        if dialect.matlab_tokens:
            return f"a function is defined by {function} = @({name}) {body}"
        return f'a function is defined by deff("y = {function}({name})", "y = {body}")'
    if re.search(rf"\bpoly\(.*, *{re.escape(name)} *[,)]", line[:200]):
        return f'the name of the variable goes in quotes: "{name}"'
    is_raised = unit.source.text[node.end : node.end + 1] in tuple("^²³")
    is_unknown = name in _UNKNOWNS or (len(name) == 1 and is_raised and not error.hint)
    is_called = re.search(rf"\b{re.escape(name)}\(", line)
    if is_unknown and not is_called and unit.function is None:
        slip = error.hint if error.hint and "%" not in error.hint else None
        making = f"{_making(name, dialect)} makes {name} the variable of polynomials"
        return f"{slip} If not, {making}" if slip else making
    return None


def _making(name: str, dialect: Dialect) -> str:
    if dialect.matlab_tokens:
        return f"{name} = polynom([1 0],'{name}')"
    return f'{name} = poly(0,"{name}")'


def _for_subscript(runtime: Runtime, unit: Unit, node: tree.Subscript) -> str | None:
    target, arguments = node.target, node.arguments
    if not arguments:
        return None
    name, inside = _text(unit, target), ", ".join(_text(unit, a) for a in arguments)
    if unit.source.text[node.end - 1] != ")" and isinstance(arguments[0], tree.Literal):
        return _for_command(runtime, unit, node)
    is_factor = isinstance(target, tree.Literal | tree.Raised | tree.Binary) or (
        isinstance(target, tree.Group) and isinstance(target.items[0], tree.Binary)
    )
    if is_factor and len(arguments) == 1:
        return f"a product needs *: {name}*({inside})"
    if not isinstance(target, tree.Name):
        return None
    # The variables of a function are gone by now.
    value = None if unit.function else runtime.scopes.get(name)
    is_variable = value is not None or key_of(name) in unit.assigned
    if isinstance(value, Function):
        return None
    if is_variable and isinstance(catalogue.lookup(name, unit.dialect), Declaration):
        remedy = "rename the variable" if unit.function else f"clear {name} brings it back"
        return f"the variable {name} hides the function {name}: {remedy}"
    if value is None and name in ("%s", "%z"):
        value = runtime.library.find(name)
    return None if value is None else _for_one_value(value, name, inside, arguments)


def _for_one_value(value: Value, name: str, inside: str, arguments: list[tree.Node]) -> str | None:
    first = arguments[0]
    is_sum = len(arguments) == 1 and isinstance(first, tree.Binary) and first.operator in "+-"
    product = f"a product needs *: {name}*({inside})"
    if type(value) in (float, complex):
        return f"{name} is one number; {product}" if is_sum else None
    if not _is_one_polynomial(value):
        return None
    hint = f"the value at {inside} is {name}{{{inside}}}"
    if is_sum:
        return f"{product}; {hint}"
    if len(arguments) > 1:
        return hint
    hint += f" or horner({name}, {inside})"
    if isinstance(value, Poly) and inside.isdigit():
        hint += f"; a coefficient is coeff({name},{inside}) or polynom({name})({inside})"
    return hint


def _is_one_polynomial(value: Value) -> bool:
    kind = value.type_name if isinstance(value, Compound) else ""
    return any(word in kind for word in ("polynom", "rational", "series")) and shape_of(value) == (
        1,
        1,
    )


def _for_command(runtime: Runtime, unit: Unit, node: tree.Subscript) -> str | None:
    """`roots p` passes the text "p", and so does `a != b`."""
    name, words = _text(unit, node.target), [_text(unit, word) for word in node.arguments]
    if words == ["?"]:
        return f"write {name}? or help {name}"
    is_variable = not isinstance(runtime.scopes.get(name), Function | None)
    if is_variable:
        hint = habit_hint(unit.source.text[node.start : node.end], unit.dialect)
        return hint or f"an operator is missing after {name}; a product needs *"
    entry = catalogue.lookup(name, unit.dialect)
    takes_words = isinstance(entry, Declaration) and any(f"{name} " in f for f in entry.forms)
    if not takes_words and all(w[0].isdigit() or runtime.scopes.get(w) is not None for w in words):
        return f"arguments go in parentheses: {name}({', '.join(words)})"
    return None
