"""The zeros and poles of a system with several inputs and outputs.

Numbers that are whole or short decimals are worked with exactly. The Smith-McMillan form of N/d
follows from the greatest common divisors of N's minors of each size. Those are the divisors of the
leading minors of a few random mixtures U N V (Kaltofen, Krishnamoorthy and Saunders, SIAM Journal
on Algebraic and Discrete Methods 8, 1987), and one elimination gives all the sizes at once.

Other numbers have lost the exact coincidences that make a zero. For them a minimal realisation is
deflated to one whose D is square and regular (Emami-Naeini and Van Dooren, Automatica 18, 1982).
"""

import math
from functools import reduce
from itertools import pairwise

import numpy as np
from flint import fmpq_poly
from scipy.linalg import eigvals, svd

from polyrepl import limits
from polyrepl.engine.algebra import ratios
from polyrepl.engine.algebra.ratio_matrices import RatioMatrix, collect
from polyrepl.engine.arrays import Array
from polyrepl.engine.control import staircase, uncertain
from polyrepl.engine.control.characteristic import transfer_parts
from polyrepl.engine.control.model import Model, require_real_and_finite
from polyrepl.engine.control.realisation import realised
from polyrepl.engine.control.transfer import precise_roots, roots_of
from polyrepl.engine.rounding import tolerance

_MIXTURES = 3
_MIXING_RANGE = 2**20
_LARGEST_EXACT_PENCIL = 16
_RANK_TOLERANCE = 1e-11  # of the norm of the scaled system matrix
_AT_INFINITY = 1e-7  # rounding splits a double root by about this much

PolyRows = list[list[fmpq_poly]]


