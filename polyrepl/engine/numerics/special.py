"""Special functions."""

from collections.abc import Callable
from importlib import import_module
from typing import Any

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array


def special(name: str) -> Callable[..., Any]:
    """A function of scipy.special, which is loaded when it is first called."""
    return lambda *arguments: getattr(import_module("scipy.special"), name)(*arguments)


def associated_legendre(n: Array, m: Array, x: Array, is_normalised: bool) -> Array:
    """The functions of degrees n and orders m, with the phase of Condon and Shortley."""
    from scipy.special import gammaln, lpmv

    limits.require("elements", len(n) * len(m) * len(x))
    limits.require("work", 100 * int(n.sum()) * len(m) * len(x))
    scale = np.exp((gammaln(n - m + 1) - gammaln(n + m + 1)) / 2) * np.sqrt(n + 0.5) * (-1.0) ** m
    return np.where(m > n, 0.0, lpmv(m, n, x) * (scale if is_normalised else 1.0)) + 0.0
