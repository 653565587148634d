"""A top coefficient that is only the rounding of its terms goes. A small one stays."""

from fractions import Fraction
from functools import reduce

import numpy as np
import pytest
from flint import fmpq_poly

from polyrepl.engine import dense
from polyrepl.engine.algebra import ratio_matrices, ratios
from polyrepl.engine.algebra.determinant import adjugate, determinant
from polyrepl.engine.algebra.partial_fractions import expansion, matrix_terms, recombined
from tests.engine.algebra.exact_ratios import (
    ROOTS,
    assert_same,
    multiplied_out,
    random_ratios,
    rational,
)


def test_fractions_whose_residues_add_up_to_zero_lose_a_degree():
    random = np.random.default_rng(1)
    for _ in range(100):
        poles = ROOTS["decimal"](random, int(random.integers(3, 7)))
        residues = [Fraction(int(k), 100) for k in random.integers(1, 1000, len(poles) - 2)]
        last = Fraction(int(random.integers(1, 100)), 100)
        residues += [-sum(residues) - last, last]
        top, bottom, terms = fmpq_poly([0]), fmpq_poly([1]), []
        for residue, pole in zip(residues, poles, strict=True):
            line = fmpq_poly([-rational(pole), 1])
            top, bottom = top * line + rational(residue) * bottom, bottom * line
            terms.append((np.array([float(residue)]), multiplied_out([pole])))
        assert_same(reduce(ratios.add, terms), (top, bottom))


@pytest.mark.parametrize("kind", ["decimal", "whole", "sampled"])
def test_partial_fractions_add_up_to_the_degrees_that_they_came_from(kind):
    random = np.random.default_rng(2)
    for _ in range(20):
        ((ratio, exact),) = random_ratios(kind, random, 1, degree=4)
        direct = dense.divide(*ratio)[0]
        assert_same(recombined(*expansion(*ratio), direct), exact)
        parts = matrix_terms(ratio_matrices.collect([ratio], (1, 1)))
        terms = [(n.item(), d.item()) for _, (n, d) in parts]
        assert_same(reduce(ratios.add, [*terms, (direct, np.ones(1))]), exact)


def exact_determinant(rows):
    if len(rows) == 1:
        return rows[0][0]
    return sum(
        (-1) ** k * x * exact_determinant([row[:k] + row[k + 1 :] for row in rows[1:]])
        for k, x in enumerate(rows[0])
    )


@pytest.mark.parametrize("size", [2, 3, 4, 5])
def test_a_singular_pencil_has_the_degrees_of_its_decimal_minors(size):
    random = np.random.default_rng(size)
    for rank in [*range(1, size)] * 2:
        slopes = random.integers(1, 10, (size, rank)) @ random.integers(-9, 10, (rank, size))
        tenths = np.dstack([random.integers(-99, 100, (size, size)), slopes])
        exact = [[fmpq_poly(c) for c in row] for row in tenths.tolist()]
        entries = np.fromiter(map(dense.trim, tenths.reshape(-1, 2) / 10), object)
        entries = entries.reshape(size, size)
        assert len(determinant(entries)) - 1 == exact_determinant(exact).degree()
        for (j, i), c in np.ndenumerate(adjugate(entries)[0]):
            minor = [row[:j] + row[j + 1 :] for row in exact[:i] + exact[i + 1 :]]
            assert len(c) - 1 == exact_determinant(minor).degree()


@pytest.mark.parametrize(
    ("expression", "degree"),
    [
        ("numer(0.1/(s+1) + 0.2/(s+2) - 0.3/(s+3))", 1),
        ("numer([0.1 0.2 -0.3] * [1/(s+1); 1/(s+2); 1/(s+3)])", 1),
        ("numer((0.1*%i)/(s+%i) + 0.2*%i/(s+2) - 0.3*%i/(s+1))", 1),
        ("numer((0.3*s+1)/(3*s+2) - 0.1)", 0),
        ("denom(((3*s+1)/(0.3*s+2)) /. (-0.1))", 0),
        ("numer(derivat((0.1*s^2 + 0.03*s + 1)/(s^2 + 0.3*s + 2)))", 1),
        ("numer(horner(0.1*s - 0.3, (3*s+1)/(s+2)))", 0),
        ("det(s*[0.1 0.2 0.3; 0.4 0.5 0.6; 0.7 0.8 0.9] - eye(3,3))", 2),
        ("numer(1/(s+1) - (1 - 1e-13)/(s+2))", 1),
        ("numer(1e-30*s/(s+1) + 1/(s+2))", 2),
        ("numer((1e15 + 1)/(s+1) - 1e15/(s+2))", 1),
        ("det(s*diag([1 1e-20 0.1]) - 0.3*ones(3,3))", 3),
        ("det(s*[1e15 1e15+1; 1e15-1 1e15] - eye(2,2))", 2),
        ("det(s*(1 ./ ((1:9)'*ones(1,9) + ones(9,1)*(0:8))) - eye(9,9))", 9),
    ],
)
def test_only_rounding_is_dropped(run, value, expression, degree):
    run("s = %s;")
    assert value(f"degree({expression})") == degree


def test_a_matrix_that_is_singular_but_for_rounding_has_no_inverse(error):
    assert "singular" in error("s = %s; inv([s+0.1, 0.3*(s+0.1); s+0.7, 0.3*(s+0.7)])")
