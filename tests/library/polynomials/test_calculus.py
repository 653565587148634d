"""Expected values are worked by hand, or are those of Scilab 6.1.1."""

import pytest

pytestmark = pytest.mark.usefixtures("examples")


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("coeff(numer(derivat((3*s+1)/(4*s+5))))", 11),
        ("degree(numer(derivat((0.1*s^3+s)/(0.7*s^3+1))))", 3),
        ("coeff(polyint(6*s, list(-1, 2)))", [[2, -1, 0, 1]]),
        ("polyint([3 0 1], 5)", [[1, 0, 1, 5]]),
        ("polyder([1 0 -2 5])", [[3, 0, -2]]),
        ("polyder([1 1], [1 -1])", [[2, 0]]),
        ("polyint(polyder(p), 4) == p", True),
    ],
)
def test_values(value, expression, expected):
    assert value(expression) == expected


@pytest.mark.parametrize(
    ("statement", "cause"), [("polyint(s, %f)", "a constant must be one number")]
)
def test_mistakes_are_named(error, statement, cause):
    assert cause in error(statement)
