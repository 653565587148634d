import numpy as np
import pytest

from polyrepl import Session
from polyrepl.plotting.colours import RED
from polyrepl.plotting.scales import framed, limits_of


@pytest.fixture
def session():
    return Session("intlab")


def axes_of(session):
    return session._runtime.figure_manager.current().current_axes()


def points(session):
    return [
        tuple(c[~np.isnan(c)].tolist() for c in (curve.x, curve.y))
        for curve in axes_of(session).drawn()
        if not curve.guide
    ]


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        ("plot([1 2]); line([0 1], [3 4])", [([1, 2], [1, 2]), ([0, 1], [3, 4])]),
        ("line('XData', [0 1], 'YData', [3 4], 'Color', 'r')", [([0, 1], [3, 4])]),
        ("plot([1 2]); fill([0 2 1], [0 0 1], [1 0 0])", [([0, 2, 1], [0, 0, 1])]),
        ("patch([0 2 1], [0 0 1], 'r', 'EdgeColor', 'none')", [([0, 2, 1], [0, 0, 1])]),
        ("rectangle('Position', [1 2 3 4])", [([4, 1, 1, 4], [6, 6, 2, 2])]),
        ("area([0 1], [2 3])", [([0, 1, 1, 0], [0, 0, 3, 2])]),
        ("scatter([1 2], [3 4], 20, 'filled')", [([1, 2], [3, 4])]),
        ("scatter([1 2], [3 4], [], [0 9])", [([1], [3]), ([2], [4])]),
        ("quiver(1, 2, 3, 4, 0)", [([1, 4], [2, 6])]),
        ("spy([0 1; 0 0; 1 0])", [([2, 1], [1, 3])]),
        ("hist([1 1 3], 2)", [([1, 2, 2, 1, 1, 2, 3, 3, 2, 2], [0, 0, 2, 2, 0, 0, 0, 1, 1, 0])]),
        (
            "histogram([1 1 3], [0 4], 'Normalization', 'pdf')",
            [([0, 4, 4, 0, 0], [0, 0, 0.25, 0.25, 0])],
        ),
        ("plotintval([infsup(0, 1); infsup(2, 3)], 'n')", [([0, 1, 1, 0, 0], [2, 2, 3, 3, 2])]),
        ("contour([0 1], [5 7], [0 2; 0 2], [1 1], 'k')", [([0.5, 0.5], [7, 5])]),
        ("plot([1 2], [3 4], 'r', 'LineWidth', 2, 5, 6, 'o')", [([1, 2], [3, 4]), ([5], [6])]),
    ],
)
def test_data_becomes_curves(call, expected, session):
    session.run(call)
    assert points(session) == expected


def test_fplot_takes_more_points_where_the_function_bends(session):
    session.run("[x, y] = fplot(@(x) 1/(1 + 1e4*x^2), [-1 1]);")
    x, y = session["x"].ravel(), session["y"].ravel()
    np.testing.assert_allclose(y, 1 / (1 + 1e4 * x**2))
    assert (x[0], x[-1]) == (-1, 1)
    assert np.diff(x)[len(x) // 2] < np.diff(x)[0] / 4


def test_fimplicit_draws_the_zeros(session):
    session.run("fimplicit(@(x, y) x^2 + y^2 - 9)")
    np.testing.assert_allclose(np.hypot(*points(session)[0]), 3, atol=0.01)


def test_a_rule_crosses_the_plot_and_widens_only_its_own_axis(session):
    session.run("plot([1 2], [3 4]); xline(9); ylim([0 5])")
    assert limits_of(axes_of(session), "x") == (1, 9)
    assert [*framed(axes_of(session))][-1].y.tolist() == [0, 5]


def test_contour_gives_its_lines(session):
    session.run("C = contour([0 1], [5 7], [0 2; 0 2], [1 1]);")
    assert session["C"].tolist() == [[1, 0.5, 0.5], [2, 7, 5]]


def test_octave_names_a_curve_in_its_specification(session):
    session.run("plot(1:2, 'r;data;')")
    (curve,) = axes_of(session).drawn()
    assert (curve.label, curve.colour) == ("data", RED)


def test_findobj_finds_by_type_and_property(session, value):
    session.run(
        "plot(1:2); hold on; plot(1:3, 'Tag', 'b'); set(findobj('Tag', 'b'), 'LineWidth', 3)"
    )
    assert value("get(findobj(gcf, 'Type', 'line'), 'LineWidth')") == [[3], [1]]


def test_a_colour_bar_tells_the_range_in_a_terminal(run):
    assert "heights 1 to 5" in run("contourf([1 2; 3 5]); colorbar")


def test_a_script_of_usual_calls_draws_and_saves(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shown = run("""
        set(0, 'DefaultAxesFontSize', 12); figure('Position', [0 0 900 700], 'Units', 'pixels');
        subplot(2, 2, 1); fplot(@sin, [0 6], 'b', 'LineWidth', 2); hold(gca, 'on'); grid minor
        yline(0.5, 'r--', 'half'); xticks(0:2:6); xticklabels({'a', 'b', 'c', 'd'}); box off
        legend('sine', 'Location', 'NorthEastOutside', 'Orientation', 'horizontal'); legend boxoff
        subplot 222; [x, y] = meshgrid(-2:0.2:2); surf(x, y, x.*y); shading interp; view(3)
        colorbar
        subplot(2, 2, 3); imagesc(magic(4)); colormap jet; c = colorbar; c.Label.String = 'size';
        subplot(2, 2, 4); errorbar(1:3, [2 1 3], [1 1 1]/4, 'o-'); xlim auto; axis tight
        sgtitle('Trials'); print -dpng trials
    """)
    assert "Trials" in shown
    assert (tmp_path / "trials.png").stat().st_size > 10_000


@pytest.mark.parametrize(
    ("call", "subject"),
    [("syms x", "symbolic"), ("sparse(2, 2)", "sparse"), ("gradientinit(1)", "differentiation")],
)
def test_what_is_absent_is_refused_by_name(call, subject, error):
    assert subject in error(call)
