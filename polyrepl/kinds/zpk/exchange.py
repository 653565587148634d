"""A zero-pole-gain system as scipy.signal's, and back."""

from typing import Any

import numpy as np

from polyrepl.kinds.state_space.exchange import scipy_domain, scipy_time
from polyrepl.kinds.zpk.value import Zpk, in_state_space
from polyrepl.values.base import Value
from polyrepl.values.exchange import adopts, to_scipy


@to_scipy.register(Zpk)
def _to_scipy(system: Zpk) -> Any:
    from scipy import signal

    if system.shape != (1, 1):
        return to_scipy(in_state_space(system))
    zeros, poles, gain = system.entries.item()
    return signal.ZerosPolesGain(zeros.copy(), poles.copy(), gain, **scipy_time(system.domain))


@adopts("scipy", "ZerosPolesGain")
def _from_scipy(system: Any) -> Value:
    zeros, poles, gain = map(np.atleast_2d, (system.zeros, system.poles, system.gain))
    return Zpk.from_fields(zeros, poles, gain, scipy_domain(system))
