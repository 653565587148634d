"""The time of polyfit beside numpy's, and the error of numpy's leading coefficient."""

import time
import warnings

import numpy as np

from polyrepl.engine.algebra.fitting import fit

CASES = [
    ("31 years", np.arange(1990.0, 2021), 6),
    ("1,000 timestamps", 1.7e9 + np.arange(1000.0), 3),
    ("10,000 points in [-1, 1]", np.linspace(-1, 1, 10_000), 30),
    ("a million points in [-1, 1]", np.linspace(-1, 1, 1_000_000), 1),
]


def timed(function, *arguments):
    """The result, and the least CPU time of three runs."""
    times = []
    for _ in range(3):
        start = time.process_time()
        result = function(*arguments)
        times.append(time.process_time() - start)
    return result, min(times)


def main():
    warnings.simplefilter("ignore")
    print("| points | degree | polyrepl | numpy | numpy's error |\n" + "| --- " * 5 + "|")
    for name, x, degree in CASES:
        y = np.random.default_rng(0).normal(size=len(x))
        (exact, ours), (rough, theirs) = timed(fit, x, y, degree), timed(np.polyfit, x, y, degree)
        error = abs(rough[0] / exact[-1] - 1)
        print(f"| {name} | {degree} | {ours:.2g} s | {theirs:.2g} s | {error:.0e} |")


if __name__ == "__main__":
    main()
