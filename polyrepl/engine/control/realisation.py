"""From a transfer function, or from zeros and poles, to matrices."""

from functools import reduce

import numpy as np
from scipy.linalg import matrix_balance

from polyrepl import limits
from polyrepl.engine import dense
from polyrepl.engine.algebra import ratios
from polyrepl.engine.algebra.divisors import lcm
from polyrepl.engine.algebra.from_roots import from_roots
from polyrepl.engine.algebra.ratio_matrices import RatioMatrix
from polyrepl.engine.arrays import Array
from polyrepl.engine.control import staircase
from polyrepl.engine.control.characteristic import transfer_parts
from polyrepl.engine.control.model import Model, beside, product, require_order
from polyrepl.engine.control.uncertain import rounded
from polyrepl.errors import PolyreplError

_KEPT = 1e-10  # of each coefficient
_LARGEST_TURNED = 20  # the check is exact, and so slow beyond this order


def controller_companion(numerators: Array, denominator: Array) -> tuple[Model, Array]:
    """A matrix of polynomials over one denominator, with a companion block for all the inputs.

    With it comes the polynomial part: a matrix for each power from the first up.
    """
    (outputs, inputs), order = numerators.shape, len(denominator) - 1
    require_order(order * inputs)
    terms = max(max(map(len, numerators.flat)) - order, 1)
    limits.require("elements", float(terms + order) * numerators.size)
    kind = np.result_type(denominator, *numerators.flat)
    rest, whole = (np.zeros((count, outputs, inputs), kind) for count in (order, terms))
    with np.errstate(all="ignore"):
        monic = denominator / denominator[-1]
        for (i, j), numerator in np.ndenumerate(numerators):
            quotient, remainder = dense.divide(numerator / denominator[-1], monic)
            whole[: len(quotient), i, j] = quotient
            rest[: len(remainder), i, j] = remainder[:order]
    if not all(np.isfinite(part).all() for part in (monic, rest, whole)):
        raise PolyreplError("the coefficients overflow when the denominator is made monic")
    a, b = np.eye(order, k=1, dtype=kind), np.zeros((order, 1))
    a[-1:], b[-1:] = 0.0 - monic[:-1], 1.0
    c = rest.transpose(1, 0, 2).reshape(outputs, order * inputs)
    unit = np.eye(inputs)
    return Model(np.kron(a, unit) + 0.0, np.kron(b, unit), c, whole[0]), whole[1:]


def realised(matrix: RatioMatrix, tolerance: float | None = None) -> tuple[Model, Array]:
    """Scilab's minimal realisation, and the polynomial part.

    Each column is a companion form over its common denominator. B and C share the gain, A is
    balanced, and the staircase form of the outputs drops what they do not show.
    """
    columns, rates = [], []
    for tops, bottoms in zip(matrix[0].T, matrix[1].T, strict=True):
        column, rate = controller_companion(*_over_one_denominator(tops, bottoms))
        columns.append(column)
        rates.append(rate)
    longest = max(map(len, rates))
    rates = [np.pad(rate, ((0, longest - len(rate)), (0, 0), (0, 0))) for rate in rates]
    model = reduce(beside, columns)
    if model.order and not any(map(np.iscomplexobj, model)):
        share = np.sqrt(abs(model.c).sum(axis=1 if len(model.c) == 1 else 0).max()) or 1.0
        basis = matrix_balance(model.a)[1]
        model = model._replace(b=model.b * share, c=model.c / share)
        model = model.in_basis(basis, np.divide(1, basis.T, where=basis.T != 0, out=0 * basis))
        model = _observed(model, tolerance)
    return model, np.concatenate(rates, axis=2)


def _over_one_denominator(tops: Array, bottoms: Array) -> tuple[Array, Array]:
    lowest = [ratios.cancel(top, bottom) for top, bottom in zip(tops, bottoms, strict=True)]
    common, quotients = lcm([bottom for _, bottom in lowest])
    numerators = np.empty((len(tops), 1), object)
    for k, quotient in enumerate(quotients):
        numerators[k, 0] = dense.multiply(lowest[k][0], quotient)
    return numerators, common


def _observed(model: Model, tolerance: float | None) -> Model:
    if tolerance is not None:
        return staircase.observable(model, tolerance)[0]
    # One column in lowest terms has no state to spare. Several may share poles.
    least = model if model.shape[1] == 1 else staircase.safely_minimal(model)[0]
    plain = staircase.observable(model, staircase.MINIMAL_TOLERANCE)[0]
    is_sound = plain.order == least.order and (model.shape[1] > 1 or leads_back(plain, model))
    return plain if is_sound else least


def leads_back(turned: Model, model: Model) -> bool:
    """A rotation rounds every entry by the size of the largest, which can swamp a slow pole."""
    if 0 in model.shape or model.order > _LARGEST_TURNED:
        return False
    ours, theirs = (
        transfer_parts(m.channel(0, 0)._replace(d=np.zeros((1, 1)))) for m in (turned, model)
    )
    pairs = zip(map(rounded, ours), map(rounded, theirs), strict=True)
    return all(len(p) == len(q) and (abs(p - q) <= _KEPT * abs(q)).all() for p, q in pairs)


def cascade(zeros: Array, poles: Array, gain: float) -> Model:
    """Sections of first and second order in a row, so that no pole is rounded into coefficients.

    There must be no more zeros than poles, and both must be real or in conjugate pairs.
    """
    require_order(poles.size)
    real_zeros, real_poles = ([x.real for x in r.tolist() if not x.imag] for r in (zeros, poles))
    zero_pairs, pole_pairs = (
        [[x, x.conjugate()] for x in r.tolist() if x.imag > 0] for r in (zeros, poles)
    )
    while len(pole_pairs) < len(zero_pairs):
        pole_pairs.append([real_poles.pop(), real_poles.pop()])
    sections = [([real_zeros.pop(0)] if real_zeros else [], [pole]) for pole in real_poles]
    for pair in pole_pairs:
        count = 0 if zero_pairs else 2
        sections.append((real_zeros[:count] or (zero_pairs.pop(0) if zero_pairs else []), pair))
        del real_zeros[:count]
    model = reduce(product, (_section(*s) for s in sections), Model.static(np.ones((1, 1))))
    return model._replace(c=gain * model.c + 0.0, d=gain * model.d + 0.0)


def _section(zeros: list[complex], poles: list[complex]) -> Model:
    order = len(poles)
    below = from_roots(np.array(poles)).real
    top = np.pad(from_roots(np.array(zeros)).real, (0, order - len(zeros)))
    rest = (top - top[-1] * below)[-2::-1]
    if order == 1:
        return Model(np.array([poles]), np.ones((1, 1)), rest[None], top[None, -1:])
    size = abs(below[0]) ** 0.5 or 1.0
    a = np.array([[0.0 - below[1], 0.0 - below[0] / size], [size, 0.0]])
    return Model(a, np.eye(2, 1), rest[None] / [1, size], top[None, -1:])
