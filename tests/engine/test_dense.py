import numpy as np

from polyrepl.engine import dense


def test_a_power_with_a_factor_x_is_shifted():
    assert dense.power(np.array([0.0, 0, 1, 1]), 2).tolist() == [0, 0, 0, 0, 1, 2, 1]
    monomial = dense.power(np.array([0.0, -1]), 999_999)
    assert (np.flatnonzero(monomial).tolist(), monomial[-1]) == ([999_999], -1)


def test_a_long_product_is_the_schoolbook_one_on_graded_coefficients():
    """An FFT would drown the small coefficients. Here each sum is exact."""
    c = np.zeros(2993)
    c[::8] = 0.5 ** np.arange(375)
    counts = np.convolve(np.ones(375), np.ones(375))
    assert dense.multiply(c, c)[::8].tolist() == (counts * 0.5 ** np.arange(749)).tolist()
