"""Exact results equal those of Python's fractions, on small random input."""

import itertools
import math
import random
from fractions import Fraction

import pytest

SEEDS = range(15)


def fraction(rng):
    return Fraction(rng.choice([-1, 1]) * rng.randint(1, 40), rng.randint(1, 12))


def matrix_text(rows):
    return "exact([" + ";".join(",".join(f'"{x}"' for x in row) for row in rows) + "])"


def poly_text(c):
    return f'poly({matrix_text([c])},"x","coeff")'


def product(a, b):
    pairs = list(itertools.product(enumerate(a), enumerate(b)))
    return [sum(x * y for (i, x), (j, y) in pairs if i + j == k) for k in range(len(a + b) - 1)]


def at(c, x):
    return sum(a * x**k for k, a in enumerate(c))


def determinant(rows):
    if not rows:
        return 1
    minors = ([row[:k] + row[k + 1 :] for row in rows[1:]] for k in range(len(rows)))
    return sum((-1) ** k * rows[0][k] * determinant(minor) for k, minor in enumerate(minors))


@pytest.fixture
def fractions(value):
    """The entries of an exact matrix, row by row."""

    def of(expression):
        texts = value(f"string({expression})")
        rows = [[texts]] if isinstance(texts, str) else texts
        return [Fraction(text) for row in rows for text in row]

    return of


@pytest.mark.parametrize("seed", SEEDS)
def test_numbers(run, value, fractions, seed):
    rng = random.Random(seed)
    a, b = ([fraction(rng) for _ in range(5)] for _ in "ab")
    run(f"a = {matrix_text([a])}; b = {matrix_text([b])};")
    for expression, each in {
        "a + b": lambda x, y: x + y,
        "a - 0.1*b": lambda x, y: x - y / 10,
        "a .* b / 7": lambda x, y: x * y / 7,
        "a ./ b": lambda x, y: x / y,
        "a .^ -3": lambda x, y: x**-3,
        "floor(a) + abs(b)": lambda x, y: math.floor(x) + abs(y),
        "modulo(a, b)": lambda x, y: x - y * math.trunc(x / y),
        "pmodulo(a, b)": lambda x, y: x % abs(y),
        "max(a, b)": max,
    }.items():
        assert fractions(expression) == list(map(each, a, b)), expression
    assert fractions("[sum(a), prod(a), min(a), mean(a)]") == [
        sum(a),
        math.prod(a),
        min(a),
        sum(a) / 5,
    ]
    assert fractions("gsort(a)") == sorted(a, reverse=True)
    assert value("a < b") == [[x < y for x, y in zip(a, b, strict=True)]]
    assert value("double(a)") == [list(map(float, a))]
    assert fractions("exact(double(a))") == a


@pytest.mark.parametrize("seed", SEEDS)
def test_matrices(run, fractions, seed):
    rng = random.Random(seed)
    a, b = [[fraction(rng) for _ in range(4)] for _ in range(4)], [fraction(rng) for _ in range(4)]
    run(f"A = {matrix_text(a)}; b = {matrix_text([b])}';")
    assert fractions("det(A)") == [determinant(a)]
    x = fractions(r"A \ b")
    assert [sum(map(Fraction.__mul__, row, x)) for row in a] == b
    assert fractions("inv(A) * b") == fractions("rref([A b])(:, 5)") == x
    shifted = [[2 * (i == j) - a[i][j] for j in range(4)] for i in range(4)]
    assert at(fractions('coeff(poly(A, "x"))'), 2) == determinant(shifted)
    assert fractions("horner(det(%s*eye() - A), 2)") == [determinant(shifted)]


@pytest.mark.parametrize("seed", SEEDS)
def test_polynomials(run, value, fractions, seed):
    rng = random.Random(seed)
    a, b, x = [fraction(rng) for _ in range(5)], [fraction(rng) for _ in range(3)], fraction(rng)
    run(f'p = {poly_text(a)}; q = {poly_text(b)}; t = exact("{x}"); [r, d] = pdiv(p, q);')
    assert fractions("coeff(p * q)") == product(a, b)
    assert fractions("[horner(p, t), horner(p, q){t}]") == [at(a, x), at(a, at(b, x))]
    assert fractions("coeff(derivat(p))") == [k * c for k, c in enumerate(a)][1:]
    assert fractions("coeff(polyint(p))") == [0] + [c / k for k, c in enumerate(a, 1)]
    assert fractions("horner(d, t)")[0] * at(b, x) + fractions("horner(r, t)")[0] == at(a, x)
    assert fractions("coeff(gcd(p*q, q*(q + 1)))") == [c / b[-1] for c in b]
    rows = [[0] * k + c[::-1] + [0] * (n - 1 - k) for c, n in ((a, 2), (b, 4)) for k in range(n)]
    assert fractions("resultant(p, q)") == [determinant(rows)]
    assert fractions("discriminant(q)") == [b[1] ** 2 - 4 * b[0] * b[2]]
    run("[g, U] = bezout(p, q); h = p / (q^2 * (q + 1)); f = pfss(h); [F, m, c] = factor(p*q^2);")
    assert value("and([p q]*U == [g 0]) & degree(det(U)) == 0 & c*prod(F.^m) == p*q^2")
    run("total = 0; for term = f, total = total + term; end")
    assert value("total == h")
    assert fractions("horner(h, 1000)") == [at(a, 1000) / at(b, 1000) ** 2 / (at(b, 1000) + 1)]
