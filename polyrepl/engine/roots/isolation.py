"""Every root in a tiny disc of its own, by the cheapest means that proves it.

Guess in doubles, and take a proving Newton step from each guess. If that gives n disjoint discs,
each holds one root, and the work is done. Otherwise split off multiple roots exactly, and raise
the precision for the roots that are still open.
"""

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.roots.aberth import guess_roots
from polyrepl.engine.roots.coefficients import IntegerPolynomial, scaled_high, zero_root_count
from polyrepl.engine.roots.located import Located, touching_pairs
from polyrepl.engine.roots.newton import APART, Step, newton_steps

_OPERATIONS_A_PAIR = 50
_NEWTON_STEPS = 3
# A step is tried again if its radius, relative to the guess, was below this.
_PROMISING = 2.0**-10


def locate(c: Array) -> Located:
    """The distinct roots of a non-zero polynomial with checked coefficients, in no order."""
    zeros = zero_root_count(c)
    parts = [Located.at_zero(1).repeated(zeros)] if zeros else []
    if len(c) - zeros > 1:
        parts.append(_nonzero_roots(c[zeros:]))
    return Located.joined(parts)


def locate_exact(p: IntegerPolynomial) -> Located:
    """The same for integer coefficients, with no root at 0."""
    from polyrepl.engine.roots.squarefree import squarefree_factors

    return _roots_of_factors(squarefree_factors(p))


def locate_near(c: Array, point: complex, count: int) -> Located | None:
    """Only the roots whose guesses lie nearest the point, if doubles prove them all to be simple.

    The proof of `newton` holds on any circle up to 2^-51 of the root, so each root is alone in its
    disc, and between the two doubles around it, wherever the other roots are.
    """
    zeros = zero_root_count(c)
    if len(c) - zeros <= count:
        return None
    attempt = _Attempt(IntegerPolynomial.from_doubles(c[zeros:]), c[zeros:], True, (point, count))
    if attempt.done.sum() < count:
        return None
    found = attempt.located().take(attempt.done)
    return Located.joined([found, Located.at_zero(min(zeros, 1)).repeated(zeros)])


def _nonzero_roots(c: Array) -> Located:
    attempt = _Attempt(IntegerPolynomial.from_doubles(c), c, exact=True)
    if not attempt.done.all():
        from polyrepl.engine.roots.squarefree import squarefree_factors

        factors = squarefree_factors(attempt.polynomial)
        if any(multiplicity > 1 for _, multiplicity in factors):
            return _roots_of_factors(factors)
    return attempt.finish()


def _roots_of_factors(factors: list[tuple[IntegerPolynomial, int]]) -> Located:
    return Located.joined(
        _Attempt(factor, *factor.to_doubles()).finish().repeated(multiplicity)
        for factor, multiplicity in factors
    )


class _Attempt:
    """What doubles can do for a polynomial. `c` is a multiple of it, or only near one.

    With `near`, a point and a count, only so many guesses nearest the point are tried.
    """

    def __init__(
        self,
        polynomial: IntegerPolynomial,
        c: Array,
        exact: bool,
        near: tuple[complex, int] | None = None,
    ) -> None:
        degree = len(c) - 1
        limits.require("work", _OPERATIONS_A_PAIR * degree**2)
        self.polynomial = polynomial
        self.done = np.zeros(degree, bool)
        with np.errstate(all="ignore"):
            guesses, self._exponents = guess_roots(c)
            offsets, errors = np.zeros_like(guesses), np.zeros(degree)
            self._steps = Step(guesses, offsets, errors, self.done.copy(), self.done.copy())
            if exact:
                chosen = np.flatnonzero(self._exponents == 0)
                if near is not None:
                    chosen = chosen[np.argsort(np.abs(guesses[chosen] - near[0]))[: near[1]]]
                self._polish(scaled_high(c), chosen)
                self._accept()

    def _polish(self, c: Array, chosen: Array) -> None:
        for _ in range(_NEWTON_STEPS):
            if not len(chosen):
                return
            new = newton_steps(c, self._steps.value[chosen])
            promising = new.error < _PROMISING * np.abs(new.value)
            for field, update in zip(self._steps, new, strict=True):
                field[chosen[promising]] = update[promising]
            chosen = chosen[promising & ~new.tight]

    def _accept(self) -> None:
        steps = self._steps
        self.done = steps.tight & steps.inexact
        for i in np.flatnonzero(steps.tight & ~steps.inexact):
            if self.polynomial.vanishes_at(complex(steps.value[i])):
                steps.offset[i], steps.error[i], self.done[i] = 0, 0, True
        for pair in touching_pairs(steps.value, APART * np.abs(steps.value)):
            self.done[list(pair)] = False

    def finish(self) -> Located:
        """All the roots, provided that they are simple."""
        if self.done.all():
            found = self.located()
        else:
            from polyrepl.engine.roots.multiprecision import settle

            with np.errstate(all="ignore"):
                found = settle(self.polynomial, self._steps, self._exponents, self.done)
        if any(self.polynomial.imag):
            return found._replace(real=(found.radius == 0) & (found.value.imag == 0))
        return _with_exact_conjugates(found)

    def located(self) -> Located:
        """The discs, which are proved where `done`."""
        value, offset, error, _, _ = self._steps
        radius = (np.abs(offset) + error) * (1 + 2.0**-48)
        # A real value is the centre of a disc with one root, which must be its own conjugate.
        real = value.imag == 0
        return Located(value, radius, real, np.sign(offset.real), np.ones(len(value), int))


def _with_exact_conjugates(found: Located) -> Located:
    """The lower half-plane replaced by the mirror image of the upper."""
    upper = found.take(~found.real & ~np.signbit(found.value.imag))
    return Located.joined([found.take(found.real), upper, upper._replace(value=upper.value.conj())])
