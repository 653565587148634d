"""Expected values come from the factors of each loop, evaluated one by one."""

import math
from fractions import Fraction

import numpy as np
import pytest
from numpy.polynomial.polynomial import polyfromroots
from scipy.optimize import brentq

from polyrepl.engine.control import crossings, factored
from polyrepl.engine.control.bode_phase import bode_phase
from polyrepl.engine.control.transfer import Transfer
from polyrepl.errors import ACTIVE_WARNINGS


def lags(rates, gain, period):
    """gain / prod((z - 1)/T + rate), with its gain margin and phase margin."""

    def factors(w):
        return np.expm1(1j * w * period) / period + np.array(rates)

    def turn(w):
        return np.angle(factors(w)).sum()

    flat = brentq(lambda w: turn(w) - np.pi, 1e-3, 1 / period, xtol=1e-14)
    unit = brentq(lambda w: abs(factors(w).prod()) - gain, 1e-6, 1 / period, xtol=1e-14)
    margins = 20 * np.log10(abs(factors(flat).prod()) / gain), 180 - np.degrees(turn(unit))
    poles = 1 - period * np.array(rates, float)
    return np.zeros(0), poles, gain * period ** len(rates), margins


def margins_of(system):
    return crossings.gain_margin(system).size, crossings.phase_margin(system).size


def test_a_loop_that_is_sampled_fast_has_the_margins_of_its_exact_coefficients():
    generator = np.random.default_rng(3)
    for _ in range(40):
        order = int(generator.integers(3, 6))
        period = 2.0 ** -int(generator.integers(5, 52 // order + 1))
        rates = [int(generator.integers(0, 4)), *generator.integers(1, 4, order - 1).tolist()]
        _, poles, gain, expected = lags(rates, 2.0 * math.prod(r or 1 for r in rates), period)
        exact = polyfromroots(np.array([Fraction(p) for p in poles], object))
        if all(float(c) == c for c in exact):
            system = Transfer(np.array([gain]), exact.astype(float), period)
            assert margins_of(system) == pytest.approx(expected, abs=1e-8)


@pytest.mark.parametrize("period", [1e-2, 1e-4, 1e-6])
def test_zeros_and_poles_keep_their_margins_at_any_rate(period):
    zeros, poles, gain, expected = lags([0, 0.7, 1.3, 2.1, 3.3], 4.0, period)
    system = factored.to_transfer(factored.factored(zeros, poles, gain), period)
    assert margins_of(system) == pytest.approx(expected, abs=1e-7)


def test_an_integrator_with_decimal_coefficients_is_no_crossing():
    generator = np.random.default_rng(4)
    for _ in range(40):
        _, poles, gain, expected = lags([0, *generator.uniform(0.5, 4, 2)], 1.0, 0.01)
        system = Transfer(np.array([gain]), polyfromroots(poles), 0.01)
        assert margins_of(system) == pytest.approx(expected, abs=1e-5)


def test_an_undamped_pole_with_decimal_coefficients_is_no_crossing():
    generator = np.random.default_rng(5)
    for w, pole in generator.uniform(0.1, 9, (40, 2)):
        below = np.convolve([w, 0, 1], [pole, 1])
        assert crossings.gain_margin(Transfer(np.ones(1), below)) is None
        assert crossings.imaginary_poles(Transfer(np.ones(1), below))[0].tolist() == [0]


def test_a_margin_that_rounding_has_spoiled_comes_with_a_warning():
    _, poles, gain, _ = lags([0.7, 1.3, 2.1, 3.3], 20.0, 1e-5)
    said = []
    token = ACTIVE_WARNINGS.set(said.append)
    try:
        crossings.gain_margin(Transfer(np.array([gain]), polyfromroots(poles), 1e-5))
    finally:
        ACTIVE_WARNINGS.reset(token)
    assert "rounding" in said[0]


@pytest.mark.parametrize("unit", [1e-60, 1e-9, 1, 1e9, 1e60])
def test_no_result_depends_on_the_unit_of_time(unit):
    loop = Transfer(np.ones(1), np.array([0, 2, 3, 1.0]) / unit ** np.arange(4.0))
    assert crossings.gain_margin(loop) == pytest.approx((20 * np.log10(6), unit / 2**0.5 / np.pi))
    assert crossings.imaginary_poles(loop)[0] == pytest.approx([6])
    assert crossings.double_poles(loop)[0] == pytest.approx([2 / 27**0.5])
    peaked = Transfer(np.ones(1), np.array([1, 0.2, 1]) / unit ** np.arange(3.0))
    assert crossings.resonances(peaked) / unit == pytest.approx([0.98**0.5 / (2 * np.pi)])


@pytest.mark.parametrize("damping", [1e-3, 1e-7, 1e-11])
def test_a_sharp_resonance_has_its_crossings(damping):
    below = np.array([1, 2 * damping, 1])
    loop = Transfer(np.array([4 * damping]), below)
    assert crossings.phase_margin(loop).size == pytest.approx(30, abs=100 * damping)
    assert crossings.phase_margin(Transfer(np.array([damping]), below)) is None
    assert crossings.resonances(loop) == pytest.approx([1 / (2 * np.pi)], rel=1e-5)
    with_lag = Transfer(np.ones(1), np.convolve(below, [0, 1]))
    assert crossings.imaginary_poles(with_lag)[0] == pytest.approx([2 * damping], abs=0)


def test_close_poles_meet_at_a_small_gain_and_not_at_zero():
    loop = Transfer(np.ones(1), polyfromroots([-100_000, -100_001]))
    assert np.concatenate(crossings.double_poles(loop)).tolist() == [0.25, -100_000.5]


def test_a_triple_point_survives_rounding():
    for a in np.arange(1, 30) / 10:
        loop = Transfer(np.ones(1), np.array([0, 3 * a * a, 3 * a, 1]))
        assert crossings.double_poles(loop)[0] == pytest.approx([a**3] * 2)


@pytest.mark.parametrize(
    ("zeros", "poles", "gain", "at_rest", "at_last"),
    [
        ([], [0, 0, 0], 1, -270, -270),
        ([0, 0, 0], [-1] * 3, 1, 270, 0),
        ([-1], [0, 0, -9], 1, -180, -180),
        ([], [0, 0, -1], 1, -180, -270),
        ([], [-1] * 7, 1, 0, -630),
        ([], [-1], -1, 180, 90),
        ([], [1], 1, -180, -90),
        ([1], [-1], -1, 0, -180),
        ([], [1j, -1j, 2j, -2j], 1, 0, -360),
    ],
)
def test_the_phase_is_followed_from_rest_wherever_the_plot_starts(
    zeros, poles, gain, at_rest, at_last
):
    system = Transfer(gain * polyfromroots(zeros).real, polyfromroots(poles).real)
    for hertz, expected in ((np.array([1e-6]), at_rest), (np.array([1e6]), at_last)):
        assert bode_phase(system, hertz, system.response(hertz)) == pytest.approx(
            expected, abs=0.01
        )


def test_the_phase_of_a_sampled_loop_is_the_sum_of_its_factors():
    generator = np.random.default_rng(6)
    hertz = np.geomspace(0.01, 49, 12)
    for integrators in [0, 1, 2, 3] * 5:
        poles = np.r_[np.ones(integrators), generator.integers(0, 8, 3) / 10]
        system = Transfer(np.ones(1), polyfromroots(poles), 0.01)
        expected = -np.angle(np.exp(0.02j * np.pi * hertz)[:, None] - poles, deg=True).sum(1)
        assert bode_phase(system, hertz, system.response(hertz)) == pytest.approx(expected, abs=0.5)
