"""Expected values are worked by hand, or are those of Scilab 6.1.1."""

import pytest

pytestmark = pytest.mark.usefixtures("examples")


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("coeff(polfact(2*(s+0.1)^3), 0)", [[2, 0.1, 0.1, 0.1]]),
        ("coeff(sfact(6 + 35*z + 62*z^2 + 35*z^3 + 6*z^4))", [[6, 5, 1]]),
        ("coeff(sfact((1+z)^2))", [[1, 1]]),
    ],
)
def test_values(value, expression, expected):
    assert value(expression) == expected


@pytest.mark.parametrize(
    ("statements", "zero"),
    [
        ('F = [z-0.5, z^2+2; 1, z]; P = F*gtild(F, "d"); W = sfact(P);', 'W*gtild(W, "d") - P'),
        ('[f, g] = factors(2*(s-3)*(s+0.5), "d");', "g*f(1)*f(2) + 6*(s-1/3)*(s+0.5)"),
    ],
)
def test_identities(run, value, statements, zero):
    run(statements)
    assert value(f"max(abs(coeff({zero})))") < 1e-13


@pytest.mark.parametrize(
    ("statement", "cause"),
    [
        ("sfact(1 + z)", "same from both ends"),
        ("sfact(1 + z + z^2)", "not positive"),
        ("factors(s + %i)", "must be real"),
    ],
)
def test_mistakes_are_named(error, statement, cause):
    assert cause in error(statement)
