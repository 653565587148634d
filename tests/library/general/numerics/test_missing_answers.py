"""What has no answer says so, and what only seems to have none gets it."""

import numpy as np
import pytest


def similar(random, jordan):
    """An integer matrix with this Jordan form, and the change of basis with its inverse."""
    size = len(jordan)
    lower = np.tril(random.integers(-1, 2, (size, size)), -1) + np.eye(size)
    basis = lower @ lower.T
    inverse = np.linalg.inv(basis).round()
    return basis @ jordan @ inverse, basis, inverse


@pytest.mark.parametrize("seed", range(12))
def test_powers_of_a_singular_matrix_exist_as_its_jordan_form_says(session, value, error, seed):
    random = np.random.default_rng(seed)
    values = np.r_[0, 0, random.integers(1, 9, seed % 3)] * (1 + seed % 2 * 1j)
    session["A"], basis, inverse = similar(random, np.diag(values))
    for call, p in (("sqrtm(A)", 0.5), ("A^0.1", 0.1), ("A^(1+%i)", 1 + 1j)):
        powers = np.diag([x**p if x else 0 for x in values.tolist()])
        assert np.array(value(call)) == pytest.approx(basis @ powers @ inverse, abs=1e-10)
    assert "singular" in error("A^-0.5")
    assert "singular" in error("logm(A)")
    defective = np.diag(values)
    defective[0, 1] = 1
    session["A"] = similar(np.random.default_rng(seed), defective)[0]
    assert "no principal square root" in error("sqrtm(A)")
    assert "defective" in error("A^0.9")
    session.run("gap = norm((A^1.5)^2 - A^3) / (1 + norm(A^3));")
    assert session["gap"] < 1e-10


def test_a_tiny_eigenvalue_is_not_zero(value):
    assert value("sqrtm([1 0; 0 2^-200])") == [[1, 0], [0, 2.0**-100]]


def test_zero_to_a_matrix(value, error):
    assert value("0^[1 0; 0 2]") == [[0, 0], [0, 0]]
    assert "eigenvalues" in error("0^[1 2; 3 4]")


@pytest.mark.parametrize("seed", range(8))
def test_a_badly_scaled_system_is_solved(session, seed):
    random = np.random.default_rng(seed)
    a, x = random.integers(1, 5, (4, 4)) + 20 * np.eye(4), random.integers(1, 9, (4, 1))
    rows = 2.0 ** random.permutation([0, 70, -70, 200])[:, None]
    session["A"], session["b"] = rows * a, rows * (a @ x)
    assert session.run("x = A\\b;") == ""
    assert session["x"] == pytest.approx(x, rel=1e-13)


@pytest.mark.parametrize(
    ("statement", "cause"),
    [
        ("[1 1; 1 1] \\ [1; 2];", "close to singular"),
        ("[1 2] / [1 1; 1 1];", "close to singular"),
        ("fsolve(1, above);", "found no zero"),
        ("fzero(pole, [-1 2]);", "pole"),
        ("fminsearch(line, 0);", "before it found a minimum"),
        ("optim(list(NDcost, line), 0);", "no minimum"),
        ("karmarkar([1 1], -1, [1; 1]);", "no x meets"),
        ("karmarkar([1 -1], 0, [-1; 0]);", "no lower bound"),
        ("reglin([0.1 0.1 0.1], [1 2 3]);", "do not determine"),
    ],
)
def test_a_result_that_is_no_answer_comes_with_a_warning(run, statement, cause):
    run('deff("y = above(x)", "y = x^2 + 1"); deff("y = pole(x)", "y = 1/x");')
    run('deff("y = line(x)", "y = x");')
    assert cause in run(statement)


def test_answers_and_failures_that_the_script_looks_at_come_without_one(run):
    run('deff("y = above(x)", "y = x^2 + 1"); deff("y = square(x)", "y = (x - 1)^2");')
    assert run("[x, v, info] = fsolve(1, above); fsolve(0, square); fzero(cos, [0 2]);") == ""
