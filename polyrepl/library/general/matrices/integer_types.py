"""Converting to and from the integer types."""

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Count, Numbers, Numeric
from polyrepl.library.declare import Declaration, builtin, declare
from polyrepl.values.numeric import to_integers

# Scilab's codes: the bytes, plus 10 if unsigned.
_TYPES = {
    size + 10 * (kind == "u"): np.dtype(f"{kind}{size}") for kind in "iu" for size in (1, 2, 4, 8)
}


def _conversion(dtype: np.dtype[np.generic]) -> Declaration:
    def convert(x: Numeric) -> Array:
        return to_integers(x.real, dtype)

    bounds = np.iinfo(dtype.name)
    doc = f"""Convert to integers from {bounds.min} to {bounds.max}.

    Fractions are cut toward zero, and numbers out of range wrap around.

    --> {dtype.name}([2.7 -1 300])
    """
    return declare(convert, f"{dtype.name}(x)", doc=doc, see=["double", "iconvert"])


DECLARED = tuple(map(_conversion, _TYPES.values()))


@builtin("double(x)", see=["int32", "bool2s"])
def double(x: Numbers | str) -> Array:
    """Convert integers or booleans to ordinary numbers.

    --> double(int8(100)) * 2
    """
    if isinstance(x, str):
        raise PolyreplError("wants numbers, not a string", hint="see strtod and ascii", argument=1)
    return x


@builtin("iconvert(x, code)", see=["inttype"])
def iconvert(x: Numeric, code: Count) -> Array:
    """Convert to the type with that inttype code.

    --> iconvert(300, 11)
    """
    if code == 0:
        return x.real.astype(float)
    if code not in _TYPES:
        codes = ", ".join(map(str, _TYPES))
        raise PolyreplError(f"argument 2 must be one of 0, {codes}, not {code}", argument=2)
    return to_integers(x.real, _TYPES[code])


@builtin("inttype(x)", see=["iconvert", "typeof"])
def inttype(x: Numeric) -> int:
    """The bytes of an integer type, plus 10 if it is unsigned; 0 for ordinary numbers.

    --> inttype(uint16(1))
    """
    return next((code for code, dtype in _TYPES.items() if dtype == x.dtype), 0)
