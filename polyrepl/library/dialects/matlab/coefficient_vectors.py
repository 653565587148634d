"""The polynomial functions that only MATLAB or Octave has."""

import numpy as np

from polyrepl import limits
from polyrepl.engine.algebra import ratios
from polyrepl.engine.algebra.divisors import gcd
from polyrepl.engine.algebra.doubles import narrowed
from polyrepl.engine.arrays import Array
from polyrepl.engine.polynomial_eigenvalues import polynomial_eigensystem
from polyrepl.engine.rounding import require_finite
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Count, Omitted, Real, Square, Vector
from polyrepl.library.declare import Call, builtin
from polyrepl.library.polynomials.operands import Descending, trimmed
from polyrepl.values.plain import EMPTY, describe


@builtin("e = polyeig(A0, A1, ..., Ap)", "[X, e, s] = polyeig(A0, A1, ..., Ap)", see=["roots"])
def polyeig(call: Call, first: Square, *others: Square) -> Array | tuple[Array, Array, Array]:
    """The numbers e for which A0 + e*A1 + ... + e^p*Ap is singular.

    The columns of X are null vectors of length 1, and s holds the eigenvalues' condition numbers.
    A singular Ap gives infinite eigenvalues. One matrix gives its own eigenvalues.

    --> polyeig(diag([2 6]), diag([-3 -5]), eye(2, 2))
    """
    if any(a.shape != first.shape for a in others):
        raise PolyreplError("the matrices must all have one size")
    if first.size == 0:
        return EMPTY if call.nargout < 2 else (EMPTY, EMPTY, EMPTY)
    pages = np.array([first, *(others or [-np.eye(len(first))])])
    require_finite(pages)
    values, vectors, conditions = polynomial_eigensystem(pages)
    column = narrowed(values)[:, None]
    return column if call.nargout < 2 else (narrowed(vectors), column, conditions[:, None])


@builtin("[num, den] = padecoef(T)", "[num, den] = padecoef(T, n)", see=["pade"])
def padecoef(delay: Real, n: Count = 1) -> tuple[Array, Array]:
    """Padé's approximant of order n to the delay exp(-T*s), with the highest powers first.

    --> [num, den] = padecoef(1, 2)
    """
    from polyrepl.engine.pade import delay_denominator

    if not 0 <= delay < np.inf:
        raise PolyreplError(f"the delay must be finite, from 0; not {describe(delay)}", argument=1)
    denominator = delay_denominator(delay, n)
    if not np.isfinite(denominator).all():
        raise PolyreplError("a coefficient is beyond the range of doubles")
    return denominator * (-1.0) ** np.arange(n, -1, -1) + 0.0, denominator


@builtin("polyreduce(c)", see=["polyval"])
def polyreduce(c: Descending) -> Array:
    """Coefficients, highest power first, without their leading zeros.

    --> polyreduce([0 0 1 2 0])
    """
    _require_some(c)
    return trimmed(c)[::-1]


def _require_some(c: Array) -> None:
    if len(c) == 0:
        raise PolyreplError("wants at least one coefficient", argument=1)


@builtin("polygcd(a, b)", see=["gcd", "deconv"])
def polygcd(a: Descending, b: Descending) -> Array:
    """The greatest common divisor of two vectors of coefficients, as gcd finds it.

    --> polygcd([1 -3 2], [1 0 -1])
    """
    require_finite(a, b)
    return gcd([trimmed(a), trimmed(b)])[::-1]


@builtin("polyaffine(c, mu)", see=["polyfit", "polyval"])
def polyaffine(c: Descending, mu: Vector) -> Array:
    """The coefficients in x of a polynomial in (x - mu(1))/mu(2), as polyfit gives it.

    --> polyaffine([1 2 3], [1 2])
    """
    if len(mu) != 2 or mu[1] == 0:
        raise PolyreplError("mu must be a centre, and a scale that is not 0", argument=2)
    composed = ratios.compose(trimmed(c), np.array([-mu[0], 1]) / mu[1])
    return np.pad(composed, (0, max(0, len(c) - len(composed))))[::-1]


@builtin("[e, order] = mpoles(p)", "[e, order] = mpoles(p, tolerance, reorder)", see=["residue"])
def mpoles(p: Vector, tolerance: Real | Omitted = 0.001, reorder: bool = True) -> tuple[Array, ...]:
    """For each of p(order), its count among the poles that agree to a relative tolerance.

    The poles are grouped, and come by descending magnitude unless reorder is false.

    --> [e, order] = mpoles([2 3 1 1 2])
    """
    limits.require("work", 100 * len(p) ** 2)
    share = tolerance if isinstance(tolerance, float) else 0.001
    left = np.argsort(-abs(p), kind="stable") if reorder else np.arange(len(p))
    counts: list[float] = []
    order: list[float] = []
    while len(left):
        is_near = abs(p[left] - p[left[0]]) < share * (abs(p[left[0]]) or 1)
        is_near[0] = True
        counts += range(1, is_near.sum() + 1)
        order += (left[is_near] + 1).tolist()
        left = left[~is_near]
    return np.array(counts, float)[:, None], np.array(order, float)[:, None]


@builtin("polyout(c)", "text = polyout(c, name)", see=["polynom", "poly"])
def polyout(call: Call, c: Vector, name: str = "s") -> str | None:
    """Print coefficients, highest power first, as a polynomial on one line.

    --> polyout([1 -2.5 0 3], "x")
    """
    _require_some(c)
    text = ""
    for k, term in enumerate(c.tolist()):
        if k:
            text += f"*{name}^{len(c) - k} {'-' if term.real < 0 else '+'} "
            term = -term if term.real < 0 else term
        text += f"{term.real + 0:.5g}" + (f"{term.imag:+.5g}i" if term.imag else "")
    if call.nargout:
        return text
    call.runtime.write_lines([text])
    return None
