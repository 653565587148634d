"""Converting between doubles, singles and the integer types, and the limits of each."""

from typing import Annotated, Any, Literal, get_args

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError, warn
from polyrepl.library.arguments import Converter, Numbers, Numeric, to_numeric
from polyrepl.library.declare import Call, Declaration, builtin, declare
from polyrepl.library.dialects.matlab.adapters import scilab
from polyrepl.library.general.language.kinds import class_of, logical
from polyrepl.library.general.matrices import arithmetic, constants
from polyrepl.values.base import Function, Value
from polyrepl.values.cells import Cell, Struct
from polyrepl.values.characters import to_codes
from polyrepl.values.grid import as_numbers, from_codes, planes_of
from polyrepl.values.plain import Verbatim, as_array, describe, from_array, is_numeric
from polyrepl.values.saturation import saturated
from polyrepl.values.singles import Single

IntegerClass = Literal["int8", "int16", "int32", "int64", "uint8", "uint16", "uint32", "uint64"]
FloatClass = Literal["double", "single"]
_INTEGERS = get_args(IntegerClass)
CLASSES = (*get_args(FloatClass), *_INTEGERS, "logical", "char")

# Numbers, or the codes of characters, in their own type.
Convertible = Annotated[Array, Converter("numbers", lambda x: to_numeric(as_numbers(x)))]


def converted(x: Array, name: str) -> Value:
    """Numbers in the class of that name."""
    if name not in CLASSES:
        raise PolyreplError(f'the class must be one of {", ".join(CLASSES)}, not "{name[:30]}"')
    if name == "single":
        return Single(x)
    if name == "double":
        return from_array(x if x.dtype.kind in "fc" else x.astype(float))
    if x.dtype.kind == "c" and name not in _INTEGERS:
        raise PolyreplError(f"a complex number cannot be {name}")
    if x.dtype.kind == "c" and x.imag.any():
        warn(f"Warning: there is no complex {name}, so the imaginary part is dropped.")
    if name == "char":
        return from_codes(to_codes(x))
    return from_array(logical(x) if name == "logical" else saturated(x, name))


def named_class(words: tuple[Value, ...]) -> str:
    """The class that `"int8"` or `"like", x` asks for."""
    match words:
        case [str(name)]:
            return name
        case ["like", model]:
            return class_of(model)
    raise PolyreplError('wants the name of a class, or "like" and a value')


def _conversion(name: str) -> Declaration:
    def convert(x: Convertible) -> Value:
        return converted(x, name)

    bounds = np.iinfo(name)
    doc = f"""Convert to integers from {bounds.min} to {bounds.max}.

    Fractions round to the nearest, and numbers out of range become the nearest end.

    --> {name}([2.7 -1 300])
    """
    return declare(convert, f"{name}(x)", doc=doc, see=["double", "cast", "intmax"])


def _integer_limit(name: str, end: str, meaning: str) -> Declaration:
    def limit(kind: IntegerClass | Numeric = "int32") -> Array:
        dtype = np.dtype(kind) if isinstance(kind, str) else kind.dtype
        if dtype.kind not in "iu":
            raise PolyreplError("wants an integer type", argument=1)
        return np.array([[getattr(np.iinfo(dtype), end)]], dtype)

    doc = f"The {meaning} integer of a type, by default int32.\n\n--> {name}('int8')"
    return declare(limit, f"{name}()", f"{name}(class)", doc=doc, see=["realmax", "int32"])


def _float_limit(name: str, of: Any, meaning: str) -> Declaration:
    def limit(kind: FloatClass | Single | Numbers = "double") -> Value:
        is_single = isinstance(kind, Single) or (isinstance(kind, str) and kind == "single")
        number = float(of(np.finfo(np.float32 if is_single else float)))
        return Single(as_array(number)) if is_single else number

    doc = f"{meaning}\n\n--> {name}('single')"
    return declare(limit, name, f'{name}("single")', doc=doc, see=["eps", "intmax"])


