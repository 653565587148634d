"""The rows on series, beside numpy.polynomial and scipy.special."""

from benchmarks.runners import Script
from benchmarks.speed import Row, random_coefficients

_NUMPY = "import numpy as np\nfrom numpy.polynomial import Chebyshev, Legendre\n"


def _roots_row() -> Row:
    c = random_coefficients(2000)
    ours = Script(
        f'S = series({c}, "chebyshev");',
        "r = roots(S);",
        "size(r, 1), sum(abs(r))",
    )
    peer = Script(
        f"{_NUMPY}c = {c}",
        "r = np.polynomial.chebyshev.chebroots(c); r = r[(r.imag == 0) & (abs(r) <= 1)]",
        "len(r), abs(r).sum()",
    )
    work = "real `roots` of a series, random, degree 2000"
    return Row(work, 0.1, ours.polyrepl, {"chebroots": peer.python})


def _evaluation_row(basis: str, degree: int, count: int) -> Row:
    c = random_coefficients(degree)
    ours = Script(
        f'S = series({c}, "{basis}", [0 3]); x = linspace(0, 3, {count}); horner(S, x);',
        "y = horner(S, x);",
        "sum(abs(y))",
    )
    peer = Script(
        f"{_NUMPY}S = {basis.title()}({c}, [0, 3]); x = np.linspace(0, 3, {count}); S(x)",
        "y = S(x)",
        "abs(y).sum()",
    )
    work = f"`horner` of a {basis.title()} series, degree {degree} at {count:,} points"
    return Row(work, 1, ours.polyrepl, {"numpy": peer.python})


def _fitting_row() -> Row:
    ours = Script(
        "x = linspace(1990, 2020, 1e5); y = abs(cos(x)); seriesfit(1:3, 1:3, 1);",
        "S = seriesfit(x, y, 100);",
        "S{2000}",
    )
    peer = Script(
        f"{_NUMPY}x = np.linspace(1990, 2020, 100_000); y = abs(np.cos(x))",
        "S = Chebyshev.fit(x, y, 100)",
        "S(2000)",
    )
    work = "`seriesfit`, degree 100 to 100,000 points"
    return Row(work, 1, ours.polyrepl, {"numpy": peer.python})


def _quadrature_row() -> Row:
    ours = Script("gaussrule(2);", '[x, w] = gaussrule(10000, "legendre");', "sum(w.*exp(x))")
    peer = Script(
        "import numpy as np\nfrom scipy.special import roots_legendre\nroots_legendre(2)",
        "x, w = roots_legendre(10000)",
        "w @ np.exp(x)",
    )
    return Row(
        "`gaussrule` for Legendre's series, 10,000 nodes", 1, ours.polyrepl, {"scipy": peer.python}
    )


def rows() -> list[Row]:
    return [
        _roots_row(),
        _evaluation_row("chebyshev", 100, 1_000_000),
        _evaluation_row("chebyshev", 2000, 10_000),
        _evaluation_row("legendre", 100, 100_000),
        _fitting_row(),
        _quadrature_row(),
    ]
