from fractions import Fraction

import numpy as np
import pytest

from polyrepl import Session
from polyrepl.library.graphics.styles import line_specification
from polyrepl.plotting.colours import BLACK, BLUE, RED


def drawn(session):
    return [
        e for e in session._runtime.figure_manager.current().current_axes().drawn() if not e.guide
    ]


def points(session):
    return [(curve.x.tolist(), curve.y.tolist()) for curve in drawn(session)]


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        ("plot([5 7])", [([1, 2], [5, 7])]),
        ("plot([1; 3], [5 7])", [([1, 3], [5, 7])]),
        ("plot([1 3], 4)", [([1, 3], [4, 4])]),
        ("plot([1 2; 3 4])", [([1, 2], [1, 3]), ([1, 2], [2, 4])]),
        ("plot(1:3, [1 2 3; 4 5 6])", [([1, 2, 3], [1, 2, 3]), ([1, 2, 3], [4, 5, 6])]),
        ("plot([0 1; 2 3], [4 5; 6 7])", [([0, 2], [4, 6]), ([1, 3], [5, 7])]),
        ('plot(1, 2, "o", [3 4], [5 6])', [([1], [2]), ([3, 4], [5, 6])]),
        ("plot([1 4], sqrt)", [([1, 4], [1, 2])]),
        ("plot([1 4], [%s^2, %s])", [([1, 4], [1, 16]), ([1, 4], [1, 4])]),
        ("plot([1 4], 1/%s)", [([1, 4], [1, 0.25])]),
        ("plot(int8([1 2]), [%t %f])", [([1, 2], [1, 0])]),
        ("plot([], [])", []),
        ('plot2d("gln", [1 10], [2 3], 5)', [([1, 10], [2, 3])]),
        ("fplot2d([1 4], sqrt)", [([1, 4], [1, 2])]),
        ("xrect(1, 5, 2, 3)", [([1, 3, 3, 1], [5, 5, 2, 2])]),
    ],
)
def test_data_becomes_curves(call, expected, session):
    session.run(call)
    assert points(session) == expected


def test_a_curve_keeps_its_data_when_the_variable_changes(session):
    session.run("y = [1 2]; plot(y); y(1) = 9;")
    assert points(session) == [([1, 2], [1, 2])]


@pytest.mark.parametrize(
    ("text", "look"),
    [
        ("r--", {"colour": RED, "dash": "--"}),
        ("b.-", {"colour": BLUE, "marker": ".", "dash": "-", "marked": True, "joined": True}),
        ("-.", {"dash": "-."}),
        ("ko", {"colour": BLACK, "marker": "o", "marked": True, "joined": False}),
        ("diRE", {"colour": RED, "marker": "d", "marked": True, "joined": False}),
        ("color", None),
    ],
)
def test_line_specifications(text, look):
    assert line_specification(text) == look


def test_properties_may_be_cut_short(session):
    session.run('plot(1:2, "colo", "red", "LineSt", ":", "markeredg", [0 0 1], "LineWidth", 3)')
    (curve,) = drawn(session)
    assert (curve.colour, curve.dash, curve.marker_colour, curve.thickness) == (RED, ":", BLUE, 3)


@pytest.mark.parametrize(
    "options", ['[5 -2], "111", "a@b", [0 1 8 9]', 'leg="a@b", rect=[0 1 8 9], style=[5 -2]']
)
def test_plot2d_takes_its_options_by_position_or_by_name(options, session, value):
    session.run(f"plot2d(1:2, [1 2; 3 4], {options})")
    line, marks = drawn(session)
    assert (line.colour, line.label, marks.marker, marks.joined) == (RED, "a", "x", False)
    assert value("gca().data_bounds") == [[0, 1], [8, 9]]


@pytest.mark.parametrize(
    ("dialect", "statements", "count"),
    [
        ("scilab", "plot(1:2); plot(1:3)", 2),
        ("intlab", "plot(1:2); plot(1:3)", 1),
        ("intlab", "plot(1:2); hold on; plot(1:3); hold off", 2),
        ("scilab", 'plot(1:2); set(gca(), "auto_clear", "on"); plot(1:3)', 1),
        ("scilab", "plotpoly(%s); plotpoly(%s^2)", 1),
        ("scilab", "plotpoly(%s); hold on; plotpoly(%s^2)", 2),
    ],
)
def test_a_plot_adds_or_replaces_and_each_is_shown(dialect, statements, count):
    session = Session(dialect)
    assert session.run(statements).count("└") == 3 - count
    assert len(drawn(session)) == count


def test_a_refused_plot_leaves_the_old_one(session, error):
    session.run("plotpoly(%s); hold off")
    error('plot(1:3, "linewidth", "thick")')
    assert drawn(session)[0].x.size == 100


