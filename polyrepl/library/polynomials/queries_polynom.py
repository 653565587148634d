"""The degrees, variables and coefficients of a polynom."""

from typing import Literal

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.sparse.coefficients import is_zero
from polyrepl.engine.sparse.terms import Terms, constant, rearrange
from polyrepl.errors import PolyreplError
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.polynom.subscripts import from_coefficients
from polyrepl.kinds.polynom.value import NAMELESS, Polynom
from polyrepl.library.arguments import Integer, RealVector
from polyrepl.library.declare import builtin, extends
from polyrepl.library.polynomials.operands_polynom import Names, Polynomial
from polyrepl.values.base import Value


@extends("degree", Polynom)
def degree(p: Polynom, position: Integer | str | None = None) -> Array | int:
    degrees = p.terms.degrees
    if position is None:
        return np.array(degrees, float)
    if isinstance(position, str):
        return dict(zip(p.variables, degrees, strict=True)).get(position, 0)
    if position < 1:
        raise PolyreplError(f"variables are counted from 1, not {position}", argument=2)
    return degrees[position - 1] if position <= len(degrees) else 0


@builtin("numvars(p)", see=["removevars", "permvars", "degree"])
def numvars(p: Polynomial) -> int:
    """The number of a polynomial's variables, including any that no term depends on.

    --> numvars(%s + %z)
    """
    return 0 if p.variables == NAMELESS else len(p.variables)


@builtin("vector(p)", see=["polynom", "coeff"], aliases=["coeffs"])
def vector(p: Polynomial) -> Value:
    """The coefficients of a polynomial in one variable, highest power first.

    --> vector(polynom([1 -3 0 4]))
    """
    return from_coefficients(p.dense()[::-1])


@extends("coeff", Polynom)
def coeff(p: Polynom, *exponents: Value) -> Value:
    if exponents:
        return p.read(exponents)
    return from_coefficients(p.dense())


@extends("varn", Polynom)
def varn(p: Polynom, names: Names | None = None) -> Value:
    return p.field("v") if names is None else p.with_field("v", names)


@extends("find", Poly, Polynom)
def find(p: Polynomial) -> Array:
    return np.flatnonzero(~is_zero(p.dense()))[::-1].astype(float)


@extends("nnz", Poly, Polynom)
def nnz(p: Polynomial) -> int:
    return int(np.count_nonzero(~is_zero(p.coefficients)))


@builtin("removevars(P)", see=["numvars", "permvars"])
def removevars(p: Polynomial) -> Polynom:
    """The same polynomial without the variables that no term depends on.

    --> removevars((%s + %z) - %z)
    """
    used = np.flatnonzero(p.exponents.any(axis=0))
    if not len(used):
        return Polynom(constant(p.coefficients, 1), NAMELESS)
    return Polynom(Terms(p.exponents[:, used], p.coefficients), [p.variables[j] for j in used])


@builtin("permvars(P, permutation)", 'permvars(P, "lex")', see=["removevars"])
def permvars(p: Polynomial, permutation: RealVector | Literal["lex"]) -> Polynom:
    """The same polynomial with its variables in another order.

    New variable j is old variable permutation(j). "lex" sorts the names.

    --> permvars(%s^2 + %z, [2 1])
    """
    count = len(p.variables)
    if count == 1:
        return p
    if isinstance(permutation, str):
        names = sorted(p.variables)
    elif sorted(permutation.tolist()) == list(range(1, count + 1)):
        names = [p.variables[int(j) - 1] for j in permutation]
    else:
        came = " ".join(f"{j:g}" for j in permutation[:20])
        raise PolyreplError(f"wanted a permutation of 1:{count}, not [{came}]", argument=2)
    return Polynom(rearrange(p.terms, list(map(names.index, p.variables)), count), names)
