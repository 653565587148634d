"""Fourier transforms and filters of a vector, or of each column."""

from typing import Any, Literal

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Axis, Count, Integer, Numbers, Omitted, Real, Reals, Vector
from polyrepl.library.declare import Declaration, builtin, declare
from polyrepl.library.general.matrices.dimensions import Dimension, default_axis
from polyrepl.library.general.numerics import fourier


def _along(x: Array, axis: int | None) -> tuple[Array, int]:
    return Dimension(default_axis(x.shape) if axis is None else axis).of(x)


def _transform(name: str, sign: int, summary: str) -> Declaration:
    def transformed(
        x: Numbers,
        n: Integer | Omitted | Literal["symmetric"] | None = None,
        axis: Axis | Literal["symmetric"] | None = None,
    ) -> Array:
        length = n if isinstance(n, int) else None
        if length is not None and length < 0:  # Scilab's sign, which is no length
            return fourier.fft(x, length, None if axis is None else np.array([axis]) + 1)
        x, along = _along(x, axis if isinstance(axis, int) else None)
        result = fourier.of_columns(x, sign, length, along)
        if not any(isinstance(word, str) for word in (n, axis)) or not result.size:
            return result
        return np.fft.irfft(x, result.shape[along], along)

    forms = f"{name}(x)", f"{name}(x, n)", f"{name}(x, n, dimension)"
    doc = f"{summary} of a vector or of each column, cut or padded to n.\n\n--> {name}([1 2 3], 4)"
    return declare(transformed, *forms, doc=doc, aliases=[name.replace("ff", "df")])


DECLARED = (
    _transform("fft", -1, "The discrete Fourier transform"),
    _transform("ifft", 1, "The inverse Fourier transform"),
)


@builtin("[y, state] = filter(b, a, x)", "filter(b, a, x, state, dimension)", see=["conv"])
def filter_(
    b: Vector, a: Vector, x: Numbers, state: Numbers | None = None, axis: Axis | None = None
) -> tuple[Array, Array]:
    """Solve a(1)*y(n) + a(2)*y(n-1) + ... = b(1)*x(n) + ... for a vector or each column.

    --> filter(1, [1 -0.5], [1 0 0])
    """
    from scipy.signal import lfilter

    if not (a.size and b.size and a[0]):
        raise PolyreplError("wants coefficients b and a, of which a(1) is not zero")
    limits.require("work", x.size * (a.size + b.size))
    x, axis = _along(x, axis)
    lines = np.moveaxis(x, axis, 0)
    before = np.zeros((max(a.size, b.size) - 1, *lines.shape[1:]))
    if state is not None and state.size:
        if state.size not in (len(before), before.size):
            raise PolyreplError(f"the state must have {len(before)} elements", argument=4)
        is_shared = state.size == len(before)
        before = before + state.reshape((-1,) + (1,) * (x.ndim - 1) if is_shared else before.shape)
    y, after = lfilter(b, a, lines, 0, before) if x.size else (lines, before)
    return np.moveaxis(y, 0, axis), after


@builtin("detrend(x)", "detrend(x, degree)", see=["polyfit"])
def detrend(x: Numbers, degree: Count | Literal["constant", "linear"] = 1) -> Any:
    """A vector, or each column, less the polynomial that fits it best: by default a line.

    --> detrend([1 2 4])
    """
    if x.ndim > 2:
        raise PolyreplError("wants a vector or a matrix", argument=1)
    columns = x.T if len(x) == 1 else x
    count = {"constant": 1, "linear": 2}[degree] if isinstance(degree, str) else degree + 1
    limits.require("work", len(columns) * min(count, len(columns)) ** 2)
    basis = np.linalg.qr(np.vander(np.linspace(-1, 1, len(columns)), min(count, len(columns))))[0]
    return (columns - basis @ (basis.T @ columns)).reshape(x.shape)


@builtin("unwrap(phases)", "unwrap(phases, jump, dimension)", see=["angle"])
def unwrap(x: Reals, jump: Real | Omitted = np.pi, axis: Axis | None = None) -> Array:
    """The phases of a vector or of each column, with their jumps of 2*pi taken out.

    --> unwrap([0 3 -3])
    """
    x, axis = _along(x, axis)
    return np.unwrap(x, jump if isinstance(jump, float) else None, axis)
