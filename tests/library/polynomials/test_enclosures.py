"""Exact answers, for rationals from inside the inputs, lie in the stored and the printed result."""

import random
import re
from fractions import Fraction

import pytest

from tests import rational_polynomials as exact

FORMATS = [
    f"{n} {e} {i}" for n in ("short", "long") for e in ("", "e") for i in ("infsup", "midrad")
]
ENTRY = re.compile(r"([\[<])\s*(\S+?),\s*(\S+?)\s*[\]>](.*)")
FACTOR = re.compile(r"\s*(1\.0e[-+]\d+) \*")


def constant(number):
    return {(0, 0): number}


def scaled(p, factor):
    return exact.product(p, constant(factor))


def between(p, a, b, c, d):
    slope = (b - a) / (d - c)
    return exact.affine(p, 0, slope, a - slope * c)


# Each gives the exact result from polynomials p, q in x and y, numbers a, b, and p's degrees n.
OPERATIONS = {
    "p + q": lambda p, q, a, b, n: exact.total([*p.items(), *q.items()]),
    "p - q": lambda p, q, a, b, n: exact.total([*p.items(), *scaled(q, -1).items()]),
    "p * q": lambda p, q, a, b, n: exact.product(p, q),
    "p^2": lambda p, q, a, b, n: exact.product(p, p),
    "p / a": lambda p, q, a, b, n: scaled(p, 1 / a),
    "pderiv(p, 'y', 2)": lambda p, q, a, b, n: exact.derivative(exact.derivative(p, 1), 1),
    "ptrans(p, a, b, 'x')": lambda p, q, a, b, n: exact.affine(p, 0, a, b),
    "ptrans(p, 1, 2, 0, 3, 'x')": lambda p, q, a, b, n: between(p, Fraction(1), 2, 0, 3),
    "bernsteincoeff(p)": lambda p, q, a, b, n: exact.bernstein(p, n),
    "polyval(p, a, b)": lambda p, q, a, b, n: constant(exact.value(p, [a, b])),
    "polyrange(p, [a b], 1e-10, 1e8)": lambda p, q, a, b, n: constant(exact.value(p, [a, b])),
}


def define_polynomial(session, rng, name, decades):
    terms, inside = exact.random_interval_polynomial(rng, 2, decades)
    session["lo"], session["hi"] = terms.coefficients.lo, terms.coefficients.hi
    session["E"] = terms.exponents
    session.run(f"{name} = polynom(infsup(lo, hi), E, {{'x' 'y'}});")
    return inside, terms.degrees


def define_number(session, rng, name, decades):
    session["lo"], session["hi"] = bounds = exact.random_bounds(rng, decades)
    session.run(f"{name} = infsup(lo, hi);")
    return exact.rational_inside(rng, *bounds)


def stored(session):
    session.run("Z = Y + polynom(0, [0 0], {'x' 'y'}); E = Z.e; C = [Z.c.inf Z.c.sup];")
    return dict(zip(map(tuple, session["E"].tolist()), session["C"].tolist(), strict=True))


def printed(text):
    def number(word):
        return float(word) if "Inf" in word else Fraction(word)

    factor, found = 1, {}
    for line in text.splitlines():
        if match := FACTOR.fullmatch(line):
            factor = Fraction(match[1])
        elif match := ENTRY.match(line):
            u, v = (
                x if abs(x) == float("inf") else x * factor for x in map(number, match.group(2, 3))
            )
            powers = {name: int(k or 1) for name, k in re.findall(r"(\w)(?:\^ *(\d+))?", match[4])}
            ends = (u, v) if match[1] == "[" else (-v, v) if v == float("inf") else (u - v, u + v)
            found[powers.get("x", 0), powers.get("y", 0)] = ends
    return found


@pytest.mark.parametrize("expression", OPERATIONS)
def test_the_exact_answer_is_enclosed(session, expression):
    rng = random.Random(expression)
    for decades in (1, 5, 100, 308) * 4:
        (p, degrees), (q, _) = (define_polynomial(session, rng, name, decades) for name in "pq")
        a, b = (define_number(session, rng, name, decades) for name in "ab")
        expected = OPERATIONS[expression](p, q, a, b, degrees)
        text = session.run(f"format {rng.choice(FORMATS)}\nY = {expression}")
        for enclosures in (stored(session), printed(text)):
            assert enclosures
            for exponents in {*expected, *enclosures}:
                lo, hi = enclosures.get(exponents, (0, 0))
                assert lo <= expected.get(exponents, 0) <= hi, text
