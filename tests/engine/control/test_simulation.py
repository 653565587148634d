import numpy as np
import pytest

from polyrepl.engine.control import simulation
from polyrepl.engine.control.transfer import Transfer
from polyrepl.errors import PolyreplError

TIMES = np.array([0, 0.1, 0.5, 0.6, 2, 7])
LAG = simulation.companion_model(Transfer(np.ones(1), np.ones(2)))


def step_of(system, times):
    return simulation.step_response(simulation.companion_model(system), times).outputs[0]


def ramp_of(model):
    return simulation.sampled_response(model, TIMES, TIMES[None], np.zeros(model.order)).outputs[0]


def test_step_and_impulse_of_a_double_pole_are_right_to_rounding():
    double = Transfer(np.ones(1), np.array([1.0, 2, 1]))
    decay = np.exp(-TIMES)
    step = 1 - (1 + TIMES) * decay
    assert step_of(double, TIMES) == pytest.approx(step, abs=1e-14)
    impulse = simulation.impulse_response(simulation.companion_model(double), TIMES)
    assert impulse.outputs[0] == pytest.approx(TIMES * decay, abs=1e-14)


def test_a_stiff_system_is_followed_in_long_steps():
    stiff = Transfer(np.array([1e9]), np.array([1e9, 1e9 + 1, 1]))
    exact = 1 - np.exp(-TIMES[1:]) / (1 - 1e-9)
    assert step_of(stiff, TIMES[1:]) == pytest.approx(exact, rel=1e-6)


def test_sampled_input_is_linear_between_samples():
    exact = TIMES - 1 + np.exp(-TIMES)
    assert ramp_of(LAG) == pytest.approx(exact, abs=1e-14)


def test_an_input_function_is_followed_between_samples():
    exact = (np.sin(TIMES) - np.cos(TIMES) + np.exp(-TIMES)) / 2
    found = simulation.driven_response(LAG, TIMES, lambda t: np.sin([t]), np.zeros(1))
    assert found.outputs[0] == pytest.approx(exact, abs=1e-8)


def test_a_plain_gain_passes_the_input_through():
    gain = Transfer(np.array([4.0]), np.array([2.0]))
    assert ramp_of(simulation.companion_model(gain)).tolist() == (2 * TIMES).tolist()


def test_an_improper_system_is_refused():
    with pytest.raises(PolyreplError, match="must be proper"):
        step_of(Transfer(np.ones(2), np.ones(1)), TIMES)
