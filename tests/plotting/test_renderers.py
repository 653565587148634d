import re
import unicodedata
import xml.etree.ElementTree as ElementTree
from itertools import product

import numpy as np
import pytest
from matplotlib.image import imread

from polyrepl.plotting import shapes
from polyrepl.plotting.colours import BLUE, CYCLE, NUMBERED, RED
from polyrepl.plotting.figure import Curve, Figure, Surface, Text
from polyrepl.plotting.picture import save
from polyrepl.plotting.scales import scale_of
from polyrepl.plotting.terminal import draw
from polyrepl.plotting.terminal.canvas import FAINT, PLAIN, ink_of

INF, NAN = np.inf, np.nan
AWKWARD = {
    "empty": [],
    "single": [3.0],
    "constant": [5.0, 5.0, 5.0],
    "zero": [0.0, 0.0],
    "unknown": [NAN, NAN],
    "infinite": [1.0, INF, 2.0, -INF, 3.0, 4.0],
    "huge": [-1.7e308, 1.7e308],
    "wide": [5e-324, 1.7e308],
    "tiny": [0.0, 5e-324, 1e-323],
    "one ulp": [1.0, 1.0 + 2**-52],
    "narrow": [1e10, 1e10 + 1e-3],
}


def curve(y, x=None, **look):
    y = np.array(y, dtype=float)
    return Curve(np.arange(y.size, dtype=float) if x is None else np.array(x, float), y, **look)


def figure_of(*elements):
    figure = Figure(0, size=(300, 200))
    figure.current_axes().elements += elements
    return figure


def interior(figure):
    """The cells inside the frame of a plain ASCII drawing."""
    lines = draw(figure, 60, 20, False, False).splitlines()
    top, bottom = (k for k, line in enumerate(lines) if re.fullmatch(r" *\+[-+]+\+", line))
    return [line[lines[top].index("+") + 1 : -1] for line in lines[top + 1 : bottom]]


def columns(line):
    return sum(1 + (unicodedata.east_asian_width(c) in "WF") for c in line)


def test_a_rising_line_runs_from_corner_to_corner():
    figure = figure_of(curve([0, 1]))
    figure.current_axes().tight = True
    rows = interior(figure)
    assert rows[0].endswith("*") and rows[-1].startswith("*")
    starts = [row.index("*") for row in rows]
    assert starts == sorted(starts, reverse=True)


@pytest.mark.parametrize("gap", [NAN, INF])
def test_a_value_that_cannot_be_drawn_breaks_the_line(gap):
    (row,) = (row for row in interior(figure_of(curve([1, 1, gap, 1, 1]))) if "*" in row)
    assert re.fullmatch(r" *\*+ {20,}\*+ *", row)


def test_a_line_far_outside_the_limits_is_cut_at_the_frame():
    figure = figure_of(curve([-1e300, 1e300]))
    figure.current_axes().y.limits = (-1, 1)
    assert [row.count("*") for row in interior(figure)] == [1] * len(interior(figure))


@pytest.mark.parametrize(("name", "log"), list(product(AWKWARD, [False, True])))
def test_awkward_data_gets_distinct_ticks_and_a_frame(name, log):
    figure = figure_of(curve(AWKWARD[name], AWKWARD[name]))
    axes = figure.current_axes()
    axes.x.log = axes.y.log = log
    texts = [text for _, text in scale_of(axes, "y").ticks(5)]
    assert len(set(texts)) == len(texts) >= 2
    assert len(interior(figure)) > 10


def test_awkward_data_makes_a_picture(tmp_path):
    figure = Figure(0)
    for k, name in enumerate(["empty", "unknown", "infinite", "huge", "wide", "tiny"]):
        axes = figure.add_axes((0, k / 6, 1, 1 / 6))
        axes.elements.append(curve(AWKWARD[name], colour=RED))
        axes.y.log = name == "wide"
    save(figure, tmp_path / "a.png", "png")
    red = (imread(tmp_path / "a.png")[..., :3] == (1, 0, 0)).all(axis=2)
    assert red[300:].any(axis=0).sum() > 400


def test_ticks_name_the_values_of_huge_data():
    axes = figure_of(curve([-1.7e308, 1.7e308])).current_axes()
    assert [text for _, text in scale_of(axes, "y").ticks(4)] == ["-1e308", "0", "1e308"]


