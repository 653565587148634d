"""Balls as Python's and SymPy's numbers. numpy gets doubles."""

from decimal import Decimal
from typing import Any

from flint import acb

from polyrepl.engine.digits import balls
from polyrepl.kinds.vpa.polynom import VpaPolynom, as_polynom
from polyrepl.kinds.vpa.value import Vpa, VpaKind, VpaPoly, coefficients
from polyrepl.values.exchange import to_numpy, to_python, to_sympy

to_numpy.register(Vpa, Vpa.rounded)
to_numpy.register(VpaPoly, lambda p: to_numpy(p.rounded()))


def _decimals(z: acb, digits: int) -> Decimal | tuple[Decimal, Decimal]:
    """The proved digits; a pair of them for a complex number."""
    real, imag = (Decimal(0 if "+/-" in text else text) for text in balls.part_texts(z, digits))
    return real if balls.is_real(z) else (real, imag)


to_python.register(Vpa, lambda x: _decimals(x.item, x.digits))
to_python.register(VpaPoly, lambda p: [_decimals(z, p.digits) for z in coefficients(p.item)])


@to_python.register(VpaPolynom)
def _to_python(p: VpaPolynom) -> Any:
    return {tuple(k.tolist()): _decimals(z, p.digits) for k, z in zip(*p.terms, strict=True)}


@to_sympy.register(VpaKind)
def _to_sympy(x: VpaKind) -> Any:
    import sympy

    def number(z: acb) -> Any:
        parts = _decimals(z, x.digits)
        pairs = zip(parts if isinstance(parts, tuple) else [parts], (1, sympy.I), strict=False)
        return sum(sympy.Float(str(part), x.digits) * unit for part, unit in pairs if part)

    p = as_polynom(x)
    symbols = [sympy.Symbol(name) for name in p.variables]
    terms = zip(p.coefficients, p.terms.exponents.tolist(), strict=True)
    return sympy.Add(*(sympy.Mul(number(z), *map(pow, symbols, powers)) for z, powers in terms))
