"""Expected values are worked by hand, or are those of Scilab 6.1.1."""

import pytest

pytestmark = pytest.mark.usefixtures("examples")


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("sylm(s, 1 + 2*s + 3*s^2)", [[0, 0, 1], [1, 0, 2], [0, 1, 3]]),
        ("sylvester(polynom([1 -3 2]))", [[1, -3, 2], [2, -3, 0], [0, 2, -3]]),
        ("sylvester(polynom([1 -3 2]), 5)", [[5, 0], [0, 5]]),
        ("sylvester(polynom(2), polynom(3))", 6),
        ("bezout(polynom([1 -3 2]))", [[5, -3], [-3, 2]]),
        ("[discriminant(polynom([2 3 -1])) resultant(%s^2 - 1, %s - 3)]", [[17, 8]]),
    ],
)
def test_values(value, expression, expected):
    assert value(expression) == expected


@pytest.mark.parametrize(
    ("statement", "cause"),
    [("sylvester(p, %s)", "same variable"), ("discriminant(polynom(3))", "degree 1 or more")],
)
def test_mistakes_are_named(error, statement, cause):
    assert cause in error(statement)
