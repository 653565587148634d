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
_SMALL_EXPONENTS, _LARGEST_BASE = range(2, 11), 1e30  # Python raises if a power overflows


def _is_real_literal(code: ast.expr) -> bool:
    return isinstance(code, ast.Constant) and type(code.value) is float


def general(operator: str, left: ast.expr, right: ast.expr) -> ast.expr:
    """An operator on values of any kind."""
    return support(f"{operator} of two", left, right)


class Formula(ast.IfExp):
    """Arithmetic on variables and numbers alone. Where its `test` holds, its `body` is a float."""

    test: ast.BoolOp


def guarded(unit: Unit, operator: str, left: ast.expr, right: ast.expr) -> ast.expr:
    """`(a + b if type(a := left) is type(b := right) is float else add(a, b))`"""
    exponent = getattr(right, "value", 0) if _is_real_literal(right) else 0
    is_power = operator in ("^", ".^") and exponent in _SMALL_EXPONENTS
    if not (is_power or operator in _ARITHMETIC or operator in _COMPARISONS):
        return general(operator, left, right)
    divides = _ARITHMETIC.get(operator) is ast.Div
    # A divisor is tested and a base is repeated, so as formulas they would be computed twice.
    is_reused = isinstance(left if is_power else right, Formula) and (is_power or divides)
    is_formula = not is_reused and _is_term(left) and _is_term(right)
    if is_formula:
        tests = _tests_of_terms(left, right)
        a, b = (term.body if isinstance(term, Formula) else term for term in (left, right))
    else:
        tests, (left, right) = _kept(unit, left, right)
        a, b = left, right
    direct: ast.expr
    if is_power and exponent == 2:
        direct = ast.BinOp(a, ast.Mult(), a)
    elif is_power:
        direct = ast.BinOp(a, ast.Pow(), b)
        bounds: list[ast.expr] = [a, ast.Constant(_LARGEST_BASE)]
        tests.append(ast.Compare(ast.Constant(-_LARGEST_BASE), [ast.Lt(), ast.Lt()], bounds))
    elif operator in _COMPARISONS:
        direct = ast.Compare(a, [_COMPARISONS[operator]()], [b])
    else:
        direct = ast.BinOp(a, _ARITHMETIC[operator](), b)
    if divides and not (isinstance(b, ast.Constant) and b.value):
        tests.append(b)  # Python raises on a zero divisor
    if not tests:
        return (
            direct
            if operator in _COMPARISONS
            else Formula(_all_of([ast.Constant(True)]), direct, direct)
        )
    kind = Formula if is_formula and operator not in _COMPARISONS else ast.IfExp
    return kind(_all_of(tests), direct, general(operator, left, right))


def negated(operand: ast.expr, is_repeated: bool) -> ast.expr:
    if isinstance(operand, ast.Constant) and type(operand.value) is float:
        return ast.Constant(-operand.value)
    code = support("- of one", operand)
    if not (is_repeated and _is_term(operand)):
        return code
    direct = ast.UnaryOp(ast.USub(), operand.body if isinstance(operand, Formula) else operand)
    return Formula(_all_of(_tests_of_terms(operand)), direct, code)


def _all_of(tests: list[ast.expr]) -> ast.BoolOp:
    """Python's `and` wants two operands, and its compiler drops the constant."""
    return ast.BoolOp(ast.And(), [ast.Constant(True), *tests])


def _is_term(code: ast.expr) -> bool:
    return isinstance(code, ast.Name | Formula) or _is_real_literal(code)


def _tests_of_terms(*terms: ast.expr) -> list[ast.expr]:
    """Floats give floats, so a formula tests each variable once, and no partial result."""
    tests: list[ast.expr] = []
    for term in terms:
        if isinstance(term, Formula):
            tests += term.test.values[1:]
        elif isinstance(term, ast.Name):
            tests.append(is_same(support("type", term), load(support_key("float"))))
    distinct: dict[str, ast.expr] = {}
    for test in tests:
        distinct.setdefault(ast.dump(test), test)
    return list(distinct.values())


def _kept(unit: Unit, *operands: ast.expr) -> tuple[list[ast.expr], list[ast.expr]]:
    """The test that computes the operands into temporaries, and the code that reads them."""
    kept, types = [], []
    for operand in operands:
        if _is_real_literal(operand):
            kept.append(operand)
        else:
            name = unit.temporary()
            kept.append(load(name))
            types.append(support("type", keep(name, operand)))
    return [is_same(*types, load(support_key("float")))], kept


def truth(unit: Unit, value: ast.expr, test: str = "is_true") -> ast.expr:
    """`(t := value) is True or (t is not False and is_true(t))`"""
    name = unit.temporary()
    is_other = ast.Compare(load(name), [ast.IsNot()], [ast.Constant(False)])
    is_true = ast.BoolOp(ast.And(), [is_other, support(test, load(name))])
    return ast.BoolOp(ast.Or(), [is_same(keep(name, value), ast.Constant(True)), is_true])
