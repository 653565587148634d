"""Expected values are worked by hand, or are those of Scilab 6.1.1."""

import pytest

pytestmark = pytest.mark.usefixtures("examples")


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("conv([0 1 2], [1 0])", [[0, 1, 2, 0]]),
        ("conv([1 2], [1; 2; 3])", [[1], [4], [7], [6]]),
        ('conv(1:4, [1 2], "same")', [[4, 7, 10, 8]]),
        ('conv(1:4, [1 2], "valid")', [[4, 7, 10]]),
        ("convol([1; 2; 3], 1:4, [10 20])", [[11, 24, 10, 16, 17, 12]]),
        ("conv(intval([1 1]), [1 -1]).inf", [[1, 0, -1]]),
    ],
)
def test_values(value, expression, expected):
    assert value(expression) == expected
