"""The rows of the growth table: one piece of work at a size, and at ten times that size."""

from collections.abc import Callable
from typing import NamedTuple

from benchmarks.runners import Measurement, Script
from benchmarks.speed import random_coefficients


class Growth(NamedTuple):
    work: str
    size: int
    script: Callable[[int], Script]

    def measure(self, size: int) -> Measurement:
        return self.script(size).polyrepl()


def _lines(n: int) -> Script:
    return Script(f'text = "a = " + string((1:{n})\') + " + 2*3;";', "execstr(text);", "a")


def _roots(n: int) -> Script:
    return Script(f'p = poly({random_coefficients(n)}, "x", "c");', "r = roots(p);", "size(r, 1)")


def _sparse_product(n: int) -> Script:
    side = round(n**0.5)
    setup = (
        f"k = (1:{side})'; P = polynom(sin(k), [3*k, k], {{'a' 'b'}});"
        "Q = polynom(cos(k), [k, 500*k], {'a' 'b'});"
    )
    return Script(setup, "R = P*Q;", "nnz(R)")


ROWS = (
    Growth("parsing and running n lines", 2000, _lines),
    Growth("printing n numbers", 20_000, lambda n: Script(f"v = sin(1:{n});", "v", "0")),
    Growth(
        "printing a polynomial of degree n",
        10_000,
        lambda n: Script(f'p = poly(sin(0:{n}), "x", "c");', "p", "0"),
    ),
    Growth(
        "n rounds of `v($+1)=i`",
        30_000,
        lambda n: Script("v = [];", f"for i = 1:{n}, v($+1) = i; end", "sum(v)"),
    ),
    Growth("`roots`, degree n", 2000, _roots),
    Growth("sparse product with n terms", 200_000, _sparse_product),
    Growth(
        "n rounds of a call and a polynomial sum",
        100_000,
        lambda n: Script(
            "function y = f(x), y = [x 1]; endfunction",
            f"for i = 1:{n}, v = f(i); p = %s + i; end",
            "v",
        ),
    ),
)
