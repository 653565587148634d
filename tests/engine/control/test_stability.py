import numpy as np
import pytest
from numpy.polynomial.polynomial import polyfromroots, polyval

from polyrepl.engine.control import crossings, frequencies
from polyrepl.engine.control.locus import asymptotes, root_locus
from polyrepl.engine.control.routh import closed_loop, right_half_plane_count, routh_table
from polyrepl.engine.control.transfer import Transfer, phase
from polyrepl.errors import PolyreplError


def system(zeros, poles, gain=1.0, period=None):
    return Transfer(gain * polyfromroots(zeros).real, polyfromroots(poles).real, period)


def loop_of(descending):
    zero = np.zeros(1)
    return closed_loop(zero, np.array(descending, float)[::-1], zero)


def table_of(descending):
    return routh_table(loop_of(descending))


def first_column(rows):
    return [np.divide(*row[0].rounded())[0] for row in rows]


THIRD_ORDER = system([], [0, -1, -2])


def test_routh_counts_the_roots_in_the_right_half_plane():
    generator = np.random.default_rng(4)
    checked = 0
    for _ in range(400):
        c = np.r_[1, generator.integers(-2, 3, generator.integers(1, 8))]
        real_parts = np.roots(c).real
        if abs(real_parts).min() > 1e-4:
            checked += 1
            assert right_half_plane_count(loop_of(c)) == (real_parts > 0).sum(), c
    assert checked > 200


def test_a_row_of_zeros_gives_way_to_the_derivative_of_the_row_above():
    assert first_column(table_of([1, 2, 6, 12, 8, 16])) == [1, 2, 8, 6, 8 / 3, 16]


@pytest.mark.parametrize("last", [0.3, 0.1 * 3])
def test_a_row_that_is_zero_up_to_rounding_is_a_row_of_zeros(last):
    assert first_column(table_of([1, 0.1, 3, last])) == [1, 0.1, 0.2, last]


def test_a_small_head_of_a_row_is_not_taken_for_zero():
    assert first_column(table_of([1, 1e-17, 1, 1]))[1:3] == [1e-17, -1e17]


def test_a_table_too_large_is_refused():
    with pytest.raises(PolyreplError, match="over the limit"):
        table_of(np.ones(5000))


def test_margins_and_limit_gains_of_a_third_order_loop():
    assert crossings.gain_margin(THIRD_ORDER) == pytest.approx((20 * np.log10(6), 0.5**0.5 / np.pi))
    assert np.concatenate(crossings.imaginary_poles(THIRD_ORDER)) == pytest.approx([6, 2**0.5 * 1j])
    meeting = [2 / 27**0.5, 3**-0.5 - 1]
    assert np.concatenate(crossings.double_poles(THIRD_ORDER)) == pytest.approx(meeting)


@pytest.mark.parametrize("period", [None, 0.1])
def test_a_margin_is_what_takes_the_response_to_minus_one(period):
    generator = np.random.default_rng(7)
    for _ in range(20):
        poles = -generator.uniform(0.5, 8, 4)
        loop = system([], poles if period is None else np.exp(poles * period), period=period)
        loop = loop._replace(numerator=3 / loop.response(np.zeros(1)).real)
        gain, turn = crossings.gain_margin(loop), crossings.phase_margin(loop)
        assert loop.response(np.array([gain.hertz])) * 10 ** (gain.size / 20) == pytest.approx(-1)
        delay = np.exp(-1j * np.radians(turn.size))
        assert loop.response(np.array([turn.hertz])) * delay == pytest.approx(-1)


@pytest.mark.parametrize("poles", [[0, -1], [0, 0], [2j, -2j, -1]])
def test_a_pole_on_the_axis_is_no_crossing(poles):
    assert crossings.gain_margin(system([], poles)) is None


def test_a_resonance_is_at_the_damped_peak():
    found = crossings.resonances(Transfer(np.ones(1), np.array([1, 0.2, 1])))
    assert found == pytest.approx([(1 - 2 * 0.1**2) ** 0.5 / (2 * np.pi)])


def test_the_frequencies_follow_a_sharp_resonance():
    sharp = Transfer(np.ones(1), np.array([1, 1e-5, 1]))
    hertz, starts = frequencies.fitted([sharp], 1e-3, 1e3)
    assert abs(np.diff(phase(sharp.response(hertz)))).max() < 6
    assert starts.tolist() == [0]


def test_the_frequencies_part_at_a_pole_on_the_axis():
    hertz, (_, start) = frequencies.fitted([system([], [1j, -1j])], 1e-3, 1e3)
    assert hertz[start - 1] < 1 / (2 * np.pi) < hertz[start]


def test_the_locus_runs_smoothly_from_the_poles_through_closed_loop_roots():
    branches = root_locus(THIRD_ORDER, 30.0).branches
    assert np.sort(branches[0]) == pytest.approx([-2, -1, 0])
    gains = -polyval(branches, THIRD_ORDER.denominator)
    assert gains == pytest.approx(np.tile(gains[:, :1].real, 3), abs=1e-9)
    assert gains[-1] == pytest.approx(30)
    assert abs(np.diff(branches, axis=0)).max() < 0.1


def test_the_locus_ends_at_the_zeros():
    branches = root_locus(system([-2, -3], [0, -1])).branches
    assert np.sort(branches[-1]) == pytest.approx([-3, -2], abs=0.01)


def test_the_asymptotes_meet_at_the_centroid():
    centroid, directions = asymptotes(THIRD_ORDER)
    assert centroid == pytest.approx(-1)
    assert directions**3 == pytest.approx([-1] * 3)
