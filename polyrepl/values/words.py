"""Numbers as words that keep every bit."""

import re
import struct

import numpy as np

from polyrepl.engine.arrays import Array

DTYPES = {
    "real": np.dtype(float),
    "complex": np.dtype(complex),
    "boolean": np.dtype(bool),
    **{f"{sign}int{n}": np.dtype(f"{sign}int{n}") for sign in ("", "u") for n in (8, 16, 32, 64)},
}
_DECIMAL = re.compile(r"-?(?:[0-9]+(?:\.[0-9]+)?(?:e[-+]?[0-9]+)?|inf)")
_NAN = re.compile(r"nan:([7f]ff(?!0{13})[0-9a-f]{13})")
_INTEGER = re.compile(r"-?[0-9]{1,20}")
_BOOLEANS = {"T": True, "F": False}


def real_word(x: float) -> str:
    """The shortest decimal that reads back as x. A NaN shows its 64 bits."""
    return repr(x).removesuffix(".0") if x == x else f"nan:{struct.pack('>d', x).hex()}"


def real_of(word: str) -> float:
    if _DECIMAL.fullmatch(word):
        return float(word)
    if bits := _NAN.fullmatch(word):
        return float(struct.unpack(">d", bytes.fromhex(bits[1]))[0])
    raise _refusal(word, "a real number")


def to_words(array: Array) -> str:
    """The elements, column by column, with a blank between them."""
    items = array.ravel(order="F").tolist()
    if array.dtype.kind == "f":
        return " ".join(map(real_word, items))
    if array.dtype.kind == "c":
        return " ".join(f"{real_word(z.real)},{real_word(z.imag)}" for z in items)
    return (
        " ".join("FT"[b] for b in items) if array.dtype.kind == "b" else " ".join(map(str, items))
    )


def word_count(text: str) -> int:
    return text.count(" ") + 1 if text else 0


def from_words(text: str, dtype: np.dtype[np.generic]) -> Array:
    """A vector. Raises ValueError with the cause."""
    read = {"f": real_of, "c": _complex_of, "b": _boolean_of}.get(dtype.kind, _integer_of)
    try:
        return np.fromiter(map(read, text.split(" ") if text else ()), dtype, word_count(text))
    except OverflowError:
        raise ValueError(f"a number does not fit in {dtype.name}") from None


def _complex_of(word: str) -> complex:
    real, comma, imaginary = word.partition(",")
    if not comma:
        raise _refusal(word, "a complex number")
    return complex(real_of(real), real_of(imaginary))


def _boolean_of(word: str) -> bool:
    if word not in _BOOLEANS:
        raise _refusal(word, "T or F")
    return _BOOLEANS[word]


def _integer_of(word: str) -> int:
    if not _INTEGER.fullmatch(word):
        raise _refusal(word, "a whole number")
    return int(word)


def _refusal(word: str, wanted: str) -> ValueError:
    return ValueError(f"{word[:30]!r} is not {wanted}")
