"""Expected values are worked by hand, or are those of Scilab 6.1.1."""

import pytest

pytestmark = pytest.mark.usefixtures("examples")


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("[pderiv(p).c pderiv(p, 2).c pderiv(p, 9).c]", [[3, -6, 0, 6, -6, 0]]),
        ("pderiv(p, 0) == p & pderiv(p, 'x') == derivat(p)", True),
        ("[pderiv(P, 'b', 2).c pderiv(P, 'b', 2).e]", [[-18, 2, 1], [18, 2, 0]]),
        ("pderiv([%s^2 %s]) == [2*%s 1]", [[True, True]]),
        ("pshift(p, 2).c", [[1, 3, 0, 0]]),
        ("pscale(p, 2).c", [[8, -12, 0, 4]]),
        ("ptrans(p, -1, 2).c", [[-1, 3, 0, 0]]),
        ("ptrans(p, 0, 3, 10, 14){[10 14]}", [[4, 4]]),
        ("ptrans(P, 2, 1, 'b'){2, 1}", 64),
        ("typeof(pshift(%s, 1)) + typeof(pshift(%s, intval(0)))", "polynomialpolynomintval"),
    ],
)
def test_values(value, expression, expected):
    assert value(expression) == expected


@pytest.mark.parametrize(
    ("statement", "cause"),
    [
        ("pderiv(P)", "one of the variables a,b"),
        ("pderiv(P, 2, 1)", "before the order"),
        ("ptrans(p, 0, 1, 2, 2)", "must differ"),
        ("ptrans(p, 0, 1, 2)", "a, b or a, b, c, d"),
    ],
)
def test_mistakes_are_named(error, statement, cause):
    assert cause in error(statement)
