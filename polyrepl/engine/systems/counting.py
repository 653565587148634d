"""How many solutions a system has, and of which multiplicities, from its image modulo a prime.

The monomials that a Gröbner basis cannot reduce span the polynomials modulo the equations. They
are finite in number unless a curve of solutions exists. Multiplying by a linear form is a matrix
on them, whose eigenvalues are the form's values at the solutions, each as often as its multiplicity
(Cox, Little and O'Shea, Using Algebraic Geometry, chapter 2).

The count is that over the complex numbers unless the prime divides one of a few integers that the
system determines, so it is not a proof. No box rests on it.
"""

import random
from collections import Counter
from collections.abc import Sequence

import numpy as np
from flint import fmpz, nmod_mat

from polyrepl.engine.systems.equations import Equation
from polyrepl.engine.systems.groebner import PRIME, Ideal, OverBudgetError, Row
from polyrepl.errors import PolyreplError

_BUDGET = 6e9  # operations on residues: about half a minute


def multiplicities(equations: Sequence[Equation], simple: int) -> Counter[int] | None:
    """The number of solutions of each multiplicity; None if it costs too much to say.

    `simple` solutions are known already. A curve of solutions is an error.
    """
    ideal = Ideal(len(equations), _BUDGET)
    units = [ideal.packed(row) for row in np.eye(len(equations), dtype=int).tolist()]
    try:
        ideal.generate([row for e in equations if (row := _image(e, ideal)).monomials])
        standard = _standard_monomials(ideal, units)
        if len(standard) == simple:
            return +Counter({1: simple})
        return _of_eigenvalues(ideal, standard, units)
    except OverBudgetError:
        return None


def _image(equation: Equation, ideal: Ideal) -> Row:
    i = int(fmpz(PRIME - 1).sqrtmod(PRIME))
    terms = {ideal.packed(monomial): (a + i * b) % PRIME for monomial, (a, b) in equation.items()}
    monomials = sorted(filter(terms.get, terms), reverse=True)
    return Row(monomials, np.array([terms[m] for m in monomials], np.int64))


def _standard_monomials(ideal: Ideal, units: list[int]) -> list[int]:
    if ideal.reducer(0):
        return []
    leads = [np.flatnonzero(ideal.exponents(g.monomials[0])) for g in ideal.basis]
    if len({int(used[0]) for used in leads if len(used) == 1}) < len(units):
        raise PolyreplError(
            "the solutions are not isolated: a whole curve of them exists",
            hint="the equations depend on each other, or share a factor, which gcd finds",
        )
    found, level = [], {0}
    while level:
        found += sorted(level)
        level = {m + unit for m in level for unit in units if not ideal.reducer(m + unit)}
    return found


def _of_eigenvalues(ideal: Ideal, standard: list[int], units: list[int]) -> Counter[int]:
    if not standard:
        return Counter()
    ideal.spend(float(len(standard)) ** 3)
    form = Row(units, np.array(random.Random(0).sample(range(1, PRIME), len(units))))
    monomials, remainders = ideal.reduced([form.times(m) for m in standard], {})
    places = {monomial: k for k, monomial in enumerate(standard)}
    matrix = np.zeros((len(standard), len(standard)), np.int64)
    matrix[:, [places[m] for m in monomials]] = remainders
    _, factors = nmod_mat(matrix.tolist(), PRIME).charpoly().factor_squarefree()
    counts: Counter[int] = Counter()
    for factor, multiplicity in factors:
        counts[multiplicity] += factor.degree()
    return counts
