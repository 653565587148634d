import numpy as np
import pytest

from polyrepl.engine.algebra.partial_fractions import expansion
from polyrepl.errors import PolyreplError


def one_plus_power(degree):
    return np.array([1.0, *[0] * (degree - 1), 1])


def test_many_simple_poles_get_their_residues():
    residues, poles = expansion(np.ones(1), one_plus_power(100))
    np.testing.assert_allclose(residues, -poles / 100, rtol=1e-13)


def test_thousands_of_poles_are_refused():
    with pytest.raises(PolyreplError, match="over the limit"):
        expansion(np.ones(1), one_plus_power(3000))
