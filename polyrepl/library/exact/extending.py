"""Giving a built-in its exact meaning, and the annotations for that."""

from collections.abc import Callable, Sequence
from typing import Annotated, Any, TypeVar

from flint import fmpq, fmpq_poly

from polyrepl.engine.arrays import Array
from polyrepl.engine.exact.entries import each
from polyrepl.errors import PolyreplError
from polyrepl.kinds.exact.base import ExactKind, to_exact
from polyrepl.kinds.exact.polynom import ExactPolynom, to_polynom
from polyrepl.kinds.exact.value import Exact, ExactMatrix, ExactPoly, ExactRational
from polyrepl.kinds.polynom.value import Polynom
from polyrepl.library.arguments import Converter
from polyrepl.library.declare import Call, Extension, Implementation
from polyrepl.library.signature import Signature, signature_of
from polyrepl.values.base import Compound, Function, Results, Value, in_doubles
from polyrepl.values.plain import boxed

_Declared = TypeVar("_Declared", bound=Implementation)


def called(call: Call, name: str, arguments: Sequence[Value], **named: Value) -> Results:
    """What the built-in of that name gives, in the session's dialect."""
    function = call.runtime.library.find(name)
    assert isinstance(function, Function)
    return function.call(arguments, call.nargout, named or None)


def extension(name: str, function: Implementation, kind: type[Compound] = ExactKind) -> Extension:
    """Counts and options may be exact too. If the annotations refuse the arguments, as they do a
    complex number or an interval, or if the function gives None, the call is made in doubles."""

    def attempt(call: Call, *arguments: Value, **named: Value) -> Any:
        signature = signature_of(function)
        try:
            if (unpacked := _unpacked(signature, arguments, named)) is not None:
                values, keywords = unpacked
                result = function(*[call] * signature.takes_call, *values, **keywords)
                if result is not None:
                    return result
        except PolyreplError as error:
            error.name_the_function(name)  # which also keeps it from a second try in doubles
            raise
        return called(call, name, [in_doubles(x, arguments) for x in arguments], **named)

    return Extension(name, (kind,), attempt)


def _unpacked(
    signature: Signature, arguments: Sequence[Value], named: dict[str, Value]
) -> tuple[list[Any], dict[str, Any]] | None:
    most = len(arguments) if signature.rest else len(signature.positional)
    if len(arguments) > most or len(arguments) + len(named) < signature.required:
        return None
    given = list(arguments)
    while True:
        try:
            return signature.with_named(given, named)
        except PolyreplError as error:
            if not error.argument:
                raise
            place = error.argument - 1
            if place >= len(given) or not is_finer_number(given[place]):
                return None
            given[place] = in_doubles(given[place])


def is_finer_number(value: Value) -> bool:
    return isinstance(value, Compound) and not getattr(value, "variable", "?")


def exactly(*names: str, kind: type[Compound] = ExactKind) -> Callable[[_Declared], _Declared]:
    """`@extends`, by way of `extension`."""

    def attach(function: _Declared) -> _Declared:
        declared = vars(function).setdefault("DECLARED", [])
        declared += [extension(name, function, kind) for name in names]
        return function

    return attach


class Operand(ExactPoly):
    """Polynomials in one variable that remember whether they came as numbers or as a polynom."""

    __slots__ = ("is_polynom",)

    is_polynom: bool


def to_polys(value: Value) -> Operand | None:
    x = to_exact(value)
    if isinstance(x, ExactPolynom) and x.is_univariate:
        p = Operand(x.to_poly().entries, x.variables[0])
    elif isinstance(x, Exact | ExactPoly):
        p = Operand(x.entries if x.variable else each(fmpq_poly, x.entries), x.variable)
    else:
        return None
    p.is_polynom = isinstance(value, Polynom | ExactPolynom)
    return p


def as_given(result: Any, *operands: Operand) -> Value:
    """Polynomials as the operands came: as numbers if all did, and as a polynom if any did."""
    entries = boxed(result) if isinstance(result, fmpq_poly) else result
    variable = max(p.variable for p in operands)
    if entries.size == 1 and any(p.is_polynom for p in operands):
        return ExactPolynom.of_dense(entries.item(), variable)
    return ExactPoly(entries, variable) if variable else Exact(each(lambda p: p[0], entries))


def as_divided(parts: Array, a: Operand, b: Operand) -> Value:
    """Quotients or remainders of polys that are all constant are numbers, as in Scilab."""
    if a.is_polynom or b.is_polynom or any(p.degree() > 0 for p in parts.flat):
        return as_given(parts, a, b)
    return Exact(each(lambda p: p[0], parts))


def _converter(phrase: str, kind: type) -> Converter:
    def unpack(value: Value) -> Any:
        x = to_exact(value)
        return x if isinstance(x, kind) else None

    return Converter(phrase, unpack)


def _to_fraction(value: Value) -> fmpq | None:
    x = to_exact(value)
    return x.item if isinstance(x, Exact) and x.shape == (1, 1) else None


def _to_one_poly(value: Value) -> Operand | None:
    p = to_polys(value)
    return p if p is not None and p.shape == (1, 1) else None


def _to_vector(value: Value) -> Exact | None:
    x = to_exact(value)
    return x if isinstance(x, Exact) and x.entries.size == max(x.shape) else None


# Each takes doubles too, and reads them as `exact` does. None takes `[]`.
AnyExact = Annotated[ExactKind, _converter("real numbers or polynomials", ExactKind)]
Fraction = Annotated[fmpq, Converter("a real number", _to_fraction)]
Fractions = Annotated[Exact, _converter("real numbers", Exact)]
FractionVector = Annotated[Exact, Converter("a vector of real numbers", _to_vector)]
Entries = Annotated[ExactMatrix, _converter("real numbers, polynomials or rationals", ExactMatrix)]
Rationals = Annotated[ExactRational, _converter("real rationals", ExactRational)]
Polys = Annotated[Operand, Converter("real polynomials in one variable", to_polys)]
OnePoly = Annotated[Operand, Converter("one real polynomial in one variable", _to_one_poly)]
OnePolynom = Annotated[ExactPolynom, Converter("one real polynomial", to_polynom)]
