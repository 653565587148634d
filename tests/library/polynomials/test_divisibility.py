"""Expected values are worked by hand, or are those of Scilab 6.1.1."""

import pytest

pytestmark = pytest.mark.usefixtures("examples")


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("[gcd([12 -18 27]), lcm([4 6 10]), gcd([0 0])]", [[3, 60, 0]]),
        ("[gcd([12 9], 6), lcm(4, 6)]", [[6, 3, 12]]),
        ("coeff(gcd([2*s^2 - 2, 0, 3*(s+1)^2]))", [[1, 1]]),
        ("coeff(lcm([2*(s+1)*(s-3), 5*(s-2)*(s-3)]))", [[12, 2, -8, 2]]),
        ("gcd(p, p') == polynom([1 -2])", True),
    ],
)
def test_values(value, expression, expected):
    assert value(expression) == expected


@pytest.mark.parametrize(
    ("statements", "zero"),
    [
        ("p = (s-0.1)*[s^2+0.3, s-0.7]; [g, U] = bezout(p(1), p(2));", "p*U - [s-0.1, 0]"),
        ("p = (s+0.3)*[s, s^2+1, s-2]; [g, U] = gcd(p);", "[p*U - [0, 0, s+0.3], det(U)^2 - 1]"),
        ("p = [12 -18 27 5]; [g, U] = gcd(p);", "[p*U - [0 0 0 1], det(U)^2 - 1]"),
        ("[g, U] = bezout(int32(4), int32(7));", "double(U) - [2 7; -1 -4]"),
        ("p = [s, s*(s+0.1), s^2-0.01]; [m, f] = lcm(p);", "p.*f - s*(s^2-0.01)"),
        ("p = [s+3, s^2+0.1]; x = diophant(p, s^4);", "p*x.' - s^4"),
    ],
)
def test_identities(run, value, statements, zero):
    run(statements)
    assert value(f"max(abs(coeff({zero})))") < 1e-13


def test_an_equation_without_a_solution_says_how_far_off_it_is(run, value):
    run("[x, err] = diophant([s^3, s^2], s);")
    assert value("[size(x), err]") == [[0, 0, 1]]


@pytest.mark.parametrize(("statement", "cause"), [("gcd([1.5 2])", "must be whole")])
def test_mistakes_are_named(error, statement, cause):
    assert cause in error(statement)
