"""Expected values are worked by hand, or are those of Scilab 6.1.1."""

import numpy as np
import pytest

pytestmark = pytest.mark.usefixtures("examples")


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("clean([1 1e-12 1e-5 %inf])", [[1, 0, 1e-5, np.inf]]),
        ("coeff(clean([1e-12 + s, 1 + 1e12*s]))", [[0, 0, 1, 1e12]]),
    ],
)
def test_values(value, expression, expected):
    assert value(expression) == expected


@pytest.mark.parametrize(
    ("statements", "zero"),
    [
        ("[n, d] = cmndred([1 s], [s+1, s^2-1]);", "[n - [s-1, s], d - s^2 + 1]"),
        (
            '[N, D] = lcmdiag([1/s, 1/(s+1); 1/s^2, 2], "row");',
            "[N D] - [s+1 s s^2+s 0; 1 2*s^2 0 s^2]",
        ),
    ],
)
def test_identities(run, value, statements, zero):
    run(statements)
    assert value(f"max(abs(coeff({zero})))") < 1e-13
