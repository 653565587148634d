"""A function of one toolbox takes the other's kind of polynomial."""

import pytest


@pytest.mark.parametrize("kind", ["", "polynom"])
@pytest.mark.parametrize(
    ("call", "expected"),
    [
        ("coeff(gcd(p, q))", [[1, 1]]),
        ("coeff(lcm(p, q))", [[2, 3, 1]]),
        ("coeff(conv(p, q))", [[2, 5, 4, 1]]),
        ("repfreq(q, [0 0])", [[1, 1]]),
    ],
)
def test_both_kinds_give_one_answer(run, value, kind, call, expected):
    run(f"q = {kind}(1 + %s); p = q*(2 + %s);")
    assert value(call) == expected
