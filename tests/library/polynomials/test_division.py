"""Expected values are worked by hand, or are those of Scilab 6.1.1."""

import pytest

pytestmark = pytest.mark.usefixtures("examples")


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("ldiv(z^2 + 1, z - 0.5, 4)'", [[1, 0.5, 1.25, 0.625]]),
        ("modulo([s^2+1, s], s+1)", [[2, -1]]),
        ("modulo(p, polynom([1 0 1])).c", [[-1, 7]]),
    ],
)
def test_values(value, expression, expected):
    assert value(expression) == expected


@pytest.mark.parametrize(
    ("statements", "zero"),
    [
        ("p = [s^3+1, s]; [r, q] = pdiv(p, 2*s^2+1);", "q*(2*s^2+1) + r - p"),
        ("b = [1 5 7 0]; [q, r] = deconv(b, [2 1]);", "conv([2 1], q) + r - b"),
    ],
)
def test_identities(run, value, statements, zero):
    run(statements)
    assert value(f"max(abs(coeff({zero})))") < 1e-13


@pytest.mark.parametrize(
    ("statement", "cause"),
    [
        ("pdiv(s, 0)", "zero polynomial"),
        ("pdiv(s, z)", "one variable, not s and z"),
        ("deconv([1 2], [0 1])", "not 0"),
        ("ldiv(1, s, 1e12)", "over the limit"),
        ("deconv(p, 0)", "zero polynomial"),
    ],
)
def test_mistakes_are_named(error, statement, cause):
    assert cause in error(statement)


def test_deconv_gives_quotient_and_remainder(run, value):
    run("[d, e] = deconv(p, polynom([1 1 1])); [f, g] = deconv(polynom([1 1]), intval(p));")
    assert value("[d.c; e.c]") == [[1, -4], [3, 8]]
    assert value("[f.c.sup g.c.sup]") == [[0, 1, 1]]
    run("[d, e] = deconv(intval([1 -3 0 4]), [1 1 1]);")
    assert value("[d.inf e.inf]") == [[1, -4, 0, 0, 3, 8]]
