"""Elementary functions of discs, on their principal branches.

Two enclosures are made with Arb, and the smaller is kept: the function's range on the square around
the disc, which holds across branch cuts too, and its value at the centre widened by the radius
times a bound on the derivative. The derivatives ask Arb for `analytic` roots, which are infinite
on a square that touches the cut, so the second is never used there.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from flint import acb, arb, ctx

from polyrepl.engine.intervals.arb_bridge import PRECISIONS, outward
from polyrepl.engine.intervals.enclosures import Disc, Interval


class Analytic(NamedTuple):
    evaluate: Callable[[acb], acb]
    slope: Callable[[acb], acb]  # the derivative, up to its sign

    def image(self, z: Interval | Disc) -> Disc:
        # For each of the two enclosures: the bounds of both parts, and a radius to add.
        with ctx.workprec(PRECISIONS[1]):
            table = [self._enclosures(*pair) for pair in zip(boxes(z), z.rad.flat, strict=True)]
        left, right, bottom, top, spread = np.reshape(table, (-1, 2, 5)).T
        both = Disc.around_rectangle(Interval(left, right), Interval(bottom, top)) + Disc(0, spread)
        smaller: Disc = both[np.argmin(both.rad, axis=0), np.arange(z.size)].reshape(z.shape)
        smaller[z.isnan()] = Disc(np.nan, np.nan)
        return smaller

    def _enclosures(self, box: acb, radius: float) -> list[tuple[float, ...]]:
        at_centre = _sides(self.evaluate(box.mid()))
        if radius == 0:
            return [(*at_centre, 0.0)] * 2
        spread = outward(self.slope(box).abs_upper() * arb(radius))[1]
        return [(*at_centre, spread), (*_sides(self.evaluate(box)), 0.0)]


def boxes(z: Interval | Disc) -> list[acb]:
    """Arb's rectangle around each entry. A real interval keeps to the real axis."""
    return [
        acb(arb(centre.real, radius), arb(centre.imag, radius if z.is_complex else 0))
        for centre, radius in zip(z.mid.ravel().tolist(), z.rad.ravel().tolist(), strict=True)
    ]


def _sides(value: acb) -> tuple[float, ...]:
    return *outward(value.real), *outward(value.imag)


def to_disc(value: acb) -> Disc:
    return Disc.around_rectangle(Interval(*outward(value.real)), Interval(*outward(value.imag)))


def _inverse_root(z: acb) -> acb:
    return z.rsqrt(analytic=True)


def _logarithm(base: int) -> Analytic:
    return Analytic(
        lambda z: z.log() / acb(base).log(), lambda z: _inverse_root(z) ** 2 / acb(base).log()
    )


def _atanh(z: acb) -> acb:
    """On both cuts the value comes from above, as for numbers. Arb's is odd."""
    value = z.atanh()
    return acb(value.real, abs(value.imag)) if z.imag.is_zero() else value


def _erf_slope(z: acb) -> acb:
    return 2 * (-z * z).exp() / acb.pi().sqrt()


FUNCTIONS = {
    "sqrt": Analytic(acb.sqrt, lambda z: _inverse_root(z) / 2),
    "exp": Analytic(acb.exp, acb.exp),
    "expm1": Analytic(acb.expm1, acb.exp),
    "log": Analytic(acb.log, lambda z: _inverse_root(z) ** 2),
    "log1p": Analytic(acb.log1p, lambda z: _inverse_root(1 + z) ** 2),
    "log2": _logarithm(2),
    "log10": _logarithm(10),
    "sin": Analytic(acb.sin, acb.cos),
    "cos": Analytic(acb.cos, acb.sin),
    "tan": Analytic(acb.tan, lambda z: z.sec() ** 2),
    "cot": Analytic(acb.cot, lambda z: z.csc() ** 2),
    "sinh": Analytic(acb.sinh, acb.cosh),
    "cosh": Analytic(acb.cosh, acb.sinh),
    "tanh": Analytic(acb.tanh, lambda z: z.sech() ** 2),
    "asin": Analytic(acb.asin, lambda z: _inverse_root(1 - z * z)),
    "acos": Analytic(acb.acos, lambda z: _inverse_root(1 - z * z)),
    "atan": Analytic(acb.atan, lambda z: _inverse_root(1 + z * z) ** 2),
    "arccot": Analytic(lambda z: acb.pi() / 2 - z.atan(), lambda z: _inverse_root(1 + z * z) ** 2),
    "asinh": Analytic(acb.asinh, lambda z: _inverse_root(1 + z * z)),
    "acosh": Analytic(acb.acosh, lambda z: _inverse_root(z - 1) * _inverse_root(z + 1)),
    "atanh": Analytic(_atanh, lambda z: _inverse_root(1 - z * z) ** 2),
    "erf": Analytic(acb.erf, _erf_slope),
    "erfc": Analytic(acb.erfc, _erf_slope),
}
