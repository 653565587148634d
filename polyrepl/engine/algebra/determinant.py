"""Determinants and adjugates of polynomial matrices, right in every coefficient.

Scaled by a power of two, the stored matrix has integer coefficients, and so has its determinant.
The matrix is evaluated on a circle in ball arithmetic, and an inverse Fourier transform of the
determinants gives a ball around each coefficient. The precision doubles until every ball either
holds one integer or is narrow beside its own midpoint. So a small coefficient next to a huge one is
as accurate as the huge one, and a coefficient that is zero comes out as zero.

The points are the roots of unity turned by one radian. They are transcendental, so the matrix is
singular at none of them unless it is singular everywhere.

The exact determinant of rounded entries may have top coefficients that are only their rounding. To
see how much rounding a coefficient carries, each entry is nudged in a scattered complex direction
and the minor is computed again (Kenney and Laub's statistical condition estimate). The sum of the
moduli of its n! terms would be simpler, but would call the determinant of `hilb(8)` noise.
"""

from collections.abc import Callable
from functools import reduce

import numpy as np
from flint import acb, acb_mat, arb, ctx, fmpz_mat

from polyrepl import limits
from polyrepl.engine import dense
from polyrepl.engine.algebra.doubles import (
    integer_bits,
    integer_scale,
    narrowed,
    nearest_double,
    scaled_integer,
)
from polyrepl.engine.algebra.from_roots import from_roots
from polyrepl.engine.algebra.rounded import Rounded, stored, without_false_top
from polyrepl.engine.arrays import Array
from polyrepl.engine.rounding import envelope, require_finite, tolerance

_FIRST_PRECISION = 192
_SUBSTITUTED_ROWS, _SUBSTITUTED_TERMS = 5, 100  # up to here one integer determinant is quicker
_SETTLED_BITS = 80
_WELL_CONDITIONED = 1e10
_NUDGE = 2.0**-48  # relative
_NUDGES = 2  # both fall under a tenth of the typical change once in ten thousand times
_BALL_OPERATION = 100  # the cost of one, a machine word, in units of `limits.work`

# The largest characteristic polynomials that are computed exactly: about a second's worth.
_EXACT_REAL_COST = 1e10  # rows**4 * bits
_EXACT_COMPLEX_ROWS = 30


def determinant(entries: Array) -> Array:
    """Of a square object array of polynomials."""
    return rounded_determinant(entries).c


def adjugate(entries: Array) -> tuple[Array, Array]:
    """The transposed matrix of cofactors, and the determinant."""
    *cofactors, det = (minor.c for minor in rounded_adjugate(entries))
    return np.fromiter(cofactors, object).reshape(entries.shape), det


def rounded_determinant(entries: Array, *, measure: bool = False) -> Rounded:
    """`measure` asks for the rounding of every coefficient, even if the top one is beyond doubt."""
    return _with_rounding(entries, lambda matrix: [_exact_determinant(matrix)], measure)[0]


def rounded_adjugate(entries: Array, *, measure: bool = False) -> list[Rounded]:
    """The entries of the adjugate, row by row, and then the determinant."""
    return _with_rounding(entries, _exact_adjugate, measure)


def _with_rounding(
    entries: Array, minors: Callable[[Array], list[Array]], measure: bool
) -> list[Rounded]:
    exact = minors(entries)
    if len(entries) == 1:
        return [stored(c) if np.isfinite(c).all() else Rounded(c, abs(c)) for c in exact]
    is_wanted = measure or _top_in_doubt(entries, exact)
    sizes = [stored(c).size for c in entries.flat] if is_wanted else []
    if not any(size.any() for size in sizes):
        return [stored(c) for c in exact]
    carried = [envelope(c) for c in exact]
    angles = np.random.default_rng(0)
    for _ in range(_NUDGES):
        nudged = (
            c + _NUDGE * (size != 0) * c * np.exp(2j * np.pi * angles.random(len(c)))
            for c, size in zip(entries.flat, sizes, strict=True)
        )
        moved = minors(np.fromiter(nudged, object).reshape(entries.shape))
        for k, (c, other) in enumerate(zip(exact, moved, strict=True)):
            change = np.pad(other, (0, len(c)))[: len(c)] - c
            carried[k] = np.fmax(carried[k], abs(change) / _NUDGE)
    return [without_false_top(Rounded(c, size)) for c, size in zip(exact, carried, strict=True)]


def _top_in_doubt(entries: Array, minors: list[Array]) -> bool:
    """False if each top coefficient is far above the rounding of all the terms it could have."""
    if len(minors) == 1 and _has_regular_top(entries, len(minors[0]) - 1):
        return False
    rows = [reduce(dense.add, map(abs, row)) for row in entries]
    bounds = [reduce(np.convolve, rows)]
    if len(minors) > 1:
        without_one = [reduce(np.convolve, rows[:j] + rows[j + 1 :]) for j in range(len(rows))]
        bounds = without_one * len(rows) + bounds
    return any(
        c[-1] and not abs(c[-1]) > len(rows) * tolerance(len(c)) * bound[len(c) - 1]
        for c, bound in zip(minors, bounds, strict=True)
    )


def _has_regular_top(entries: Array, degree: int) -> bool:
    """Whether the top coefficient is the determinant of a well conditioned matrix of numbers."""
    for lines in (entries, entries.T):
        lengths = [max(map(len, line)) for line in lines]
        if sum(lengths) - len(lengths) == degree:
            pairs = zip(lines, lengths, strict=True)
            top = np.array([[c[-1] * (len(c) == length) for c in line] for line, length in pairs])
            return bool(np.linalg.cond(top) < _WELL_CONDITIONED)
    return False