def test_a_logarithmic_axis_has_a_tick_at_each_decade():
    axes = figure_of(curve([0, 0.01, 1e4])).current_axes()
    axes.y.log = True
    texts = [text for _, text in scale_of(axes, "y").ticks(8)]
    assert texts == ["0.01", "0.1", "1", "10", "100", "1000", "1e4"]


@pytest.mark.parametrize(("width", "unicode"), list(product([20, 33, 80, 131], [False, True])))
def test_a_crowded_figure_fits_the_width(width, unicode):
    figure = Figure(0, name="名前" * 90)
    for k in range(4):
        axes = figure.add_axes((k % 2 / 2, k // 2 / 2, 0.5, 0.5))
        axes.elements += [curve([1e10, 1e10 + 1e-3], label="é" * 30 * n) for n in range(9)]
        axes.elements.append(Text(1, 1e10, text="a long\tremark\x1b[2J" * 9))
        axes.title.text = axes.x.label.text = axes.y.label.text = "many words " * 20
    drawing = draw(figure, width, 24, False, unicode)
    assert max(map(columns, drawing.splitlines())) <= width
    assert "\x1b" not in drawing
    assert drawing.isascii() != unicode


def test_colour_changes_nothing_but_the_colour():
    figure = figure_of(curve([0, 2, 1], colour=RED))
    coloured = draw(figure, 80, 24, True, True)
    assert f"\x1b[38;5;{ink_of(RED)}m" in coloured
    assert re.sub(r"\x1b\[[0-9;]*m", "", coloured) == draw(figure, 80, 24, False, True)


def test_without_colour_the_legend_still_tells_curves_apart():
    first, second = curve([0, 1], colour=RED, label="up"), curve([1, 0], colour=BLUE, label="down")
    assert "─1─ up   ─2─ down" in draw(figure_of(first, second), 80, 24, False, True)
    assert "*** up   +++ down" in draw(figure_of(first, second), 80, 24, False, False)


def test_every_colour_reads_on_black_and_on_white():
    for ink in {ink_of(colour) for colour in NUMBERED + CYCLE} - {PLAIN, FAINT}:
        levels = np.array([0, 95, 135, 175, 215, 255])[list(np.unravel_index(ink - 16, (6, 6, 6)))]
        luminance = ((levels / 255 + 0.055) / 1.055) ** 2.4 @ (0.2126, 0.7152, 0.0722)
        assert min((luminance + 0.05) / 0.05, 1.05 / (luminance + 0.05)) > 2.7


def test_a_band_is_shaded_up_to_an_infinite_bound():
    outline = shapes.band(np.arange(2.0), np.zeros(2), np.full(2, INF))
    rows = interior(figure_of(Curve(*outline, joined=False, filled=True, translucent=True)))
    assert ":" * 40 in rows[0] and not rows[-1].strip()


def test_a_surface_hides_the_one_under_it():
    x, y = np.meshgrid([0.0, 1.0], [0.0, 1.0])
    figure = figure_of(Surface(x, y, 0 * x, colour=RED), Surface(x, y, 0 * x + 1, colour=BLUE))
    figure.current_axes().view = (90, -90)
    drawing = draw(figure, 80, 24, True, True)
    assert f";{ink_of(BLUE)}m" in drawing and f";{ink_of(RED)}m" not in drawing


@pytest.mark.parametrize("title", ["$5 and $6", r"$\frac{$", "a\\", "_under\x00"])
def test_a_title_that_is_not_latex_is_shown_as_it_is(tmp_path, title):
    figure = figure_of(curve([0, 1], label=title))
    figure.current_axes().title.text = title
    save(figure, tmp_path / "a.svg", "svg")
    ElementTree.parse(tmp_path / "a.svg")
    assert (tmp_path / "a.svg").read_text().count(title.strip("\x00")) == 2
    assert title.strip("\x00") in draw(figure, 80, 24, False, True)


def test_the_hull_leaves_out_inner_and_collinear_points():
    x, y = shapes.convex_hull(np.array([0.0, 1, 2, 2, 1, 0]), np.array([0.0, 0, 0, 2, 1, 2]))
    assert list(zip(x, y, strict=True)) == [(0, 0), (2, 0), (2, 2), (0, 2)]