def test_titles_labels_and_legend_are_shown(run):
    drawing = run(
        'plot(1:2, 1:2, 1:2, [2 1]); xtitle("T $", "X\\", "Y"); legend(["up"; "down"], 2)'
    )
    assert all(text in drawing for text in ("T $", "X\\", " Y ", "up", "down"))


def test_bars_stack_and_group(session):
    session.run('bar([1 2; 3 4], "stacked"); bar([1 2; 3 4], 1)')
    _, stacked, _, grouped = drawn(session)
    assert stacked.y[[0, 2, 6, 8]].tolist() == [1, 3, 3, 7]
    assert grouped.x[[0, 1, 6, 7]].tolist() == [1, 1.5, 2, 2.5]


def test_a_histogram_counts_an_edge_with_the_class_below(value):
    assert value("histplot([0 1 2], [0 1 1 2 5], normalization=%f)") == [[3, 1]]
    assert value("histplot(2, [0 1 1 4])") == [[3 / 8, 1 / 8]]


def test_level_curves_lie_at_their_level(session):
    session.run('deff("z = f(x, y)", "z = x + 2*y"); contour(0:4, 0:2, f, [3 5])')
    for curve, level in zip(drawn(session), (3, 5), strict=True):
        assert (curve.x + 2 * curve.y)[:-1] == pytest.approx(level)


def test_scilab_has_a_row_of_heights_for_each_x_and_matlab_for_each_y(session):
    session.run("z = [1 2 3; 4 5 6]; plot3d(1:2, 1:3, z); surf(1:3, 1:2, z)")
    scilab, matlab = drawn(session)
    assert (scilab.z == 3 * scilab.x + scilab.y - 3).all()
    assert (matlab.z == 3 * matlab.y + matlab.x - 3).all()


def test_plotpoly_covers_the_roots_and_gives_its_points(run, value):
    run("[x, y] = plotpoly(polynom([1 0 -4]));")
    assert value("[size(x) x(1) x($)]") == [pytest.approx([1, 100, -2, 2])]
    assert value("y - (x.*x - 4)") == [[0] * 100]


def test_an_interval_polynomial_is_a_band_from_blue_to_red(session):
    session.run("plotpoly(polynom([infsup(1, 2) 0]), -1, 1, 3)")
    assert [(c.colour, c.y.tolist()) for c in drawn(session)] == [
        (BLUE, [-2, 0, 1]),
        (RED, [-1, 0, 2]),
    ]


def test_guaranteed_curves_bound_the_polynomial_between_the_points(session):
    session.run("plotpoly(polynom([8 0 -8 0 1]), -1, 1, -5)")
    for curve, side in zip(drawn(session), (1, -1), strict=True):
        for k, share in np.ndindex(4, 16):
            x, y = (
                Fraction(v[k]) + (Fraction(v[k + 1]) - Fraction(v[k])) * share / 16
                for v in (curve.x, curve.y)
            )
            assert side * (8 * x**4 - 8 * x**2 + 1 - y) >= 0


def test_two_variables_give_a_surface_with_a_row_for_each_y(run, value):
    drawing = run('[X, Y, Z] = plotpoly(polynom([1 10], [1 0; 0 1], {"u", "w"}), 0, [2 1], [3 2]);')
    assert value("Z") == [[0, 1, 2], [10, 11, 12]]
    assert " u" in drawing and " w" in drawing


def test_the_bernstein_hull_leaves_out_inner_points(session):
    session.run("plotbernstein(polynom([0.5 1 3 0]), 0, 3)")
    hull, marks = points(session)
    assert marks == ([0, 1, 2, 3], [0, 3, 1, 0.5])
    assert hull == ([0, 3, 1], [0, 0.5, 3])


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        ("plot(1:3, 1:4)", "equally many points, not 3 and 4"),
        ('plot(1:3, "q")', "neither a line specification nor a property"),
        ('plot(1:3, "color", "sparkly")', "a colour is a name"),
        ("plot(ones(2, 1e5))", "over the limit"),
        ("plot2d(1:3, colour=2)", "has no option colour"),
        ("subplot(2, 2, 5)", "from 1 to 4"),
        ("plotpoly(%s + %i)", "must be real"),
        ("plotpoly(%s, 0, 1, 1e12)", "over the limit"),
        ('plotpoly(%s*%z*poly(0, "w"), 0, 1)', "one or two variables"),
        ("surf(1:2, 1:2, ones(3, 3))", "do not fit"),
    ],
)
def test_bad_input_is_named(call, cause, error):
    assert cause in error(call)


def test_a_font_size_may_be_written_as_a_string(run, value):
    run('plot(1:2); title("T", "fontsize", "3");')
    assert value("gca().title.font_size") == 3
