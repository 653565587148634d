"""Numbers to text and back, where the text is an array of characters."""

import math
import re
from typing import Any, Literal

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Count, Numeric, Reals, RealVector
from polyrepl.library.declare import Declaration, builtin, declare
from polyrepl.library.dialects.matlab.character_arrays import Text, from_rows, per_text, rows_in
from polyrepl.library.general.language.kinds import class_of
from polyrepl.library.general.matrices.elementary import nearest_whole
from polyrepl.library.general.text import bases, matlab_numbers, parsing
from polyrepl.library.general.text.delimited import scanned_array
from polyrepl.library.general.text.elementwise import in_order
from polyrepl.values.base import Value
from polyrepl.values.cells import Cell
from polyrepl.values.characters import text_of
from polyrepl.values.grid import Characters
from polyrepl.values.plain import as_array, describe, is_numeric, is_text, object_array, size_of

_THOUSANDS = re.compile(r"(?<=[0-9]),(?=[0-9])")


@builtin("num2str(x)", "num2str(x, digits)", "num2str(x, format)", see=["mat2str", "sprintf"])
def num2str(x: Value, style: Count | str | None = None) -> Value:
    """Numbers as rows of characters: whole ones in full, others with about four decimals.

    --> num2str([1 20; 3 4])
    """
    if is_text(x):
        return x
    if not is_numeric(x):
        raise PolyreplError(f"argument 1 must be numbers, not {describe(x)}", argument=1)
    numbers = as_array(x)
    numbers = numbers.reshape(len(numbers), math.prod(numbers.shape[1:]), order="F")
    if style is None and numbers.size > 1 and numbers.dtype.kind != "c":
        style = _column_format(numbers + 0.0)
    return _as_characters(matlab_numbers.num2str(numbers, style))


def _column_format(x: Array) -> str | None:
    """Columns are as wide as the largest magnitude needs, and a minus takes one of their blanks."""
    finite = x[np.isfinite(x)]
    whole_digits = math.floor(math.log10(abs(finite).max(initial=1))) + 1
    if whole_digits > 15:
        return None
    if (finite % 1 == 0).all():
        return f"%{max(whole_digits, 3 * (finite.size < x.size)) + 2}d"
    digits = min(whole_digits + 4, 16)
    return f"%{digits + 7}.{digits}g"


@builtin("int2str(x)", see=["num2str"])
def int2str(x: Reals) -> Value:
    """Numbers rounded to whole ones, as rows of characters.

    --> int2str(2.5)
    """
    return num2str(nearest_whole(x) + 0.0)


def _as_characters(strings: Value) -> Value:
    return strings if isinstance(strings, str) else from_rows(rows_in(strings))


@builtin("mat2str(A)", "mat2str(A, digits)", 'mat2str(A, ..., "class")', see=["num2str"])
def mat2str(x: Value, *options: Count | Literal["class"]) -> str:
    """A matrix as MATLAB would read it.

    --> mat2str(int8([1 2; 3 4]), 'class')
    """
    if isinstance(x, Characters):
        return f"[{';'.join(map(matlab_numbers.mat2str, rows_in(x)))}]"
    if isinstance(x, str):
        return matlab_numbers.mat2str(x)
    if not is_numeric(x):
        raise PolyreplError(f"argument 1 must be numbers or text, not {describe(x)}", argument=1)
    numbers, digits = as_array(x), [option for option in options if isinstance(option, int)]
    if numbers.size:
        text = matlab_numbers.mat2str(numbers, *digits[:1])
    else:
        text = f"zeros({','.join(map(str, numbers.shape))})"
    return f"{class_of(x)}({text})" if "class" in options else text


@builtin("str2double(text)", see=["str2num", "sscanf"])
def str2double(text: Value) -> Any:
    """The real or complex number in each row or item, or NaN. Commas between digits are skipped.

    --> str2double({'1,000', '2-3i', 'two'})
    """
    if not (is_text(text) or isinstance(text, Cell)):
        return math.nan
    return per_text(text, lambda row: parsing.number_or_nan(_THOUSANDS.sub("", row)), complex)


@builtin("dec2base(n, base)", "dec2base(n, base, digits)", see=["base2dec", "dec2bin"])
def dec2base(n: Numeric, base: Count, digits: Count = 0) -> Value:
    """Whole numbers from 0 in a base, a row for each, with at least so many digits.

    --> dec2base([5 100], 3)
    """
    texts = in_order(bases.dec2base(n, base, digits)) if n.size else []
    width = max(map(len, texts), default=0)
    return from_rows([text.zfill(width) for text in texts])


@builtin("base2dec(text, base)", see=["dec2base", "bin2dec"])
def base2dec(text: Text, base: Count) -> Array:
    """The number that each row of digits stands for in a base. Blanks are skipped.

    --> base2dec('10201', 3)
    """
    if isinstance(text, str) and not text:
        return np.zeros((0, 0))
    if isinstance(text, Cell):
        text = np.array(rows_in(text), object)[:, None]
    return bases.base2dec(as_array(text), base)


def _twos_complement(n: Array) -> Array:
    """Negative numbers in the fewest of 8, 16, 32 and 64 bits that hold them all."""
    if n.dtype.kind not in "fi" or not -(2**63) <= (least := n.min(initial=0)) < 0:
        return n
    bits = next(bits for bits in (8, 16, 32, 64) if least >= -(2 ** (bits - 1)))
    wholes = (math.floor(x) + 2**bits if x < 0 else x for x in in_order(n))
    return object_array(wholes, n.shape)


def _for_base(word: str, adjective: str, base: int) -> tuple[Declaration, Declaration]:
    def write(n: Numeric, digits: Count = 0) -> Value:
        return dec2base(_twos_complement(n), base, digits)

    def read(text: Text) -> Array:
        return base2dec(text, base)

    writer, reader = f"dec2{word}", f"{word}2dec"
    writing = f"Whole numbers in {adjective}, a row for each.\n\n--> {writer}([3 26])"
    reading = f"The number that each row of {adjective} digits stands for.\n\n--> {reader}('101')"
    return (
        declare(write, f"{writer}(n)", f"{writer}(n, digits)", doc=writing, see=[reader]),
        declare(read, f"{reader}(text)", doc=reading, see=[writer]),
    )


DECLARED = (*_for_base("bin", "binary", 2), *_for_base("hex", "hexadecimal", 16))


@builtin("[A, count, message, next] = sscanf(text, format, size)", see=["str2double", "fscanf"])
def sscanf(text: str | Characters, template: str, size: RealVector | None = None) -> Any:
    """Read by a format, over and over: a column, or at most a size such as [2 Inf].

    --> sscanf('1 2 3 4', '%f', [2 Inf])
    """
    whole = text if isinstance(text, str) else text_of(text.planes[0])
    found, count, at = scanned_array(whole, template, size)
    is_stuck = bool(whole[at:].strip()) and (size is None or bool(size_of(found) < size.prod()))
    return found, count, "sscanf: failed to match format" * is_stuck, at + 1
