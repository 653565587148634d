"""Expected values are closed forms, or crossings of closed forms."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq

NAMES = ("RiseTime", "SettlingTime", "Overshoot", "Peak", "PeakTime", "SteadyState")


@pytest.fixture
def figures(run, value):
    def of(arguments):
        run(f"s = %s; m = stepinfo({arguments});")
        return value("[" + " ".join(f"m.{name}" for name in NAMES) + "]")[0]

    return of


@pytest.mark.parametrize("form", ["{}", "tf2ss({})", "zpk({})"])
def test_a_lag_only_approaches_its_peak(form, figures):
    found = figures(form.format("-3/(2*s + 1)"))
    assert found == pytest.approx([2 * math.log(9), 2 * math.log(50), 0, 3, math.inf, -3], 1e-12)


@pytest.mark.parametrize("zeta", [0.002, 0.1, 0.5, 0.7797, 0.7798, 0.95])
@pytest.mark.parametrize("wn", [1, 1e5])
def test_a_second_order_system(zeta, wn, figures):
    damped = math.sqrt(1 - zeta**2)

    def error(t):
        return -math.exp(-zeta * t) * math.sin(damped * t + math.acos(zeta)) / damped

    half = math.pi / damped
    last = math.floor(math.log(50) / (zeta * half))
    settling = brentq(lambda t: abs(error(t)) - 0.02, last * half, (last + 1) * half, xtol=1e-14)
    low, high = (brentq(lambda t, y=y: error(t) + y, 0, half, xtol=1e-14) for y in (0.9, 0.1))
    over = math.exp(-zeta * half)
    expected = [(high - low) / wn, settling / wn, 100 * over, 1 + over, half / wn, 1]
    assert figures(f"{wn}^2/(s^2 + 2*{zeta}*{wn}*s + {wn}^2)") == pytest.approx(expected, 1e-9)


def test_a_multiple_pole_has_no_overshoot(figures):
    settling = brentq(lambda t: math.exp(-t) * (1 + t + t * t / 2 + t**3 / 6) - 0.02, 1, 30)
    assert figures("1/(s + 1)^4")[1:5] == pytest.approx([settling, 0, 1, math.inf])


def test_a_stiff_system_with_an_early_peak(figures):
    peak_time = math.log(2e6) / (1e6 - 1)
    found = figures("2e6/(s + 1e6) - 1/(s + 1)")
    peak = 1 - 2 * math.exp(-1e6 * peak_time) + math.exp(-peak_time)
    assert found[1:5] == pytest.approx([math.log(50), 100 * (peak - 1), peak, peak_time], 1e-8)


def test_a_direct_term_starts_the_response_above_zero(figures):
    assert figures("(2*s + 1)/(s + 1)") == pytest.approx([0, math.log(50), 100, 2, 0, 1])
    assert figures("syslin([], 5, 1)") == [0, 0, 0, 5, 0, 5]


def test_a_response_that_returns_to_zero_settles_against_its_peak(figures):
    expected = [math.nan, math.log(50), math.inf, 1, 0, 0]
    assert figures("s/(s + 1)") == pytest.approx(expected, nan_ok=True)


@pytest.mark.parametrize(
    "system", ["1/(s - 1)", "1/s", "1/(s^2 + 0.1)/(s + 0.3)", 'syslin("d", 1/(%z + 1))']
)
def test_a_system_that_never_settles_has_no_figures(system, figures):
    assert np.isnan(figures(system)).tolist() == [True, True, True, False, False, True]


def test_a_discrete_response_is_its_samples(figures):
    assert figures("syslin(0.1, 1.5/(%z + 0.5))") == pytest.approx([0, 0.6, 50, 1.5, 0.1, 1])
    assert figures("syslin(0.1, (%z + 1)/%z^2)") == pytest.approx([0.1, 0.2, 0, 2, 0.2, 2])


def test_the_levels_can_be_chosen(figures):
    found = figures('1/(s + 1), "SettlingTimeThreshold", 0.05, "RiseTimeLimits", [0 0.5]')
    assert found[:2] == pytest.approx([math.log(2), math.log(20)])
    assert figures('1/(s^2 + s + 1), "RiseTimeLimits", [0 1]')[0] == pytest.approx(
        4 * math.pi / 27**0.5
    )
