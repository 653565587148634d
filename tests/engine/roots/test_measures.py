import math

import numpy as np

from polyrepl.engine.intervals import Interval
from polyrepl.engine.roots.measures import least_separation, root_bound


def test_the_bound_is_the_positive_root_of_cauchys_polynomial():
    assert root_bound(np.array([6.0, 1, 1])) == 3
    assert root_bound(np.array([2.0, 0, 1])) == math.sqrt(2)  # which is rounded up


def test_the_bound_takes_the_worst_of_interval_coefficients():
    assert root_bound(Interval(np.array([-8.0, 2]), np.array([1.0, 4]))) == 4


def test_the_bound_in_degenerate_cases():
    assert root_bound(np.array([5.0])) == 0
    assert root_bound(np.array([1e300, 1e-300])) == math.inf
    assert math.isnan(root_bound(Interval(np.array([1.0, -1]), np.array([1.0, 1]))))


def test_separation_ignores_repeats():
    assert least_separation(np.array([1, 1, 4, 1 + 2j])) == 2
    assert least_separation(np.array([1.0, 1.0])) == least_separation(np.empty(0)) == math.inf
