"""Digital filters: running them, their responses, and windowed designs."""

from typing import Any, Literal

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.numerics.signals import chebyshev_window
from polyrepl.errors import PolyreplError
from polyrepl.kinds.poly.value import Poly
from polyrepl.library.arguments import Count, Matrix, Real, RealVector, Vector
from polyrepl.library.declare import builtin
from polyrepl.library.general.numerics.arguments import Dense, FiniteReals, Samples

Band = Literal["lp", "hp", "bp", "sb"]
Window = Literal["re", "tr", "hn", "hm", "kr", "ch"]


def _coefficients(p: Poly | Array) -> Array:
    """The highest power first."""
    return p.coefficients[::-1] if isinstance(p, Poly) else p


def _delay_coefficients(b: Poly | Array, a: Poly | Array) -> tuple[Array, Array]:
    """Both in powers of 1/z. Vectors are that already."""
    if not isinstance(b, Poly) and not isinstance(a, Poly):
        return b, a
    top, bottom = _coefficients(b), _coefficients(a)
    if len(top) > len(bottom):
        raise PolyreplError("the numerator's degree must not be above the denominator's")
    return np.pad(top, (len(bottom) - len(top), 0)), bottom


@builtin("[y, state] = filter(b, a, x)", "filter(b, a, x, state)", see=["conv", "frmag"])
def run_filter(
    b: Poly | Vector, a: Poly | Vector, x: Matrix, state: Vector | None = None
) -> tuple[Array, Array]:
    """Solve a(1)*y(n) + a(2)*y(n-1) + ... = b(1)*x(n) + b(2)*x(n-1) + ... for y.

    b and a may be polynomials in z. A matrix is filtered column by column.

    --> filter(1, [1 -0.5], [1 0 0 0])
    """
    from scipy.signal import lfilter

    top, bottom = _delay_coefficients(b, a)
    if top.size == 0 or bottom.size == 0 or bottom[0] == 0:
        raise PolyreplError("wants coefficients, of which a(1) is not 0")
    order = max(len(top), len(bottom)) - 1
    if state is not None and len(state) != order:
        raise PolyreplError(f"the state must have {order} elements", argument=4)
    if x.size == 0:
        return x, np.zeros(order) if state is None else state
    columns = x.T if len(x) == 1 else x
    limits.require("work", x.size * order)
    limits.require("elements", order * columns.shape[1])
    start = np.zeros((order, columns.shape[1])) + (0 if state is None else state[:, None])
    y, end = lfilter(top, bottom, columns, axis=0, zi=start)
    return (y.T, end.T) if len(x) == 1 else (y, end)


