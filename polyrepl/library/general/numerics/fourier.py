"""Discrete Fourier and cosine transforms."""

import math
from collections.abc import Sequence
from typing import Any, Literal

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.floating import EPSILON
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import (
    AnyMatrix,
    Axis,
    Count,
    Integer,
    Matrix,
    Numbers,
    Real,
    Vector,
)
from polyrepl.library.declare import builtin
from polyrepl.library.general.matrices.arguments import Counts, first_long_axis
from polyrepl.library.general.matrices.shaping import resize_matrix
from polyrepl.library.general.numerics.arguments import Samples, real_if_possible
from polyrepl.values.base import Value
from polyrepl.values.grid import mapped
from polyrepl.values.plain import as_array, shape_of


def _transformed(x: Array, sign: int, axes: Sequence[int]) -> Array:
    """The result is real if x has the symmetry that makes it so."""
    if sign not in (-1, 1):
        raise PolyreplError(f"the sign must be -1 or 1, not {sign}", argument=2)
    if x.size == 0 or not axes:
        return x
    result = (np.fft.fftn if sign < 0 else np.fft.ifftn)(x, axes=axes)
    mirrored = np.roll(np.flip(x, tuple(axes)), 1, axes).conj()
    return result.real if abs(x - mirrored).max() <= 4 * EPSILON * abs(x).max() else result


def _axes(x: Array, dimensions: Array | None) -> list[int]:
    if dimensions is None:
        return list(range(x.ndim))
    if ((dimensions < 1) | (dimensions > x.ndim)).any():
        raise PolyreplError(f"a dimension must be from 1 to {x.ndim}")
    return sorted({int(k) - 1 for k in dimensions.flat})


def _strided(x: Array, sign: int, lengths: Array, strides: Array) -> Array:
    """Scilab's old form: each transform runs over so many elements, so far apart."""
    flat = x.ravel(order="F")
    if lengths.size != strides.size:
        raise PolyreplError("wants a stride for each length", argument=4)
    for length, stride in zip(map(int, lengths.flat), map(int, strides.flat), strict=True):
        if not length * stride or x.size % (length * stride):
            raise PolyreplError(f"length times stride must divide {x.size}")
        flat = _transformed(flat.reshape(-1, length, stride), sign, [1]).ravel()
    return flat.reshape(x.shape, order="F")


def _padded(x: Array, lengths: Sequence[int]) -> Array:
    return as_array(resize_matrix(x, np.array(lengths, float)))


def of_columns(x: Array, sign: int, length: int | None, axis: int) -> Array:
    if length is not None:
        x = _padded(x, [-1] * axis + [max(length, 0)])
    return _transformed(x, sign, [axis] if axis < x.ndim else [])


@builtin(
    "fft(x)",
    "fft(x, sign, dimensions)",
    "fft(x, sign, lengths, strides)",
    see=["ifft", "fftshift"],
    aliases=["dft"],
)
def fft(
    x: Numbers,
    sign: Integer | None = None,
    dimensions: Counts | None = None,
    strides: Counts | None = None,
) -> Array:
    """The discrete Fourier transform along all dimensions, or some. The sign 1 gives the inverse.

    --> fft([1 2 3 4])
    """
    sign = -1 if sign is None else sign
    if dimensions is not None and strides is not None:
        return _strided(x, sign, dimensions, strides)
    return _transformed(x, sign, _axes(x, dimensions))


@builtin("ifft(X)", see=["fft"], aliases=["idft"])
def ifft(x: Numbers, length: Count | None = None) -> Array:
    """The inverse discrete Fourier transform.

    --> ifft(fft([1 2 3 4]))
    """
    if length is not None:
        return of_columns(x, 1, length, first_long_axis(x.shape))
    return _transformed(x, 1, range(x.ndim))


@builtin("fft2(A)", "fft2(A, rows, columns)", see=["fft", "ifft2"])
def fft2(x: Matrix, rows: Integer = -1, columns: Integer = -1) -> Array:
    """The two-dimensional Fourier transform, of A cut or padded to that size.

    --> fft2([1 2; 3 4])
    """
    return _transformed(_padded(x, [rows, columns]), -1, [0, 1])


@builtin("ifft2(A)", see=["fft2"])
def ifft2(x: Matrix) -> Array:
    """The inverse of fft2.

    --> ifft2([10 -2; -4 0])
    """
    return _transformed(x, 1, [0, 1])


def _shifted(shift: Any, x: Value, axis: int | str) -> Value:
    if isinstance(axis, int) and axis >= len(shape_of(x)):
        return x
    return mapped(x, lambda plane: shift(plane, None if axis == "all" else axis))


@builtin("fftshift(X)", "fftshift(X, dimension)", see=["fft", "ifftshift"])
def fftshift(x: AnyMatrix, axis: Axis | Literal["all"] = "all") -> Value:
    """Move frequency zero to the middle.

    --> fftshift(0:4)
    """
    return _shifted(np.fft.fftshift, x, axis)


@builtin("ifftshift(X)", "ifftshift(X, dimension)", see=["fftshift"])
def ifftshift(x: AnyMatrix, axis: Axis | Literal["all"] = "all") -> Value:
    """Undo fftshift.

    --> ifftshift([3 4 0 1 2])
    """
    return _shifted(np.fft.ifftshift, x, axis)


@builtin("dct(x)", "dct(x, sign)", see=["idct", "fft"])
def dct(x: Numbers, sign: Integer = -1) -> Any:
    """The orthonormal discrete cosine transform along all dimensions. The sign 1 inverts it.

    --> dct([1 2 3])
    """
    from scipy.fft import dctn, idctn

    if sign not in (-1, 1):
        raise PolyreplError(f"the sign must be -1 or 1, not {sign}", argument=2)
    return (dctn if sign < 0 else idctn)(x, norm="ortho") if x.size else x


@builtin("idct(X)", see=["dct"])
def idct(x: Numbers) -> Any:
    """The inverse of dct.

    --> idct(dct([1 2 3]))
    """
    return dct(x, 1)


@builtin("czt(x, m, w, phi, a, theta)", see=["fft"])
def czt(x: Vector, count: Count, w: Real, phi: Real, a: Real, theta: Real) -> Array:
    """x's z-transform at the m points a*exp(%i*theta) * (exp(%i*phi)/w)^k, for k from 0.

    --> czt([1 2 3], 3, 1, 2*%pi/3, 1, 0)
    """
    limits.require("elements", count)
    limits.require("work", 20.0 * count * len(x))
    inverses = (w * np.exp(-1j * phi)) ** np.arange(count) / (a * np.exp(1j * theta))
    return real_if_possible(np.asarray(np.polyval(x[::-1], inverses)))


@builtin("hilbert(x)", see=["fft"])
def hilbert(x: Samples) -> Array:
    """The analytic signal: x plus %i times its Hilbert transform.

    --> hilbert([1 0 -1 0])
    """
    weights = 1 + np.sign(np.fft.fftfreq(x.size))
    weights[math.ceil(x.size / 2) : x.size // 2 + 1] = 1  # the highest frequency is its own mirror
    return np.fft.ifft(weights * np.fft.fft(x.ravel())).reshape(x.shape)
