"""Systems of polynomial equations."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from flint import fmpq_mpoly

from polyrepl.engine.exact import several, sizes
from polyrepl.engine.systems.equations import Equation
from polyrepl.errors import PolyreplError, warn
from polyrepl.kinds.exact.base import holds_intervals
from polyrepl.kinds.exact.polynom import ExactPolynom, over, to_polynom
from polyrepl.kinds.interval.value import from_intervals
from polyrepl.kinds.polynom.value import to_polynom as to_polynom_of_doubles
from polyrepl.library.declare import builtin
from polyrepl.values.base import Value
from polyrepl.values.cells import Cell
from polyrepl.values.lists import List
from polyrepl.values.plain import describe


@builtin("[Z, proved, X] = polysolve({P, Q, ...})", see=["resultant", "roots", "verifyroots"])
def polysolve(equations: Value, *more: Value) -> tuple[Any, ...]:
    """All isolated solutions of n polynomial equations in n unknowns.

    Z has a row for each solution, the real ones first, and a column for each variable, in
    alphabetical order. Simple solutions are right to the last digit, and real ones are real.
    proved(k) says that the box X(k,:) holds exactly one solution. A multiple solution comes once,
    and is not proved; its box is NaN. Doubles are read as exact reads them.

    A curve of solutions is an error. If some solutions may be missing, a warning says so.

    --> x = polynom([1 0], "x"); y = polynom([1 0], "y");
    --> [Z, proved] = polysolve({x^2 + y^2 - 5, x*y - 2})
    """
    from polyrepl.engine.systems.boxes import boxed
    from polyrepl.engine.systems.solving import solve

    found = solve(_system([p for given in (equations, *more) for p in _listed(given)]))
    if found.complete is None:
        warn(
            "polysolve: Warning: the system is too large for its solutions to be counted, so some "
            "may be missing, and any that are not proved may lie on a curve."
        )
    elif not found.complete:
        warn("polysolve: Warning: some solutions may be missing, or unproved ones inaccurate.")
    points, proved, boxes = boxed(found)
    return points, proved[:, None], from_intervals(boxes)


def _listed(value: Value) -> Sequence[Value]:
    if isinstance(value, Cell):
        return list(value.items.ravel(order="F"))
    return value.items if isinstance(value, List) else [value]


def _parts(value: Value) -> list[ExactPolynom]:
    """The real and the imaginary part."""
    if p := to_polynom(value):
        return [p, p.holding(p.p * 0)]
    q = to_polynom_of_doubles(value)
    if q is None or holds_intervals(q):
        raise PolyreplError(
            f"each equation must be one polynomial without intervals, not {describe(value)}"
        )
    return [_parts(q.each(part))[0] for part in (np.real, np.imag)]


def _system(values: Sequence[Value]) -> list[Equation]:
    pairs = list(map(_parts, values))
    named = sorted({name for real, _ in pairs for name in real.variables} - {""})
    sides = [[over(p, named or [""]) for p in pair] for pair in pairs]
    columns = list(range(len(named)))
    if len(named) > len(values):  # a polynom may list a variable that has cancelled
        columns = [k for k in columns if any(several.degrees(p)[k] for pair in sides for p in pair)]
    if len(columns) != len(values) or not values:
        unknowns = ", ".join(named[k] for k in columns) or "no unknown"
        raise PolyreplError(
            f"wants an equation for each unknown, not {len(values)} for {unknowns}",
            hint="too few equations leave a curve of solutions"
            if len(columns) > len(values)
            else None,
        )
    return [_equation(real, imag, columns) for real, imag in sides]


def _equation(real: fmpq_mpoly, imag: fmpq_mpoly, columns: list[int]) -> Equation:
    scale = sizes.common_denominator(real.coeffs() + imag.coeffs())
    return {
        tuple(int(monomial[k]) for k in columns): (
            int(real[monomial] * scale),
            int(imag[monomial] * scale),
        )
        for monomial in sorted({*real.monoms(), *imag.monoms()})
    }