def _exact_determinant(entries: Array) -> Array:
    if len(entries) == 1:
        return np.asarray(entries[0, 0])
    if (det := _by_substitution(entries)) is not None:
        return det
    return _interpolate(entries, len(entries), lambda matrix: [matrix.det()])[0]


def _by_substitution(entries: Array) -> Array | None:
    """Kronecker's way for a small real matrix: at a great power of two, digits are coefficients."""
    size = len(entries)
    if not 0 < size <= _SUBSTITUTED_ROWS:
        return None
    everything = np.concatenate(entries.ravel())
    is_plain = everything.dtype.kind == "f" and np.isfinite(everything).all()
    if not is_plain or len(everything) > _SUBSTITUTED_TERMS:
        return None
    scale = integer_scale(everything)
    whole = [[scaled_integer(x, scale) for x in c.tolist()] for c in entries.flat]
    # No coefficient exceeds the product of the rows' sums of moduli.
    width = size * sum(abs(x) for c in whole for x in c).bit_length() + 2
    values = [sum(x << (width * k) for k, x in enumerate(c)) for c in whole]
    rest, half, terms = int(fmpz_mat(size, size, values).det()), 1 << (width - 1), []
    while rest:
        digit = ((rest + half) & (2 * half - 1)) - half
        terms.append(nearest_double(digit, scale**size))
        rest = (rest - digit) >> width
    return dense.trim(np.array(terms or [0.0]))


def _exact_adjugate(entries: Array) -> list[Array]:
    size = len(entries)
    det = _exact_determinant(entries)
    if size == 1:
        return [np.ones(1), det]
    if size > 2 and det.any():
        return [*_interpolate(entries, size - 1, _adjugate_of_regular), det]
    limits.require("work", _BALL_OPERATION * size**6)
    return [*(_cofactor(entries, j, i) for i in range(size) for j in range(size)), det]


def characteristic_polynomial(matrix: Array) -> Array:
    """det(x*I - A): exact and rounded once, or from the eigenvalues if the matrix is large."""
    require_finite(matrix)
    size = len(matrix)
    limits.require("work", 30 * size**3)
    matrix = narrowed(matrix)
    if np.iscomplexobj(matrix):
        if size <= _EXACT_COMPLEX_ROWS:
            pencil = (dense.trim(np.array([-a, i == j])) for (i, j), a in np.ndenumerate(matrix))
            return _exact_determinant(np.fromiter(pencil, object).reshape(size, size))
    elif size**4 * integer_bits(matrix) <= _EXACT_REAL_COST:
        scale = integer_scale(matrix)
        integers = fmpz_mat([[scaled_integer(x, scale) for x in row] for row in matrix.tolist()])
        terms = enumerate(integers.charpoly().coeffs())
        return np.array([nearest_double(int(c), scale ** (size - k)) for k, c in terms])
    return from_roots(np.linalg.eigvals(matrix))


def _cofactor(entries: Array, row: int, column: int) -> Array:
    minor = _exact_determinant(np.delete(np.delete(entries, row, axis=0), column, axis=1))
    return 0 - minor if (row + column) % 2 else minor


def _adjugate_of_regular(matrix: acb_mat) -> list[acb]:
    adjugate = matrix.inv(nonstop=True) * matrix.det()
    size = matrix.nrows()
    return [adjugate[i, j] for i in range(size) for j in range(size)]


def _interpolate(entries: Array, order: int, minors: Callable[[acb_mat], list[acb]]) -> list[Array]:
    """The polynomials whose values `minors` gives: determinants of `order` rows of the matrix."""
    size = len(entries)
    everything = np.concatenate(entries.ravel())
    require_finite(everything)
    scale, is_real = integer_scale(everything), not everything.imag.any()
    degrees = np.array([len(c) - 1 for c in entries.flat]).reshape(size, size)
    count = int(min(degrees.max(axis=0).sum(), degrees.max(axis=1).sum())) + 1
    limits.require("degree", count - 1)
    precision = _FIRST_PRECISION
    while True:
        limits.require("work", _BALL_OPERATION * count * (size + 10) * size**2 * precision / 64)
        limits.require("bits", count * size**2 * precision)
        with ctx.workprec(precision):
            turns = [acb(0, k).exp() for k in range(count)]
            samples = [_sample(c, scale, turns) for c in entries.flat]
            values = [minors(acb_mat(size, size, point)) for point in zip(*samples, strict=True)]
            results = [
                _coefficients(series, turns, scale**order, is_real)
                for series in zip(*values, strict=True)
            ]
        if not any(np.isnan(c).any() for c in results):
            return [dense.trim(narrowed(c)) for c in results]
        precision *= 2


def _sample(c: Array, scale: int, turns: list[acb]) -> list[acb]:
    terms = [acb(x) * scale * turn for x, turn in zip(c.tolist(), turns, strict=False)]
    if len(terms) == 1:
        return terms * len(turns)
    return acb.dft(terms + [acb(0)] * (len(turns) - len(terms)))


def _coefficients(values: tuple[acb, ...], turns: list[acb], scale: int, is_real: bool) -> Array:
    """Nan for each coefficient that this precision leaves in doubt."""
    balls = [c / turn for c, turn in zip(acb.dft(values, inverse=True), turns, strict=True)]
    return np.array(
        [complex(_settled(c.real, scale), 0 if is_real else _settled(c.imag, scale)) for c in balls]
    )


def _settled(integer: arb, scale: int) -> float:
    """The integer in a ball, over `scale`."""
    only = integer.unique_fmpz()
    if only is not None:
        return nearest_double(int(only), scale)
    if not integer.is_finite() or integer.rel_accuracy_bits() < _SETTLED_BITS:
        return np.nan
    mantissa, exponent = map(int, integer.mid().man_exp())
    return nearest_double(mantissa << max(exponent, 0), scale << max(-exponent, 0))
