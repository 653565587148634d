"""Chebyshev series and their values, by fast cosine transforms.

With t = cos(angle) a series is a cosine sum. A long one is evaluated at many points by Taylor's
series from the nearest point of a grid of angles, and each derivative on the grid is one FFT:
C. Anderson and M. D. Dahleh, "Rapid computation of the discrete Fourier transform", SIAM J. Sci.
Comput. 17 (1996). Its error is that of moving each point by a rounding.
"""

import numpy as np

from polyrepl.engine.arrays import Array

_OVERSAMPLING = 4
_TAYLOR_TERMS = 14  # (pi/8)^14 / 14! is a fifth of a rounding


def points(degree: int) -> Array:
    """The degree + 1 extrema of a Chebyshev polynomial, ascending and exactly symmetric."""
    return np.sin(np.pi * np.arange(-degree, degree + 1, 2) / (2 * max(degree, 1)))


def _cosine_transform(v: Array) -> Array:
    """The DCT-I along the last axis. Importing scipy.fft for it would cost more than most uses."""
    if v.dtype.kind == "c":
        return _cosine_transform(v.real) + 1j * _cosine_transform(v.imag)
    return np.fft.rfft(np.concatenate([v, v[..., -2:0:-1]], axis=-1)).real.copy()


def coefficients(values: Array) -> Array:
    """Of the polynomial with these values at `points`, along the last axis."""
    degree = values.shape[-1] - 1
    if degree == 0:
        return values.copy()
    c = _cosine_transform(values[..., ::-1] / degree)
    c[..., [0, -1]] /= 2
    # Symmetry leaves only noise in every other coefficient.
    if np.array_equal(values, values[..., ::-1]):
        c[..., 1::2] = 0
    elif np.array_equal(values, -values[..., ::-1]):
        c[..., ::2] = 0
    return c


def tail_size(c: Array, start: int) -> float:
    """The largest value at `points` of the terms from `start` on."""
    tail = np.where(np.arange(len(c)) < start, 0, c / 2)
    tail[-1] *= 2
    return float(abs(_cosine_transform(tail)).max())


def long_sum(c: Array, t: Array) -> Array:
    """The values of a real series at points of [-1, 1], in time n log n + len(t)."""
    half = 2 ** (_OVERSAMPLING * len(c) // 2).bit_length()
    step = np.pi / (2 * half)
    # Angles count from the nearest of 0, pi/2 and pi, where they have the most digits.
    is_central = abs(t) < 0.7
    steps = np.where(is_central, -np.arcsin(t), np.copysign(np.arccos(abs(t)), t)) / step
    whole = np.rint(steps)
    nearest = whole.astype(int) + np.where(is_central, half, np.where(t > 0, 0, 2 * half))
    offset = steps - whole
    total, power = np.zeros(t.shape), np.ones(t.shape)
    for order in range(_TAYLOR_TERMS):
        total += ((-1j) ** (order % 4) * np.fft.rfft(c, 4 * half)).real[nearest] * power
        c = c * np.arange(len(c)) * (step / (order + 1))
        power *= offset
    return total
