"""Fourier transforms of a vector, or of each column."""

from polyrepl.engine.arrays import Array
from polyrepl.library.arguments import Count, Integer, Numbers
from polyrepl.library.declare import builtin
from polyrepl.library.general.matrices.arguments import Counts
from polyrepl.library.general.numerics import fourier


@builtin("fft(x)", "fft(x, n)", see=["ifft", "fftshift"], aliases=["dft"])
def fft(x: Numbers, n: Integer | None = None, *as_in_scilab: Counts) -> Array:
    """The discrete Fourier transform of a vector or of each column, cut or padded to n.

    --> fft([1 2 3], 4)
    """
    return fourier.fft(x, n, *as_in_scilab[:2]) if as_in_scilab else fourier.of_columns(x, -1, n)


@builtin("ifft(X)", "ifft(X, n)", see=["fft"], aliases=["idft"])
def ifft(x: Numbers, n: Count | None = None) -> Array:
    """The inverse of fft.

    --> ifft(fft([1 2; 3 4]))
    """
    return fourier.of_columns(x, 1, n)
