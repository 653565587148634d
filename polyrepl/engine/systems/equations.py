"""A system of equations, evaluated with its Jacobian at many points at once.

Points are the rows of an array: of complex doubles, or of Arb's complex balls (dtype object).
"""

import math
from collections.abc import Sequence
from functools import cached_property, partial

import numpy as np
from flint import acb, acb_mat, arb, ctx

from polyrepl.engine.arrays import Array
from polyrepl.engine.exact.entries import each

Monomial = tuple[int, ...]
# Each coefficient is a Gaussian integer, as its real and imaginary part, and is not zero.
Equation = dict[Monomial, tuple[int, int]]
Polynomial = dict[Monomial, acb]

midpoints = partial(each, acb.mid)
balls = partial(each, acb)


def degree(equation: Equation | Polynomial) -> int:
    return max(map(sum, equation), default=0)


def exactly(equation: Equation) -> Polynomial:
    return {monomial: acb(*parts) for monomial, parts in equation.items()}


def homogenised(p: Polynomial) -> Polynomial:
    """With one more variable, the last, which is 0 at infinity."""
    total = degree(p)
    return {(*monomial, total - sum(monomial)): c for monomial, c in p.items()}


def balanced(equations: Sequence[Equation]) -> tuple[list[Polynomial], list[int]]:
    """The system in y, for x = y * 2^shifts, with coefficients near 1; and the shifts.

    The shifts minimise the squares of the coefficients' logarithms (Meintjes and Morgan, 1987).
    """
    exponents = [np.array(list(equation), float) for equation in equations]
    sizes = [
        np.array([math.log2(abs(a) + abs(b)) for a, b in equation.values()])
        for equation in equations
    ]
    centred = [np.concatenate([x - x.mean(axis=0) for x in part]) for part in (exponents, sizes)]
    shifts = np.rint(np.linalg.lstsq(centred[0], -centred[1])[0])
    scaled = []
    for equation, rows, logs in zip(equations, exponents, sizes, strict=True):
        powers = (rows @ shifts - math.ceil((rows @ shifts + logs).max())).astype(int).tolist()
        terms = zip(equation.items(), powers, strict=True)
        scaled.append({m: acb(arb((a, k)), arb((b, k))) for (m, (a, b)), k in terms})
    return scaled, shifts.astype(int).tolist()


class System:
    """Each monomial is computed once, as the product of two earlier ones, and one matrix product
    combines them into the values and the derivatives."""

    def __init__(self, polynomials: Sequence[Polynomial], width: int) -> None:
        self.count, self.width = len(polynomials), width
        units = [tuple(int(j == k) for j in range(width)) for k in range(-1, width)]
        self._slots = {monomial: slot for slot, monomial in enumerate(units)}
        self._depths = [0] * len(units)
        self._products: dict[int, list[tuple[int, int, int]]] = {}
        # The slot of a monomial, the column that it adds to, its coefficient and a whole factor.
        self._entries: list[tuple[int, int, acb, int]] = []
        for i, p in enumerate(polynomials):
            for monomial, c in p.items():
                self._entries.append((self._slot(monomial), i * (width + 1), c, 1))
                for j in np.flatnonzero(monomial).tolist():
                    lower = (*monomial[:j], monomial[j] - 1, *monomial[j + 1 :])
                    column = i * (width + 1) + j + 1
                    self._entries.append((self._slot(lower), column, c, monomial[j]))
        self._levels = [np.array(self._products[depth]).T for depth in sorted(self._products)]
        self.monomials = len(self._slots)

    def _slot(self, monomial: Monomial) -> int:
        if monomial not in self._slots:
            *others, last = np.flatnonzero(monomial).tolist()
            share = monomial[last] if others else monomial[last] // 2
            part = tuple(share * (j == last) for j in range(self.width))
            left = self._slot(part)
            right = self._slot(tuple(a - b for a, b in zip(monomial, part, strict=True)))
            self._slots[monomial] = slot = len(self._slots)
            self._depths.append(1 + max(self._depths[left], self._depths[right]))
            self._products.setdefault(self._depths[slot], []).append((slot, left, right))
        return self._slots[monomial]

    @cached_property
    def _in_doubles(self) -> Array:
        table = np.zeros((self.count * (self.width + 1), self.monomials), complex)
        for slot, column, c, factor in self._entries:
            table[column, slot] = complex(c) * factor
        return table

    @cached_property
    def _in_balls(self) -> acb_mat:
        table = acb_mat(self.count * (self.width + 1), self.monomials)
        for slot, column, c, factor in self._entries:
            with ctx.workprec(c.bits() + 64):
                table[column, slot] = c * factor
        return table

    def __call__(self, points: Array) -> tuple[Array, Array]:
        """The values and the Jacobian at each point. With balls they are enclosures."""
        table = np.empty((self.monomials, len(points)), points.dtype)
        table[0], table[1 : self.width + 1] = 1, points.T
        for slots, left, right in self._levels:
            table[slots] = table[left] * table[right]
        if points.dtype == object:
            sums = np.array((self._in_balls * acb_mat(table.tolist())).tolist(), object)
        else:
            sums = self._in_doubles @ table
        sums = sums.T.reshape(len(points), self.count, self.width + 1)
        return sums[:, :, 0], sums[:, :, 1:]


def solve_each(matrices: Array, sides: Array) -> Array:
    """Approximate solutions of a stack of linear systems; NaN where a matrix is singular."""
    if matrices.dtype == object:
        pairs = zip(matrices.tolist(), sides.tolist(), strict=True)
        solved = [acb_mat(a).solve(acb_mat(b), nonstop=True, algorithm="approx") for a, b in pairs]
        return np.array([x.mid().tolist() for x in solved], object).reshape(sides.shape)
    try:
        return np.linalg.solve(matrices, sides)
    except np.linalg.LinAlgError:
        singular = np.linalg.slogdet(matrices)[0] == 0
        return np.linalg.solve(np.where(singular[:, None, None], np.nan, matrices), sides)


def sizes(points: Array) -> Array:
    """The largest modulus in each row, as a double."""
    largest: Array = np.abs(points.astype(complex, copy=False)).max(axis=-1)
    return largest
