"""Signed zeros, infinite points and enormous powers."""

import math

import pytest


# Whether Scilab 6.1.1 gives the negative root first.
@pytest.mark.parametrize(
    ("polynomial", "negative_first"),
    [
        *((p, True) for p in ["9-2*s^2", "-2*s^2+9", "9-s*s", "9-s^2/2", "(s^2-9)*(-2)", "s^2-9"]),
        *((p, True) for p in ["derivat(9*s-s^3)", "0-(2*s^2-9)", "9-2*s.^2", "[9-2*s^2 s](1)"]),
        *((p, False) for p in ["(3-s)*(3+s)", "s^2-3*s^2+9", 'poly([9 0 -2],"s","c")']),
        *((p, False) for p in ["(9/s-2*s).num", "pdiv(9*s-2*s^3,s)", "clean(9-2*s^2)"]),
    ],
)
def test_the_sign_of_a_zero_coefficient_orders_the_roots(run, value, polynomial, negative_first):
    run("s = %s;")
    assert value(f"roots({polynomial})(1) < 0") == negative_first


@pytest.mark.parametrize("call", ["horner(h, x)", "polyval(h, x)", "h{x}"])
def test_a_rational_has_its_limit(run, value, call):
    run("h = (2*%s^3 + 1)/(%s^3 + 3); x = %inf;")
    assert value(call) == 2
    run("x = [-%inf 1e200 1e200*%i];")
    assert value(call)[0] == pytest.approx([2, 2, 2], rel=1e-15)
    run("h = h*%s; x = -%inf;")
    assert value(call) == -math.inf


@pytest.mark.parametrize(
    ("power", "cause"),
    [
        ("(1 + %s)^900000", "over the limit"),
        ("(1/(1 + %s))^900000", "over the limit"),
        ("[1 %s; %s 1]^900000", "over the limit"),
        ("(1 + %s)^300000", "overflows"),
    ],
)
def test_a_hopeless_power_is_refused(error, power, cause):
    assert cause in error(power)


def test_a_long_power_that_only_shifts_is_computed(value):
    assert value("degree(%s^900000)") == 900000
