"""Expected values are from mathematics, or from Octave's control package."""

import math

import numpy as np
import pytest

from polyrepl import Session


@pytest.fixture
def session():
    session = Session(dialect="intlab")
    session.run("G = tf(4, [1 3 3 1]); L = tf(1, [1 1]); s = tf('s');")
    return session


def near(expected):
    return pytest.approx(np.array(expected), rel=2e-4, abs=1e-12)


@pytest.mark.parametrize(
    ("system", "num", "den"),
    [
        ("(s + 2)/(s^2 + 3*s + 5)", [0, 1, 2], [1, 3, 5]),
        ("feedback(tf(1, [2 1]), tf(3, [1 0]))", [0, 1, 0], [2, 1, 3]),
        ("feedback(tf([1 1], [1 2 1]), 1)", [0, 1, 1], [1, 3, 2]),
        ("feedback(L, 2, +1)", [0, 1], [1, -1]),
        ("feedback(ss(L), 1)", [0, 1], [1, 2]),
        ("feedback(2, zpk([], 0, 1))", [2, 0], [1, 2]),
        ("series(L, tf(2, [1 3]))", [0, 0, 2], [1, 4, 3]),
        ("parallel(L, 1)", [1, 2], [1, 1]),
        ("ss([0 1; -2 -3], [0; 1], [1 0], 0)", [0, 0, 1], [1, 3, 2]),
        ("zpk(-1, [-2 -3], 4)", [0, 4, 4], [1, 5, 6]),
        ("tf(1, [1 -0.5], 0.1, 'Variable', 'z^-1')", [1, 0], [1, -0.5]),
        ("minreal(tf([2 2], [2 6 4]))", [0, 1], [1, 2]),
        ("c2d(L, 0.1)", [0, 0.09516], [1, -0.9048]),
        ("c2d(L, 0.1, 'tustin')", [0.04762, 0.04762], [1, -0.9048]),
        ("c2d(s + 1, 0.1, 'tustin')", [21, -19], [1, 1]),
        ("c2d(L, 0.1, 'foh')", [0.04837, 0.04679], [1, -0.9048]),
        ("c2d(L, 0.1, 'impulse')", [0.1, 0], [1, -0.9048]),
        ("c2d(tf([1 2], [1 2 3]), 0.1, 'matched')", [0, 0.09975, -0.08167], [1, -1.7916, 0.8187]),
        ("c2d(L/s, 0.1, 'matched')", [0, 0.0047581, 0.0047581], [1, -1.9048, 0.9048]),
    ],
)
def test_a_system_has_the_coefficients(system, num, den, run, value):
    run(f"[n, d] = tfdata({system}, 'v');")
    assert value("[n; d]") == near([num, den])


