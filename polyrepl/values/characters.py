"""Text as arrays of character codes, and back."""

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError

CODE = np.dtype("<u4")
_LAST_CODE = 0x10FFFF
_SURROGATES = (0xD800, 0xDFFF)


def codes_of(text: str) -> Array:
    """A row, or 0x0 for no text."""
    codes = np.frombuffer(text.encode("utf-32-le", "surrogatepass"), CODE)
    return codes.reshape(int(bool(text)), len(text)).copy()


def text_of(codes: Array) -> str:
    """The characters, column by column."""
    return codes.tobytes(order="F").decode("utf-32-le", "surrogatepass")


def rows_of(codes: Array) -> list[str]:
    """The rows of each page in turn."""
    limits.require("items", len(codes) * np.prod(codes.shape[2:], dtype=float))
    if codes.ndim > 2:
        return [row for k in range(codes.shape[-1]) for row in rows_of(codes[..., k])]
    return list(map(text_of, codes))


def padded_codes(rows: list[str]) -> Array:
    """A matrix with these rows, the shorter ones filled with blanks."""
    width = max(map(len, rows), default=0)
    limits.require("characters", width * len(rows))
    return codes_of("".join(row.ljust(width) for row in rows)).reshape(len(rows), width)


def to_codes(numbers: Array) -> Array:
    """Real numbers as codes, without their fractions."""
    numbers = numbers.real + 0.0
    is_surrogate = (numbers >= _SURROGATES[0]) & (numbers < _SURROGATES[1] + 1)
    is_code = (numbers >= 0) & (numbers <= _LAST_CODE) & ~is_surrogate
    if not is_code.all():
        raise PolyreplError(f"no character has the code {numbers[~is_code][0]:g}")
    return np.asarray(numbers, CODE)
