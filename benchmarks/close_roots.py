"""Prints the tables of docs/algebra.md: how often close roots are wrongly joined, or left apart.

Run it as `python -m benchmarks.close_roots [CASES]`. The roots are distinct short decimals in a
narrow band, and each polynomial is multiplied out in floating point, as a script would form it.
"""

import sys
from collections.abc import Callable
from functools import reduce
from typing import NamedTuple

import numpy as np

from polyrepl.engine.algebra.common_factor import split
from polyrepl.engine.algebra.multiple_roots import multiple_roots


class Band(NamedTuple):
    """Roots are k / scale, for whole k from `low` up to but not including `high`."""

    title: str
    low: int
    high: int
    scale: int


BANDS = [
    Band("0.1, 0.2, ... 9.9", 1, 100, 10),
    Band("0.900, 0.901, ... 0.999", 900, 1000, 1000),
    Band("0.9900, 0.9901, ... 0.9999", 9900, 10000, 10000),
    Band("10000, 10001, ... 10019", 10000, 10020, 1),
]
DEGREES = [3, 4, 5, 6, 8]

# Whether distinct roots were joined, and whether equal ones were left apart.
Outcome = tuple[bool, bool]


def multiplied_out(roots: np.ndarray) -> np.ndarray:
    return reduce(np.convolve, ([-root, 1.0] for root in roots), np.ones(1))


def _draw(band: Band, count: int, random: np.random.Generator) -> np.ndarray:
    return random.choice(np.arange(band.low, band.high), count, replace=False) / band.scale


def cancellation(band: Band, degree: int, random: np.random.Generator) -> Outcome:
    """A numerator of lower degree with no pole among its roots; then with one or more."""
    count = int(random.integers(1, degree))
    poles, zeros = np.split(_draw(band, degree + count, random), [degree])
    denominator = multiplied_out(poles)
    joined = len(split(multiplied_out(zeros), denominator).factor) > 1
    common = int(random.integers(1, count + 1))
    zeros[:common] = random.permutation(poles)[:common]
    found = len(split(multiplied_out(random.permutation(zeros)), denominator).factor) - 1
    return joined or found > common, found < common


def merging(band: Band, degree: int, random: np.random.Generator) -> Outcome:
    """Distinct poles; then the same with one of them double."""
    poles = _draw(band, degree, random)
    joined = len(multiple_roots(multiplied_out(poles))) < degree
    poles[0] = poles[1]
    found = len(multiple_roots(multiplied_out(random.permutation(poles))))
    return joined or found < degree - 1, found == degree


def _print_table(
    title: str, trial: Callable[[Band, int, np.random.Generator], Outcome], cases: int
) -> None:
    print(f"\n| {title} |", " | ".join(f"degree {n}" for n in DEGREES), "|")
    print("| --- " * (len(DEGREES) + 1) + "|")
    for band in BANDS:
        cells = []
        for degree in DEGREES:
            random = np.random.default_rng([band.low, degree])
            wrong, missed = 100 * np.mean([trial(band, degree, random) for _ in range(cases)], 0)
            cells.append(f"{wrong:.3g} / {missed:.3g}")
        print(f"| {band.title} |", " | ".join(cells), "|", flush=True)


def main() -> None:
    cases = int(sys.argv[1]) if len(sys.argv) > 1 else 100
    _print_table("% wrongly cancelled / missed", cancellation, cases)
    _print_table("% wrongly merged / missed", merging, cases)


if __name__ == "__main__":
    main()
