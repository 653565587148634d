"""How a series is shown, saved and handed to Python."""

import numpy as np
import pytest

from polyrepl.kinds.series.value import Series
from polyrepl.values.exchange import adopted, to_numpy


def lines(text):
    return [line.rstrip() for line in text.splitlines() if line.strip()]


@pytest.mark.parametrize(
    ("style", "terms"),
    [
        ("native", ["  P  -2.5P  +(1+i)P", "   0      1        3"]),
        ("unicode", ["  P₀ -2.5P₁ +(1+i)P₃"]),
        ("ascii", ["  P_0 -2.5P_1 +(1+i)P_3"]),
    ],
)
def test_each_style_shows_basis_interval_and_terms(run, style, terms):
    shown = run(f"format {style}\ndisp(series([1 -2.5 0 1+%i], 'legendre', [0 2]))")
    assert lines(shown) == ["  Legendre series of degree 3 on [0, 2]", *terms]


def test_a_long_series_shows_its_first_and_last_terms(run):
    shown = run("format ascii\ndisp(series(1:1000, 'hermite'))")
    assert lines(shown) == [
        "  Hermite series of degree 999 on (-Inf, Inf)",
        "  H_0 +2H_1 +3H_2 +4H_3 +5H_4 +6H_5 + ... +998H_997 +999H_998 +1000H_999",
    ]


def test_latex_gives_the_mapping(value):
    expected = r"$T_{0}(t)-2T_{2}(t),\quad t={\frac{x-2}{2}},\quad x\in[0,4]$"
    assert value("prettyprint(series([1 0 -2], [0 4]))") == expected


@pytest.mark.parametrize(
    "made", ["series(exp, [0.1 2])", "series([1 %i], 'hermite')", "series([1 0], 'bernstein')"]
)
def test_a_series_survives_a_file_and_its_expression(run, value, tmp_path, made):
    path = tmp_path / "workspace.json"
    run(f"S = {made}; T = S; save('{path}', 'S'); clear S; load('{path}');")
    assert value("isequal(S, T) & isequal(evstr(sci2exp(S)), T)")


@pytest.mark.parametrize("kind", ["Chebyshev", "Legendre", "Hermite", "HermiteE", "Laguerre"])
@pytest.mark.parametrize("options", [{}, {"domain": [2, 5]}, {"domain": [5, 2], "window": [0, 3]}])
def test_numpys_series_keep_their_values_both_ways(kind, options):
    p, x = getattr(np.polynomial, kind)([1, -2, 3, 0.5], **options), np.linspace(2, 3, 5)
    series = adopted(p)
    assert isinstance(series, Series)
    assert series.expansion.at(x) == pytest.approx(p(x))
    assert to_numpy(series)(x) == pytest.approx(p(x))
