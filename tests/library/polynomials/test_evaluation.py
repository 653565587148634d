"""Expected values are worked by hand, or are those of Scilab 6.1.1."""

import numpy as np
import pytest

pytestmark = pytest.mark.usefixtures("examples")


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("horner([s; s^2], [2 3])", [[2, 3], [4, 9]]),
        ("horner([s, 1/s], [2; 4])", [[2, 0.5], [4, 0.25]]),
        ("horner(1/s, 0)", np.inf),
        ("coeff(horner(1 + s^2, 1 + z))", [[2, 2, 1]]),
        ("coeff(denom(horner((s+1)/(2*s^2+3*s+5), 1/(2*z))))", [[4, 12, 40]]),
        ("polyval([3 2 1], [0 1; 2 3])", [[1, 6], [17, 34]]),
        ("[polyval(p, 2) polyval(P, 2, 3) horner(P, [2 3])]", [[0, 64, 64]]),
        ("polyval([1 0 1], infsup(1, 2)).sup", 5),
        ("horner([%s, 1/%s], intval(4)).inf", [[4, 0.25]]),
    ],
)
def test_values(value, expression, expected):
    assert value(expression) == expected


@pytest.mark.parametrize(
    ("statement", "cause"),
    [
        ("horner(s^2000, s^2000)", "over the limit"),
        ("horner(s, list(1))", "argument 2 must be numbers"),
        ('horner(s, "a")', "argument 2 must be numbers"),
    ],
)
def test_mistakes_are_named(error, statement, cause):
    assert cause in error(statement)
