"""Expected values are worked by hand, or are those of Scilab 6.1.1."""

import pytest

pytestmark = pytest.mark.usefixtures("examples")


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("companion([s+1, 2*s^2+4])", [[-1, 0, 0], [0, 0, -2], [0, 1, 0]]),
        ("coeff(det(s*eye(3,3) + diag([1e6 2e6 3e6])))", [[6e18, 11e12, 6e6, 1]]),
        ("coeff(denom(det([1/s 1; 1 2/s])))", [[0, 0, 1]]),
        ("coeff(inv([2*s+1 3; 4 5*s])(1,1).den)", [[-1.2, 0.5, 1]]),
        ('coeff(gtild(3 + z + 2*z^2, "d"))', [[2, 1, 3]]),
        ("coeff(sum([s 1; 2 s]) + trace([s 1; 2 s]) + prod(diff([1 s s^2])))", [[3, 5, -2, 1]]),
    ],
)
def test_values(value, expression, expected):
    assert value(expression) == expected


@pytest.mark.parametrize(
    ("statements", "zero"),
    [
        ("A = [s 1 2; 0.1 s^2 1; 1 %i s]; [C, d] = coffg(A);", "A*C - d*eye()"),
        ("A = [1/s, s; 2, 1/(s+1)]; [C, d] = coffg(A);", "numer(A*C - d*eye())"),
        ("A = [s 1+s; s^2 2]; [T, U] = hermit(A);", "[A*U - T, [T(2,1); det(U)^2 - 1]]"),
        (
            "A = [s; 0.3*s^2]*[1.7, s-0.1]; [Y, k, C] = colcompr(A);",
            "[k - 1; C(:,1); (A*Y - C)(:)]",
        ),
        (
            "A = [s; 0.3*s^2]*[1.7, s-0.1]; [X, k, C] = rowcompr(A);",
            "[k - 1, C(2,:), (X*A - C)(:)']",
        ),
    ],
)
def test_identities(run, value, statements, zero):
    run(statements)
    assert value(f"max(abs(coeff({zero})))") < 1e-13


@pytest.mark.parametrize(
    ("statement", "cause"),
    [("determ([s 1; 1 s], 1)", "degree 2"), ("inv(s*ones(200, 200))", "over the limit")],
)
def test_mistakes_are_named(error, statement, cause):
    assert cause in error(statement)
