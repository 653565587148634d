import math

import numpy as np
import pytest

from polyrepl.engine.control import simulation
from polyrepl.engine.control.transfer import Transfer
from polyrepl.errors import PolyreplError

TIMES = np.array([0, 0.1, 0.5, 0.6, 2, 7])
LAG = Transfer(np.ones(1), np.ones(2))


def test_step_and_impulse_of_a_double_pole_are_right_to_rounding():
    double = Transfer(np.ones(1), np.array([1.0, 2, 1]))
    decay = np.exp(-TIMES)
    step = 1 - (1 + TIMES) * decay
    assert simulation.step_response(double, TIMES) == pytest.approx(step, abs=1e-14)
    assert simulation.impulse_response(double, TIMES) == pytest.approx(TIMES * decay, abs=1e-14)


def test_a_stiff_system_is_followed_in_long_steps():
    stiff = Transfer(np.array([1e9]), np.array([1e9, 1e9 + 1, 1]))
    exact = 1 - np.exp(-TIMES[1:]) / (1 - 1e-9)
    assert simulation.step_response(stiff, TIMES[1:]) == pytest.approx(exact, rel=1e-6)


def test_sampled_input_is_linear_between_samples():
    exact = TIMES - 1 + np.exp(-TIMES)
    assert simulation.sampled_response(LAG, TIMES, TIMES) == pytest.approx(exact, abs=1e-14)


def test_an_input_function_is_followed_between_samples():
    exact = (np.sin(TIMES) - np.cos(TIMES) + np.exp(-TIMES)) / 2
    assert simulation.driven_response(LAG, TIMES, math.sin) == pytest.approx(exact, abs=1e-8)


def test_a_plain_gain_passes_the_input_through():
    gain = Transfer(np.array([4.0]), np.array([2.0]))
    assert simulation.sampled_response(gain, TIMES, TIMES).tolist() == (2 * TIMES).tolist()


def test_an_improper_system_is_refused():
    with pytest.raises(PolyreplError, match="must be proper"):
        simulation.step_response(Transfer(np.ones(2), np.ones(1)), TIMES)