@pytest.mark.parametrize(
    ("call", "results"),
    [
        ("margin(G)", [2, 27.142, 1.7321, 1.2328]),
        ("margin(L/2)", [math.inf, math.inf]),
        ("bode(G, [1 10])", [[[1.4142], [0.0039407]], [[-135], [-252.87]], [[1], [10]]]),
        ("nyquist(G, [1 2])", [[[-1], [-0.352]], [[-1], [0.064]]]),
        ("step(L, 0:2)", [[[0], [0.63212], [0.86466]], [[0], [1], [2]]]),
        ("step(c2d(L, 0.1), 0.2)", [[[0], [0.095163], [0.18127]], [[0], [0.1], [0.2]]]),
        ("impulse(L, [1 2])", [[[0.36788], [0.13534]]]),
        ("impulse(tf(1, [1 -0.5], 0.1), 0.2)", [[[0], [10], [5]]]),
        ("initial(ss(-1, 1, 3, 0), 2, [0 1])", [[[6], [2.20728]]]),
        ("lsim(G, [0 1 1 1], 0:3)", [[[0], [0.09335], [0.7787], [1.8164]]]),
        ("lsim(tf(1, [1 -0.5], 0.1), [1 0 0])", [[[0], [1], [0.5]]]),
        ("zero(tf([3 2], [2 3 5]))", [-2 / 3, 1.5]),
        ("pzmap(tf([1 2], [1 3 0]))", [[[-3], [0]], -2]),
        ("dcgain([G; 1/s; s*L])", [[[4], [math.inf], [0]]]),
        ("dcgain(c2d(G/s, 0.01))", [math.inf]),
        ("rlocus(L, [0 1 2])", [[[-1, -2, -3]]]),
        ("isstable(L/s)", [False]),
        ("tf2ss([1 2], [1 3 5])", [[[-3, -5], [1, 0]], [[1], [0]], [[1, 2]], 0]),
        ("ss2tf([-1 0; 0 -2], [1; 0], [1 1], 0)", [[[0, 1, 2]], [[1, 3, 2]]]),
        ("zp2tf(-3, [-1; -2], 2)", [[[0, 2, 6]], [[1, 3, 2]]]),
        ("tf2zp([2 6], [1 2])", [-3, -2, 2]),
        ("lqr([0 1; 0 0], [0; 1], eye(2), 1)", [[[1, 3**0.5]], [[3**0.5, 1], [1, 3**0.5]]]),
        ("lqr(ss(0, 1, 1, 0), 4, 1)", [2, 2, -2]),
        ("dlqr(1, 1, 1, 1)", [0.618034, 1.618034]),
        ("lqe(0, 2, 1, 1, 1)", [2, 2]),
        ("lyap([-1 2; 0 -3], eye(2))", [[[2 / 3, 1 / 12], [1 / 12, 1 / 6]]]),
        ("dlyap(0.5, 3)", [4]),
        ("ssdata(ss2ss(ss(-1, 1, 1, 0), 2))", [-1, 2, 0.5]),
        ("size(step([G G; G L], 0:3))", [[[4, 2, 2]]]),
    ],
)
def test_a_call_gives_matlabs_results(call, results, run, value):
    names = [f"r{k}" for k in range(len(results))]
    run(f"[{', '.join(names)}] = {call};")
    for name, expected in zip(names, results, strict=True):
        assert value(name) == near(expected)


def test_the_default_times_show_the_response_settle(run, value):
    run("[y, t] = step(G);")
    assert value("y(end)") == pytest.approx(4, rel=0.025) and value("t(end)") < 15


@pytest.mark.parametrize(
    ("call", "words"),
    [
        ("step(G, 'r--', c2d(G, 0.5))", "Step response"),
        ("bode(G, 'r', L, {0.1, 100})", "rad/s"),
        ("bode(G, 0.01, 10)", "Frequency (Hz)"),
        ("margin(G)", "6.02 dB at 1.73 rad/s"),
        ("rlocus(G)", "asymptotes"),
    ],
)
def test_without_results_a_call_draws(call, words, run):
    assert words in run(call)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        ("tf(1, [1 1], 'InputDelay', 2)", "the one option"),
        ("tf(1, 0)", "must not be 0"),
        ("step(s)", "proper"),
        ("step(c2d(L, 0.1), [0 0.15])", "multiples of the sampling period"),
        ("lsim(L, [1 2], 0:2)", "3 rows"),
        ("c2d(c2d(L, 1), 1)", "discrete already"),
        ("lqr(1, 0, 1, 1)", "no stabilising solution"),
    ],
)
def test_bad_input_is_named(call, cause, error):
    assert cause in error(call)


def test_the_fields_of_a_transfer_function_are_matlabs_in_braces(value):
    assert value("[G.num{1}; G.Denominator{1}]") == [[0, 0, 0, 4], [1, 3, 3, 1]]
    assert value("[G.Ts, c2d(G, 0.5).Ts, horner(G.den, 1)]") == [[0, 0.5, 8]]


@pytest.mark.parametrize(
    "gains", [(2, 1, 0.5, 0), (2, 0, 0.5, 0.1), (2, 1, 0, 0.1), (2, 1, 3, 0.1)]
)
def test_pid(gains):
    (kp, ki, kd, lag), s = gains, 0.3 + 2j
    value = Session("intlab").eval(f"evalfr(pid{gains}, 0.3 + 2i)").item()
    assert value == pytest.approx(kp + ki / s + kd * s / (lag * s + 1), 1e-14)


def test_the_free_response_needs_no_input(value):
    decay = value("initial(ss([-1 0; 0 -2], [], eye(2), []), [1; 3], [0 1])")
    assert decay == near([[1, 3], [math.exp(-1), 3 * math.exp(-2)]])


def test_riccati_equations(value):
    assert value("care([0 1; 0 0], [0; 1], eye(2))") == near([[3**0.5, 1], [1, 3**0.5]])
    assert value("dare(1, 1, 1, 1)") == near((1 + 5**0.5) / 2)
