import random
from fractions import Fraction

import numpy as np
import pytest

from polyrepl.engine.intervals import Disc, Interval, enclose
from polyrepl.engine.intervals.sets import is_inside
from tests.engine.intervals.samples import holds, intervals, point_in

WHOLE = np.arange(1.0, 13).reshape(3, 4)


@pytest.mark.parametrize("unit", [1, 1 + 2j])
@pytest.mark.parametrize(
    "compute",
    [
        lambda a: np.concatenate([a, WHOLE], axis=1),
        lambda a: np.where(WHOLE > 4, a, 0),
        lambda a: np.append(a[0], 7),
        lambda a: np.zeros_like(a, shape=5),
        lambda a: np.ones_like(a),
        lambda a: np.convolve(a[0], WHOLE[:, 1]),
        lambda a: np.pad(a[0], (1, 2)),
        lambda a: WHOLE - a[::-1] * np.float64(2),
        lambda a: WHOLE.T @ a,
        lambda a: a @ WHOLE[0],
        lambda a: a.sum(1),
        lambda a: a[:, :0].sum(1),
        lambda a: np.prod(a[0]),
        lambda a: a.cumsum(1),
        lambda a: a.cumprod(0),
        lambda a: a ** np.arange(4),
        lambda a: a.reshape(2, 6, order="F").T,
    ],
)
def test_exact_computations_match_numpy(compute, unit):
    result, expected = compute(enclose(WHOLE * unit)), compute(WHOLE * unit)
    assert result.shape == np.shape(expected)
    assert (result == expected).all()


def test_assignment_writes_both_bounds_and_leaves_the_source_alone():
    source = np.ones(3)
    x = enclose(source)
    x[1:] += Interval(0, 1)
    assert (x.lo.tolist(), x.hi.tolist(), source.tolist()) == ([1, 1, 1], [1, 2, 2], [1, 1, 1])


def test_intervals_are_never_silently_narrowed():
    x = enclose(np.ones(2))
    with pytest.raises(TypeError):
        np.asarray(x)
    with pytest.raises(TypeError):
        x[0] = Disc(1j, 1)


def test_convolution_and_matrix_product_enclose_at_every_magnitude():
    rng = random.Random(0)
    for seed in range(15):
        x, y = intervals(seed, 6), intervals(seed + 50, 6)
        a, b = (np.array([point_in(entry, rng) for entry in v]) for v in (x, y))
        assert all(map(holds, np.convolve(x, y), np.convolve(a, b)))
        exact = a.reshape(2, 3) @ b.reshape(3, 2)
        assert all(map(holds, (x.reshape(2, 3) @ y.reshape(3, 2)).ravel(), exact.ravel()))


@pytest.mark.parametrize("scale", [1.0, 1e-160, 1e150])
@pytest.mark.parametrize("radius", [0, 1e-3])
def test_large_matrix_products_enclose(scale, radius):
    a, b = np.random.default_rng(0).normal(size=(2, 110, 110)) * scale
    x = Interval.around(a, radius * scale)
    product = x @ b
    for k in range(0, 110, 11):
        row = np.where(b[:, k] > 0, x.hi[k], x.lo[k])
        exact = sum(Fraction(p) * Fraction(q) for p, q in zip(row, b[:, k], strict=True))
        assert holds(product[k, k], exact)


def test_large_products_of_whole_numbers_stay_points():
    a = np.random.default_rng(0).integers(-99, 99, size=(110, 110))
    assert (enclose(a) @ a == a @ a).all()
    assert is_inside(a @ a * 1j, enclose(a * 1j) @ a).all()
