"""A state-space system as scipy.signal's, and back."""

from typing import Any

import numpy as np

from polyrepl.engine.control.model import Model
from polyrepl.kinds.rational.value import Domain
from polyrepl.kinds.state_space.value import StateSpace, transfer_matrix
from polyrepl.values.base import Value
from polyrepl.values.exchange import adopts, to_scipy


def scipy_time(domain: Domain) -> dict[str, Any]:
    """The keyword that makes a system of scipy's discrete, if there is one."""
    return {} if domain in (None, "c") else {"dt": True if domain == "d" else domain}


def scipy_domain(system: Any) -> Domain:
    return "c" if system.dt is None else "d" if system.dt is True else float(system.dt)


@to_scipy.register(StateSpace)
def _to_scipy(system: StateSpace) -> Any:
    from scipy import signal

    if not system.is_proper:
        return to_scipy(transfer_matrix(system))
    return signal.StateSpace(*map(np.array, system.model), **scipy_time(system.domain))


@adopts("scipy", "StateSpace")
def _from_scipy(system: Any) -> Value:
    return StateSpace.of(Model(system.A, system.B, system.C, system.D), scipy_domain(system))