@builtin("conv2(A, B)", "conv2(A, B, part)", see=["conv", "filter"], aliases=["convol2d"])
def conv2(a: Matrix, b: Matrix, part: Literal["full", "same", "valid"] = "full") -> Array:
    """The two-dimensional convolution: "full", the "same" size as A, or "valid" without padding.

    --> conv2([1 2; 3 4], [1 1])
    """
    from scipy.signal import convolve2d

    if a.size == 0 or b.size == 0:
        return a[:0]
    limits.require("elements", (len(a) + len(b)) * (a.shape[1] + b.shape[1]))
    limits.require("work", 10 * a.size * b.size)
    full = np.asarray(convolve2d(a, b))
    sizes = zip(a.shape, b.shape, strict=True)
    if part == "same":
        return full[tuple(slice(m // 2, m // 2 + n) for n, m in sizes)]
    return full[tuple(slice(m - 1, n) for n, m in sizes)] if part == "valid" else full


@builtin(
    "window(kind, count)",
    'window("kr", count, beta)',
    'window("ch", count, [height, width])',
    see=["wfir"],
)
def window(kind: Window, count: Count, parameters: RealVector | None = None) -> Any:
    """A window: rectangular "re", triangular "tr", Hann "hn", Hamming "hm", Kaiser or Chebyshev.

    For "ch" give one of the side lobes' height and the main lobe's width, and -1 for the other,
    which is the second result.

    --> window("hm", 5)
    """
    limits.require("elements", count)
    if kind in ("kr", "ch"):
        if parameters is None or parameters.size == 0:
            raise PolyreplError(f'the window "{kind}" wants a third argument')
        return (
            np.kaiser(count, parameters[0]) if kind == "kr" else chebyshev_window(count, parameters)
        )
    if kind == "tr":
        return np.bartlett(count + 2)[1:-1]
    return np.ones(count) if kind == "re" else (np.hanning if kind == "hn" else np.hamming)(count)


def window_weights(kind: Window, count: int, parameters: Array | None) -> Array:
    results = window(kind, count, parameters)
    return np.asarray(results[0] if kind == "ch" else results)


@builtin("ffilt(band, count, low)", "ffilt(band, count, low, high)", see=["wfir", "window"])
def ffilt(band: Band, count: Count, low: Real, high: Real | None = None) -> Array:
    """The middle `count` samples of an ideal filter's impulse response.

    The band is low-pass "lp", high-pass "hp", band-pass "bp" or stop-band "sb", with cut-off
    frequencies from 0 to 0.5.

    --> ffilt("lp", 5, 0.2)
    """
    limits.require("elements", count)
    times = np.arange(count) - (count - 1) / 2
    passed = 2 * low * np.sinc(2 * low * times)
    if band in ("bp", "sb"):
        if high is None:
            raise PolyreplError(f'"{band}" wants two cut-off frequencies')
        passed = 2 * high * np.sinc(2 * high * times) - passed
    return np.asarray(passed if band in ("lp", "bp") else (times == 0) - passed)


@builtin(
    "[h, gain, f] = wfir(band, count, cutoffs, window, parameters)",
    see=["ffilt", "window", "frmag"],
)
def wfir(
    band: Band, count: Count, cutoffs: RealVector, kind: Window, parameters: RealVector
) -> tuple[Array, ...]:
    """A filter that is ffilt times a window, and its gain at 256 frequencies.

    --> h = wfir("lp", 5, [0.2 0], "hm", [0 0])
    """
    if cutoffs.size not in (1, 2):
        raise PolyreplError("wants one or two cut-off frequencies", argument=3)
    taps = ffilt(band, count, *cutoffs) * window_weights(kind, count, parameters)
    frequencies = np.arange(256) / 512
    return taps, abs(np.polyval(taps, np.exp(2j * np.pi * frequencies))), frequencies


@builtin("filt_sinc(count, cutoff)", see=["ffilt"])
def filt_sinc(count: Count, cutoff: Real) -> Array:
    """The middle `count` samples of an ideal low-pass filter's impulse response.

    --> filt_sinc(5, 0.2)
    """
    return ffilt("lp", count, cutoff)


@builtin("eqfir(count, edges, gains, weights)", see=["wfir", "frmag"])
def eqfir(count: Count, edges: FiniteReals, gains: Samples, weights: Samples) -> Array:
    """The linear-phase filter with the least largest error, for bands that are rows of edges.

    --> eqfir(7, [0 0.1; 0.2 0.5], [1 0], [1 1])
    """
    from scipy.signal import remez

    limits.require("work", 1000.0 * count * count)
    bounds = np.concatenate([[0], edges.ravel(), [0.5]])
    is_banded = edges.shape == (gains.size, 2) == (weights.size, 2) and (np.diff(bounds) >= 0).all()
    if not (is_banded and count > 2 and (weights > 0).all()):
        raise PolyreplError(
            "wants 3 or more taps, and for each band rising edges up to 0.5, a gain and a weight"
        )
    if np.diff(edges).sum() < 0.05:  # the exchange needs more grid points than taps
        raise PolyreplError("the bands must cover at least a tenth of the frequencies")
    try:
        return np.asarray(remez(count, edges.ravel(), gains.ravel(), weight=weights.ravel()))
    except ValueError:
        raise PolyreplError("the design does not converge", hint="narrow the gaps") from None


@builtin("detrend(x)", 'detrend(x, "constant")', see=["center", "reglin"])
def detrend(x: Dense, kind: Literal["linear", "l", "constant", "c"] = "linear") -> Array:
    """x, or each of its columns, less its least squares line or its mean.

    --> detrend([1 2 5])
    """
    columns = x.T if len(x) == 1 else x
    basis = np.vander(np.linspace(-1, 1, len(columns)), 2 if kind[0] == "l" else 1)
    rest = columns - basis @ np.linalg.lstsq(basis, columns)[0]
    return np.asarray(rest.T if len(x) == 1 else rest)