def zeros_and_poles(matrix: RatioMatrix) -> tuple[Array, Array]:
    """Of a matrix of ratios, each as often as the Smith-McMillan form has it."""
    if matrix[0].size == 1:
        numerator, denominator = ratios.cancel(matrix[0].item(), matrix[1].item())
        return roots_of(numerator), roots_of(denominator)
    require_real_and_finite(*matrix[0].flat, *matrix[1].flat)
    tops, bottoms = map(_written, matrix)
    if tops is None or bottoms is None:
        return _by_realisation(matrix)
    common = reduce(lambda a, b: a * b // a.gcd(b), (p for row in bottoms for p in row))
    over = [
        [top * (common // bottom) for top, bottom in zip(*rows, strict=True)]
        for rows in zip(tops, bottoms, strict=True)
    ]
    zeros = poles = fmpq_poly([1])
    for factor in _invariant_factors(over):
        shared = factor.gcd(common)
        zeros, poles = zeros * (factor // shared), poles * (common // shared)
    return precise_roots(zeros), precise_roots(poles)


def invariant_zeros(model: Model) -> Array:
    """Where the system matrix [A - sI, B; C, D] loses rank. Hidden modes may be among them."""
    require_real_and_finite(*model)
    if model.shape == (1, 1) and (numerator := transfer_parts(model)[0]).degree() >= 0:
        return precise_roots(uncertain.centres(numerator))
    whole = np.block([[model.a, model.b], [model.c, model.d]])
    if 0 < min(whole.shape) <= max(whole.shape) <= _LARGEST_EXACT_PENCIL:
        slopes = np.pad(-np.eye(model.order), [(0, side) for side in model.shape])
        if (pencil := _written(np.stack([whole, slopes], axis=2))) is not None:
            return precise_roots(math.prod(_invariant_factors(pencil), start=fmpq_poly([1])))
    return _by_deflation(model)


def _written(matrix: Array) -> PolyRows | None:
    """The polynomials that the rows of coefficient arrays stand for, if all of them are known."""
    rows: PolyRows = [[] for _ in matrix]
    for row, entries in zip(rows, matrix, strict=True):
        for c in entries:
            numbers = [uncertain.as_written(x, tolerance(len(c))) for x in c.tolist()]
            known = [x for x in numbers if x is not None]
            if len(known) < len(numbers):
                return None
            row.append(fmpq_poly(known))
    return rows


def _invariant_factors(rows: PolyRows) -> list[fmpq_poly]:
    size, degree = min(len(rows), len(rows[0])), max(p.degree() for row in rows for p in row)
    limits.require("work", 100.0 * size**5 * (degree + 1) ** 2 + 1e4 * len(rows) * len(rows[0]))
    generator = np.random.default_rng(0)

    def mixed(lines: PolyRows) -> PolyRows:
        """`size` combinations of the lines, transposed."""
        weights = generator.integers(1, _MIXING_RANGE, (size, len(lines))).tolist()
        return [
            [sum(map(fmpq_poly.__mul__, across, row), fmpq_poly()) for row in weights]
            for across in zip(*lines, strict=True)
        ]

    minors = [_leading_minors(mixed(mixed(rows))) for _ in range(_MIXTURES)]
    divisors = [fmpq_poly([1])]
    for k in range(max(map(len, minors))):
        divisors.append(reduce(fmpq_poly.gcd, (found[k] for found in minors if k < len(found))))
    return [larger // smaller for smaller, larger in pairwise(divisors)]


def _leading_minors(rows: PolyRows) -> list[fmpq_poly]:
    """Those before the first that is zero, by Bareiss's elimination."""
    minors = [fmpq_poly([1])]
    while rows and not rows[0][0].is_zero():
        (pivot, *top), *rest = rows
        rows = [
            [(pivot * x - row[0] * y) // minors[-1] for x, y in zip(row[1:], top, strict=True)]
            for row in rest
        ]
        minors.append(pivot)
    return minors[1:]


def _by_realisation(matrix: RatioMatrix) -> tuple[Array, Array]:
    model, rates = realised(matrix)
    if not len(rates):
        return _by_deflation(model), eigvals(model.a)
    # An improper matrix is proper in w, for s = centre + 1/w. Infinity is then at w = 0.
    centre = np.e * (abs(eigvals(model.a)).max(initial=0) or 1.0)
    inner = np.array([1.0, centre]), np.array([0.0, 1.0])
    moved = (
        ratios.divide(*(ratios.compose_with_ratio(c, inner) for c in ratio))
        for ratio in zip(matrix[0].flat, matrix[1].flat, strict=True)
    )
    found = _by_deflation(realised(collect(moved, matrix[0].shape))[0])
    return centre + 1 / found[abs(found * centre) > _AT_INFINITY], eigvals(model.a)


def _by_deflation(model: Model) -> Array:
    for _ in range(2):
        model = _in_even_units(staircase.scaled(model)[0]).dual()
    floor = _RANK_TOLERANCE * max(np.linalg.norm(matrix) for matrix in model)
    model = _deflated(_deflated(model, floor).dual(), floor)
    if not (model.order and model.d.size):
        return np.asarray(eigvals(model.a))
    silent = svd(np.hstack([model.c, model.d]))[2][len(model.d) :].T
    found = eigvals(np.hstack([model.a, model.b]) @ silent, silent[: model.order])
    return np.asarray(found[np.isfinite(found)])


def _in_even_units(model: Model) -> Model:
    """With each output scaled to the size of A, which moves no zero."""
    sizes = np.linalg.norm(np.hstack([model.c, model.d]), axis=1, keepdims=True)
    units = (np.linalg.norm(model.a) or 1.0) / np.where(sizes > 0, sizes, 1)
    return model._replace(c=model.c * units, d=model.d * units)


def _deflated(model: Model, floor: float) -> Model:
    """A model with the same finite zeros, whose D has full row rank."""
    while True:
        a, b, c, d = model
        turn, values, _ = svd(d) if d.size else (np.eye(len(d)), np.zeros(0), None)
        rank = int((values > floor).sum())
        c, d = turn.T @ c, turn.T @ d
        blind = c[rank:]
        _, values, basis = svd(blind) if blind.size else (blind, np.zeros(0), blind)
        pinned = int((values > floor).sum())
        if not pinned:
            return Model(a, b, c[:rank], d[:rank])
        # The outputs without a direct term hold some states at 0, whose rates become outputs.
        a, b, c, d = Model(a, b, c[:rank], d[:rank]).in_basis(basis.T, basis)
        outputs = np.vstack([a[:pinned, pinned:], c[:, pinned:]]), np.vstack([b[:pinned], d])
        model = Model(a[pinned:, pinned:], b[pinned:], *outputs)
