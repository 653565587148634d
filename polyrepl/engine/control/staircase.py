"""What the inputs reach and the outputs show, by orthogonal changes of basis.

The staircase form (Van Dooren, IEEE Transactions on Automatic Control 26, 1981) compresses B, and
then each new block of A below the diagonal, by a QR factorisation with pivoting. Householder's
reflections fix the signs, and they are the ones that Scilab prints.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.linalg import lapack, matrix_balance, qr, rq

from polyrepl.engine.arrays import Array
from polyrepl.engine.control.model import Model, require_order, require_real_and_finite
from polyrepl.engine.floating import EPSILON

# A block counts as zero below this share of the matrix that it is in.
RANK_TOLERANCE = EPSILON**0.5
MINIMAL_TOLERANCE = 1e-12  # for dropping states unasked
_ROTATION_NOISE = 4 * EPSILON


class Staircase(NamedTuple):
    """`a` and `b` are in the new basis, whose first `reached` columns are controllable."""

    basis: Array
    steps: list[int]
    a: Array
    b: Array

    @property
    def reached(self) -> int:
        return sum(self.steps)


def staircase(a: Array, b: Array, tolerance: float) -> Staircase:
    require_real_and_finite(a, b)
    require_order(len(a) ** (4 / 3))
    order, size = len(a), np.linalg.norm(a)
    basis, a, b = np.eye(order), a.copy(), b.copy()
    block, floor = b, tolerance * np.linalg.norm(b)
    steps: list[int] = []
    while block.size:
        (packed, scales), upper, pivots = qr(block, mode="raw", pivoting=True)
        rank, done = int((abs(np.diag(upper)) > floor).sum()), sum(steps)
        if not rank:
            break
        padded = np.pad(packed[:, :rank], ((0, 0), (0, len(block) - rank)))
        turn = lapack.dorgqr(padded, scales[:rank])[0]
        a[done:, done:] = turn.T @ a[done:, done:]
        a[:, done:], basis[:, done:] = a[:, done:] @ turn, basis[:, done:] @ turn
        block[:] = 0
        block[:rank, pivots] = upper[:rank]
        steps.append(rank)
        block, floor = a[done + rank :, done : done + rank], tolerance * size
    is_mixed = _mixed(basis)
    return Staircase(basis, steps, _flushed(a, is_mixed | is_mixed[:, None], size), b)


def _mixed(basis: Array) -> Array:
    """Which new states are made of several old ones."""
    return np.asarray(np.count_nonzero(basis, axis=0) > 1)


def _flushed(matrix: Array, where: Array, size: Array | np.floating) -> Array:
    """With zeros for what is only a rotation's rounding, which would move an integrator off 0."""
    return np.where(where & (abs(matrix) < _ROTATION_NOISE * size), 0.0, matrix)


def triangular(form: Staircase) -> Staircase:
    """With each step of A an upper triangle."""
    basis, a, b = form.basis.copy(), form.a.copy(), form.b.copy()
    ends = np.cumsum([0, *form.steps]).tolist()
    levels = [slice(*pair) for pair in pairwise(ends)]
    for upper, lower in reversed(list(pairwise(levels))):
        step, turn = rq(a[lower, upper])
        a[upper], b[upper] = turn @ a[upper], turn @ b[upper]
        a[:, upper], basis[:, upper] = a[:, upper] @ turn.T, basis[:, upper] @ turn.T
        a[lower, upper] = step
    is_mixed = _mixed(basis)
    a = _flushed(a, is_mixed | is_mixed[:, None], np.linalg.norm(a))
    return Staircase(basis, form.steps, a, b)


def input_rotation(form: Staircase) -> Array:
    """The V for which the step of B*V is an upper triangle."""
    return np.asarray(rq(form.b[: form.steps[0]])[1].T if form.steps else np.eye(form.b.shape[1]))


def controllable(model: Model, tolerance: float) -> tuple[Model, Array]:
    """The part that the inputs reach, and the matrix that takes a state to its states."""
    form = triangular(staircase(model.a, model.b, tolerance))
    kept, basis = form.reached, form.basis[:, : form.reached]
    c = _flushed(model.c @ basis, _mixed(basis), np.linalg.norm(model.c, axis=1, keepdims=True))
    return Model(form.a[:kept, :kept], form.b[:kept], c, model.d), basis.T


def observable(model: Model, tolerance: float) -> tuple[Model, Array]:
    dual, projection = controllable(model.dual(), tolerance)
    return dual.dual(), projection


def minimal(model: Model, tolerance: float) -> tuple[Model, Array]:
    shown, first = observable(model, tolerance)
    # What the projection leaves of an input is measured against all that the input had.
    is_left = np.linalg.norm(shown.b, axis=0) > tolerance * np.linalg.norm(model.b, axis=0)
    shown = shown._replace(b=shown.b * is_left)
    reached, second = controllable(shown, tolerance)
    return reached, second @ first


def scaled(model: Model) -> tuple[Model, Array]:
    """With the states in units, powers of two, that make the couplings as even as they can be."""
    require_real_and_finite(*model)
    order = model.order
    whole = np.zeros((order + 1, order + 1))
    whole[:order, :order] = model.a - np.diag(np.diag(model.a))
    whole[:order, order], whole[order, :order] = abs(model.b).sum(1), abs(model.c).sum(0)
    units = matrix_balance(whole, permute=False, separate=True)[1][0]
    units = units[:order] / units[order]
    a = model.a * units / units[:, None]
    return Model(a, model.b / units[:, None], model.c * units, model.d), units


def safely_minimal(model: Model) -> tuple[Model, Array]:
    """As `minimal`, but no state goes only because its units are small."""
    even, units = scaled(model)
    least, projection = minimal(even, MINIMAL_TOLERANCE)
    plain = minimal(model, MINIMAL_TOLERANCE)
    return plain if plain[0].order == least.order else (least, projection / units)


def controller_form(a: Array, b: Array) -> tuple[Array, Array, Array, list[int]]:
    """A and B as chains of integrators, the basis that makes them so, and the chains' lengths."""
    form = triangular(staircase(a, b, RANK_TOLERANCE))
    ends = np.cumsum([0, *form.steps])
    unit = np.eye(len(a))
    chains: list[list[Array]] = []
    for start, stop in zip(ends[-2::-1], ends[:0:-1], strict=True):
        for chain in chains:
            chain.insert(0, chain[0] @ form.a)
        chains += [[row] for row in unit[start : stop - len(chains)]]
    rows = np.array([row for chain in chains for row in chain] + list(unit[form.reached :]))
    rows = rows.reshape(a.shape)
    inverse = np.linalg.inv(rows)
    new_a, new_b = rows @ form.a @ inverse, rows @ form.b
    lengths = [len(chain) for chain in chains]
    for row in set(range(form.reached)) - set(np.cumsum([0, *lengths]).tolist()):
        new_a[row], new_b[row] = unit[row - 1], 0
    return new_a, new_b, form.basis @ inverse, lengths
