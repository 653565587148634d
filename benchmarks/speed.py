"""The rows of the speed table: the same work under polyrepl and its peers."""

import random
import sys
from collections.abc import Callable
from typing import NamedTuple

from benchmarks.runners import POLYREPL, Measurement, Script, mpsolve, whole_process

Runner = Callable[[], Measurement]


class Row(NamedTuple):
    work: str
    target: float | None  # polyrepl's time over the fastest peer's, at most
    ours: Runner
    peers: dict[str, Runner]
    runs: int = 3


def random_coefficients(degree: int) -> list[float]:
    generator = random.Random(degree)
    return [generator.gauss(0, 1) for _ in range(degree + 1)]


def _beside_scilab(work: str, target: float, script: Script) -> Row:
    return Row(work, target, script.polyrepl, {"Scilab": script.scilab})


def _interpreter_rows() -> list[Row]:
    x = 'x = poly(0, "x"); t = 0;'
    return [
        _beside_scilab(
            "1e6 rounds of `t=t+i*0.25-3/i`",
            0.5,
            Script("t = 0;", "for i = 1:1e6, t = t + i*0.25 - 3/i; end", "t"),
        ),
        _beside_scilab(
            "2e5 calls of a small function",
            1,
            Script(
                "function y = f(x), y = x*x + 1; endfunction\nt = 0;",
                "for i = 1:2e5, t = t + f(i); end",
                "t",
            ),
        ),
        _beside_scilab(
            "2e5 rounds of `v(i)=v(i-1)+2`",
            2,
            Script("v = zeros(1, 2e5);", "for i = 2:2e5, v(i) = v(i-1) + 2; end", "sum(v)"),
        ),
        _beside_scilab(
            "2e4 rounds of `(x+i)*(x-3)+2*x^2`",
            10,
            Script(x, "for i = 1:2e4, p = (x+i)*(x-3) + 2*x^2; end", "coeff(p)"),
        ),
        _beside_scilab(
            "5e3 rounds of `horner` and `derivat`, degree 4",
            1,
            Script(
                f'{x} p = poly([1 -2 3 -4 5], "x", "c");',
                "for i = 1:5e3, t = t + horner(p, i/1000) + horner(derivat(p), i/1000); end",
                "t",
            ),
        ),
        _beside_scilab(
            "1e3 rounds of building `g` and `g/(1+g)`",
            3,
            Script(
                x,
                "for i = 1:1e3, g = (x + i + 0.5)/(x*(x+1)*(x+2)); h = g/(1+g); end",
                "horner(h, [0.5 3])",
            ),
        ),
        _beside_scilab(
            "2e3 calls of `roots`, degree 4",
            30,
            Script(
                f'{x} p = poly([1 -2 3 -4 5], "x", "c");',
                "for i = 1:2e3, r = roots(p); end",
                "sum(abs(r))",
            ),
        ),
        _beside_scilab(
            "`horner`, degree 100 at 1e6 points",
            1,
            Script(
                'p = poly(sin(1:101), "x", "c"); points = linspace(-1, 1, 1e6);',
                "y = horner(p, points);",
                "sum(y)",
            ),
        ),
        _beside_scilab(
            "product of two polynomials of degree 20000",
            0.25,
            Script(
                'p = poly(sin((1:20001).^2), "x", "c"); q = poly(cos((1:20001).^2), "x", "c");',
                "r = p*q;",
                "coeff(r, [0 777 20000 40000])",
            ),
        ),
    ]


def _root_rows() -> list[Row]:
    coefficients = random_coefficients(2000)
    setup = f'p = poly({coefficients}, "x", "c");'
    found = Script(setup, "r = roots(p);", "sum(abs(r))")
    proved = Script(setup, "X = verifyroots(p);", "sum(abs(mid(X)))")
    numpy = Script(f"import numpy\nc = {coefficients[::-1]}", "r = numpy.roots(c)", "abs(r).sum()")

    def by_mpsolve() -> Measurement:
        roots, seconds, megabytes = mpsolve(coefficients)
        return Measurement(seconds, megabytes, (sum(map(abs, roots)),))

    peers = {"numpy.roots": numpy.python, "MPSolve": by_mpsolve}
    return [
        Row("`roots`, random, degree 2000", 0.33, found.polyrepl, peers),
        Row("`verifyroots`, the same", 0.5, proved.polyrepl, {"MPSolve": by_mpsolve}),
    ]


def _interval_row() -> Row:
    data = "c = sin(1:51); a = linspace(-1, 1, 1e4); X = infsup(a, a + 1e-3);"
    answer = "sum(inf(Y)), sum(sup(Y))"
    ours = Script(f"{data} p = polynom(c);", "Y = polyval(p, X);", answer)
    peer = Script(
        f"pkg load interval; {data}", "Y = c(1); for k = 2:51, Y = Y .* X + c(k); end", answer
    )
    work = "interval `polyval`, degree 50 at 1e4 intervals"
    return Row(work, 0.2, ours.polyrepl, {"Octave": peer.octave})


def _sparse_row() -> Row:
    variables = "".join(f'{name} = polynom([1 0], "{name}"); ' for name in "xyzt")
    ours = Script(
        f"{variables} f = (1+x+y+z+t)^15;", "g = f*(f+1);", "nnz(g), polyval(g, [1 1 1 1])"
    )
    peer = Script(
        'import flint\nx, y, z, t = flint.fmpz_mpoly_ctx.get(tuple("xyzt")).gens()\n'
        "f = (1+x+y+z+t)**15",
        "g = f*(f+1)",
        "len(g), int(g(1, 1, 1, 1))",
    )
    return Row("`f*(f+1)`, f = (1+x+y+z+t)^15", None, ours.polyrepl, {"python-flint": peer.python})


def _start_row() -> Row:
    imports = [sys.executable, "-c", "import numpy, lark"]
    return Row(
        "`polyrepl -e 1+1`, whole process",
        1.5,
        lambda: whole_process([POLYREPL, "-e", "1+1"]),
        {"`import numpy, lark`": lambda: whole_process(imports)},
        runs=15,
    )


def rows() -> list[Row]:
    return [*_interpreter_rows(), *_root_rows(), _interval_row(), _start_row(), _sparse_row()]
