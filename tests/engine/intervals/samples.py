"""Random intervals of every magnitude, and exact rationals from inside them."""

import math
import random
import sys
from fractions import Fraction

import numpy as np

from polyrepl.engine.intervals import Disc, Interval

LARGEST = sys.float_info.max
EDGES = [0.0, 1.0, 0.5, 3.0, 5e-324, 1.5e-323, sys.float_info.min, LARGEST, 1 + 2**-52, 1 - 2**-53]
# Anywhere, near 1, near underflow, and where squares underflow or overflow.
EXPONENT_RANGES = [(-1074, 1024), (-5, 5), (-1074, -1015), (-540, -505), (505, 515)]


def double(rng: random.Random) -> float:
    """A double from the subnormals to the largest, often with few bits or at an edge."""
    sign = rng.choice([-1, 1])
    if rng.random() < 0.15:
        return sign * rng.choice(EDGES)
    bits = rng.choice([3, 26, 53, 53])
    exponent = rng.randint(*rng.choice(EXPONENT_RANGES))
    return sign * math.ldexp(rng.getrandbits(bits) / 2**bits, exponent)


def intervals(seed: int, count: int) -> Interval:
    rng = random.Random(seed)

    def ends() -> list[float]:
        first = double(rng)
        return sorted([first, rng.choice([first, first * (1 - 1e-9 * rng.random()), double(rng)])])

    return Interval(*np.array([ends() for _ in range(count)]).T)


def discs(seed: int, count: int) -> Disc:
    rng = random.Random(seed)
    centres = []
    for _ in range(count):
        real = double(rng)
        centres.append(complex(real, rng.choice([0, real * rng.uniform(-1, 1), double(rng)])))
    radii = [abs(rng.choice([0, 0, z.real * 1e-9, z.real / 3, double(rng)])) for z in centres]
    return Disc(centres, radii)


def ends(x: Interval) -> tuple[Fraction, Fraction]:
    return Fraction(float(x.lo)), Fraction(float(x.hi))


def point_in(x: Interval, rng: random.Random) -> Fraction:
    lo, hi = ends(x)
    return lo + (hi - lo) * rng.choice([0, 1, Fraction(rng.randint(0, 999), 999)])


def point_in_disc(z: Disc, rng: random.Random) -> tuple[Fraction, Fraction]:
    """A rational point, most often on the circle itself."""
    t = Fraction(rng.randint(-300, 300), 100)
    reach = Fraction(float(z.rad)) * rng.choice([1, -1, Fraction(1, 3)]) / (1 + t * t)
    centre = complex(z.mid)
    return Fraction(centre.real) + reach * (1 - t * t), Fraction(centre.imag) + reach * 2 * t


def holds(x: Interval, exact: Fraction) -> bool:
    return float(x.lo) <= exact <= float(x.hi)


def disc_holds(z: Disc, exact: tuple[Fraction, Fraction]) -> bool:
    centre, radius = complex(z.mid), float(z.rad)
    apart = (Fraction(centre.real) - exact[0]) ** 2 + (Fraction(centre.imag) - exact[1]) ** 2
    return radius == math.inf or apart <= Fraction(radius) ** 2


def is_tightest(x: Interval, least: Fraction, greatest: Fraction) -> bool:
    lo, hi = float(x.lo), float(x.hi)
    return lo <= least < math.nextafter(lo, math.inf) and (
        math.nextafter(hi, -math.inf) < greatest <= hi
    )


def complex_result(symbol: str, z: tuple, w: tuple) -> tuple[Fraction, Fraction]:
    (a, b), (c, d) = z, w
    if symbol == "/":
        symbol, c, d = "*", c / (c * c + d * d), -d / (c * c + d * d)
    return {"+": (a + c, b + d), "-": (a - c, b - d), "*": (a * c - b * d, a * d + b * c)}[symbol]
