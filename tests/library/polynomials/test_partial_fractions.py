"""Expected values are worked by hand, or are those of Scilab 6.1.1."""

import numpy as np
import pytest

pytestmark = pytest.mark.usefixtures("examples")


@pytest.mark.parametrize(("expression", "expected"), [("residu([1 s], (s+1)^2, s+2)", [[-1, 2]])])
def test_values(value, expression, expected):
    assert value(expression) == expected


@pytest.mark.parametrize(
    ("statements", "zero"),
    [
        (
            "[r, p, k] = residue([2 0 0 1 3], conv([1 1 1], [1 4 4])); [b, a] = residue(r, p, k);",
            "[b - [2 0 0 1 3], a - [1 5 9 8 4]]",
        )
    ],
)
def test_identities(run, value, statements, zero):
    run(statements)
    assert value(f"max(abs(coeff({zero})))") < 1e-13


@pytest.mark.parametrize(
    ("arguments", "residues", "poles"),
    [
        ("1, poly([-2 -2 -2 -1])", [-1, -1, -1, 1], [-2, -2, -2, -1]),
        ("[1 0], [1 -1.4 0.49]", [1, 0.7], [0.7, 0.7]),
        ("32, conv([1 2 5], [1 2 5])", [-1j, -2, 1j, -2], [-1 + 2j] * 2 + [-1 - 2j] * 2),
        ("1/(s^2*(s+0.1)^2)", [2000, 100, -2000, 100], [-0.1, -0.1, 0, 0]),
        ("1, poly([1e-9 1e9])", [1e-9, -1e-9], [1e9, 1e-9]),
    ],
)
def test_residues_come_in_matlabs_order(run, value, arguments, residues, poles):
    run(f"[r, p] = residue({arguments});")
    np.testing.assert_allclose(value("[r p].'"), [residues, poles], rtol=1e-13)


@pytest.mark.parametrize(
    ("ratio", "count"),
    [
        ('1/poly(-(1:5), "s")', 5),
        ("(s+3)/((s+0.1)^4*(s^2+0.3*s+1.1)^2)", 2),
        ("s^4/((s+1)*(s+2))", 3),
        ("1/((s-%i)*(s+1))", 2),
        ("[1/(s+0.1), 1/((s+0.1)^2*(s+0.7))]", 2),
    ],
)
def test_partial_fractions_add_up(run, value, ratio, count):
    run(
        f"r = {ratio}; terms = pfss(r); total = 0; for t = terms, total = total + horner(t, 1); end"
    )
    assert value("length(terms)") == count
    assert value("norm(total - horner(r, 1))") < 1e-13


@pytest.mark.parametrize(("statement", "cause"), [("residu(1, s, s^2)", "no common root")])
def test_mistakes_are_named(error, statement, cause):
    assert cause in error(statement)
