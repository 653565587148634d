"""Operators in repeated code: Python's own when both operands turn out to be real scalars."""

import ast

from polyrepl.interpreter.unit import Unit, is_same, keep, load, support, support_key

_ARITHMETIC: dict[str, type[ast.operator]] = {
    "+": ast.Add,
    "-": ast.Sub,
    "*": ast.Mult,
    ".*": ast.Mult,
    "/": ast.Div,
    "./": ast.Div,
}
_COMPARISONS: dict[str, type[ast.cmpop]] = {
    "==": ast.Eq,
    "<>": ast.NotEq,
    "<": ast.Lt,
    "<=": ast.LtE,
    ">": ast.Gt,
    ">=": ast.GtE,
}


def _is_real_literal(code: ast.expr) -> bool:
    return isinstance(code, ast.Constant) and type(code.value) is float


def general(operator: str, left: ast.expr, right: ast.expr) -> ast.expr:
    """An operator on values of any kind."""
    otherwise = ast.keyword("otherwise", load(support_key("overloaded")))
    return ast.Call(
        load(support_key("operate")), [ast.Constant(operator), left, right], [otherwise]
    )


def guarded(unit: Unit, operator: str, left: ast.expr, right: ast.expr) -> ast.expr:
    """`(a + b if type(a := left) is type(b := right) is float else operate("+", a, b))`"""
    is_square = operator in ("^", ".^") and isinstance(right, ast.Constant) and right.value == 2.0
    is_square &= _is_real_literal(right)
    if not (is_square or operator in _ARITHMETIC or operator in _COMPARISONS):
        return general(operator, left, right)
    operands, types = [], []
    for operand in (left, right):
        if _is_real_literal(operand):
            operands.append(operand)
        else:
            name = unit.temporary()
            operands.append(load(name))
            types.append(support("type", keep(name, operand)))
    a, b = operands
    tests = [is_same(*types, load(support_key("float")))] if types else []
    direct: ast.expr
    if is_square:
        direct = ast.BinOp(a, ast.Mult(), a)
    elif operator in _COMPARISONS:
        direct = ast.Compare(a, [_COMPARISONS[operator]()], [b])
    else:
        direct = ast.BinOp(a, _ARITHMETIC[operator](), b)
        if _ARITHMETIC[operator] is ast.Div:
            tests.append(b)  # Python raises on a zero divisor
    if not tests:
        return direct
    test = ast.BoolOp(ast.And(), tests) if len(tests) > 1 else tests[0]
    return ast.IfExp(test, direct, general(operator, a, b))


def truth(unit: Unit, value: ast.expr) -> ast.expr:
    """`(t := value) is True or (t is not False and is_true(t))`"""
    name = unit.temporary()
    is_other = ast.Compare(load(name), [ast.IsNot()], [ast.Constant(False)])
    is_true = ast.BoolOp(ast.And(), [is_other, support("is_true", load(name))])
    return ast.BoolOp(ast.Or(), [is_same(keep(name, value), ast.Constant(True)), is_true])
