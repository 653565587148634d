import math
import random
from collections import Counter

import numpy as np
import pytest
from flint import fmpq, fmpq_mpoly_ctx

from polyrepl.engine.systems import counting, solving
from polyrepl.engine.systems.boxes import boxed
from polyrepl.errors import PolyreplError

TENTH = fmpq(1, 10)


def unknowns(count):
    return fmpq_mpoly_ctx.get(("x", count), "lex").gens()


def whole(polynomials):
    scales = [math.lcm(*(int(c.q) for c in p.coeffs())) for p in polynomials]
    return [
        {tuple(map(int, m)): (int(c * scale), 0) for m, c in p.terms()}
        for p, scale in zip(polynomials, scales, strict=True)
    ]


def solved(*polynomials):
    found = solving.solve(whole(polynomials))
    assert found.complete
    return boxed(found)


def cyclic(n):
    v = unknowns(n)
    sums = [sum(math.prod(v[(i + j) % n] for j in range(k)) for i in range(n)) for k in range(1, n)]
    return [*sums, math.prod(v) - 1]


x, y = unknowns(2)


def test_products_of_lines_meet_where_cramers_rule_says():
    rng = random.Random(14)
    for _ in range(12):
        lines = [[[rng.randint(-30, 30) for _ in "abc"] for _ in range(k)] for k in (2, 3)]
        meetings = Counter(
            ((c * e - b * f) / det + 0.0, (a * f - c * d) / det + 0.0)
            for a, b, c in lines[0]
            for d, e, f in lines[1]
            if (det := a * e - b * d)
        )
        result = solved(*(math.prod(a * x + b * y - c for a, b, c in side) for side in lines))
        assert list(map(tuple, result.points.tolist())) == sorted(meetings)
        assert result.proved.tolist() == [meetings[point] == 1 for point in sorted(meetings)]


def test_boxes_hold_their_solutions_and_exact_ones_are_points():
    result = solved((x * x - 2) * (x - 3), y - x * x)
    assert result.points.tolist() == [[-math.sqrt(2), 2], [math.sqrt(2), 2], [3, 9]]
    lo, hi = (fmpq(*bound[1, 0].as_integer_ratio()) for bound in result.boxes.planes)
    assert lo * lo < 2 < hi * hi and hi - lo < fmpq(1, 2**51)
    assert result.boxes.lo[2].tolist() == result.boxes.hi[2].tolist() == [3, 9]


def test_paths_to_infinity_are_set_apart():
    result = solved(*cyclic(5))
    assert len(result.points) == 70 and result.proved.all()
    assert (result.points.imag == 0).all(axis=1).sum() == 10


@pytest.mark.parametrize(
    ("system", "points", "proved"),
    [
        ([x + y - 1, x + y - 2], [], []),
        ([x * 0 + 3, x + y], [], []),
        ([x * x + y * y - 1, y - 1], [[0, 1]], [False]),
        ([fmpq(29, 16) * x**3 - 2 * x * y, y - x * x], [[0, 0]], [False]),  # Griewank and Osborne
        ([(x - TENTH) ** 5 * (x + 2), y - x], [[-2, -2], [0.1, 0.1]], [True, False]),
        ([(x - 1) ** 2 * (x - 1 - TENTH**9), y - 1], [[1, 1], [1.000000001, 1]], None),
        ([(x - 1) * (x - 1 - TENTH**12), y], [[1, 0], [1.000000000001, 0]], [True, True]),
        ([x + y - 1, x + (1 + TENTH**25) * y - 2], [[-1e25, 1e25]], [True]),
        (
            [x * y - 1, (x - TENTH**20) * (x - 1) * (x - 10**20)],
            [[1e-20, 1e20], [1, 1], [1e20, 1e-20]],
            [True] * 3,
        ),
        ([math.prod(x - k for k in range(1, 21)), y - x], [[k, k] for k in range(1, 21)], None),
    ],
)
def test_hard_solutions_are_each_found_once(system, points, proved):
    result = solved(*system)
    assert result.points.tolist() == points
    assert proved is None or result.proved.tolist() == proved


def test_no_box_of_doubles_parts_two_solutions_that_round_alike():
    result = solved((x - 1) * (x - 1 - TENTH**30), y * y - 2)
    assert len(result.points) == 4 and not result.proved.any()
    assert np.isnan(result.boxes.lo).all()


@pytest.mark.parametrize(
    "system",
    [[x * y - x, x * y + x], [(x + y) ** 2 * (x - 1), (x + y) ** 3], [x * 0, x + y], cyclic(4)],
)
def test_a_curve_of_solutions_is_an_error(system):
    with pytest.raises(PolyreplError, match="curve"):
        solving.solve(whole(system))


def test_multiplicities_are_counted():
    system = whole([(x - 1) ** 3 * (x + 2), (y * y - 2) ** 2 * (y - x)])
    assert counting.multiplicities(system, 0) == {6: 2, 3: 1, 2: 2, 1: 1}


def test_without_a_count_the_result_is_not_called_complete(monkeypatch):
    monkeypatch.setattr(counting, "_BUDGET", 0)
    found = solving.solve(whole([x * y - 1, (x - 2) ** 2 * (x - 4)]))
    assert found.complete is None
    assert boxed(found).points.tolist() == [[2, 0.5], [4, 0.25]]


def test_too_many_paths_are_refused():
    with pytest.raises(PolyreplError, match=r"1e\+10 paths"):
        solving.solve(whole([x**100_000 - y, y**100_000 - x]))