DECLARED = (
    *map(_conversion, _INTEGERS),
    _integer_limit("intmax", "max", "largest"),
    _integer_limit("intmin", "min", "least"),
    _float_limit("realmax", lambda f: f.max, "The largest finite number."),
    _float_limit("realmin", lambda f: f.tiny, "The least positive number of full precision."),
    _float_limit("flintmax", lambda f: 2 / f.eps, "Every whole number up to this one is exact."),
)


@builtin("double(x)", see=["single", "int32", "logical"])
def double(x: Convertible) -> Value:
    """Convert singles, integers, booleans or characters to ordinary numbers.

    --> double('ab')
    """
    return converted(x, "double")


@builtin("single(x)", see=["double", "eps"])
def single(x: Convertible) -> Value:
    """Round to single precision, which has 24 bits. Arithmetic with a single gives a single.

    --> double(single(0.1)) - 0.1
    """
    return Single(x)


@builtin("cast(x, class)", 'cast(x, "like", y)', see=["class", "typecast"])
def cast(x: Convertible, word: str, *model: Value) -> Value:
    """Convert to a class that is named, or to that of another value.

    --> cast(2.7, 'int8')
    """
    return converted(x, named_class((word, *model)))


@builtin("typecast(v, class)", see=["cast", "num2hex"])
def typecast(x: Value, name: IntegerClass | FloatClass) -> Value:
    """The bytes of a vector, least significant first, read as numbers of another class.

    --> typecast(single(1), 'uint32')
    """
    numbers, dtype = _stored(x), np.dtype(name).newbyteorder("<")
    if numbers.size not in numbers.shape or numbers.nbytes % dtype.itemsize:
        raise PolyreplError(f"{describe(x)} is not a vector whose bytes make whole {name} numbers")
    data = numbers.astype(numbers.dtype.newbyteorder("<")).tobytes()
    row = np.frombuffer(data, dtype).astype(name)[None]
    return converted(row.T if len(numbers) > 1 else row, name)


@builtin("num2hex(x)", see=["typecast", "dec2hex"])
def num2hex(x: Value) -> Value:
    """The bits of each number in hexadecimal, a row for each.

    --> num2hex(0.1)
    """
    numbers = _stored(x)
    digits = numbers.astype(numbers.dtype.newbyteorder(">")).tobytes("F").hex().encode()
    return from_codes(to_codes(np.frombuffer(digits, np.uint8).reshape(-1, 2 * numbers.itemsize)))


def _stored(x: Value) -> Array:
    if not is_numeric(x) or (numbers := planes_of(x)[0]).dtype.kind in "cb":
        raise PolyreplError(f"argument 1 must be real numbers, not {describe(x)}", argument=1)
    return numbers


@builtin("eps", "eps(x)", 'eps("single")', see=["realmin", "succ"])
def eps(x: FloatClass | Single | Numbers = "double") -> Any:
    """The distance from 1, or from abs(x), to the next number of its precision.

    --> eps(1000), eps('single')
    """
    if isinstance(x, str):
        return constants.eps() if x == "double" else Single(as_array(2.0**-23))
    if not isinstance(x, Single):
        return constants.eps(x)
    size = abs(x.planes[0])
    return Single(np.spacing(np.where(size == np.finfo(np.float32).max, np.float32(2**127), size)))


@builtin("isreal(x)", see=["complex", "imag"])
def isreal(call: Call, x: Value, *tolerance: Value) -> Any:
    """Whether x holds numbers or characters without an imaginary part.

    --> isreal((1 + 1i) * (1 - 1i))
    """
    if isinstance(x, Cell | Struct | Function):
        return False
    return scilab(call, "isreal").call([x, *tolerance])


@builtin("complex(a)", "complex(a, b)", see=["real", "imag", "isreal"])
def make_complex(a: Single | Numbers, b: Single | Numbers | None = None) -> Any:
    """The number a + b*i, which is complex even if b is 0.

    --> isreal(complex(3, 0))
    """
    real, imaginary = as_array(a), as_array(0.0 if b is None else b)
    if b is not None and (real.imag.any() or imaginary.imag.any()):
        raise PolyreplError("both parts must be real")
    z = real + 0j if b is None else as_array(arithmetic.make_complex(real.real, imaginary.real))
    return Single(z) if Single in (type(a), type(b)) else Verbatim(from_array(z))
