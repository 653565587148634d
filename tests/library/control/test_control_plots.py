import numpy as np
import pytest


@pytest.fixture(autouse=True)
def system(run):
    run('s = %s; h = syslin("c", 1/(s*(s + 1)*(s + 2)));')


def curves(session, axes=0):
    """The points of the curves of one subplot, as complex numbers."""
    drawn = session._runtime.figure_manager.current().axes[axes].drawn()
    return [c.x + 1j * c.y for c in drawn if not c.guide]


def h(s):
    return 1 / (s * (s + 1) * (s + 2))


def test_bode_draws_the_magnitude_over_the_phase(run, session):
    drawing = run('bode(h, 0.01, 10, "rad")')
    (gain,), (turn,) = curves(session), curves(session, 1)
    w = gain.real
    assert w[[0, -1]] == pytest.approx([0.02 * np.pi, 20 * np.pi])
    assert gain.imag == pytest.approx(20 * np.log10(abs(h(1j * w))))
    assert turn.imag == pytest.approx(-90 - np.degrees(np.arctan(w) + np.arctan(w / 2)))
    assert drawing.index("Magnitude (dB)") < drawing.index("Phase") < drawing.index("rad/s")


def test_a_second_bode_plot_goes_over_the_first(run, session):
    run('bode(h); bode([h; 2*h], ["one"; "two"]);')
    assert [len(curves(session, axes)) for axes in (0, 1)] == [3, 3]


def test_a_chart_of_another_kind_replaces_the_old_one_after_showing_it(run, value):
    drawing = run("bode(h); evans(h)")
    assert drawing.index("Magnitude") < drawing.index("Root locus")
    assert value("gcf().children.axes_bounds") == [[0, 0, 1, 1]]


def test_measured_responses_are_drawn_as_given(run, session):
    run("gainplot([1 10], [10; 100*%i])")
    assert curves(session)[0].tolist() == pytest.approx([1 + 20j, 10 + 40j])


def test_nyquist_of_a_lag_is_a_half_circle(run, session):
    run('nyquist(syslin("c", 2/(s + 1)))')
    (z,) = curves(session)
    assert abs(z - 1) == pytest.approx(1)
    assert (z.imag < 0).all()


def test_nyquist_of_an_integrator_looks_near_the_critical_point(run, value):
    run("nyquist(h)")
    (left, bottom), (right, top) = value("gca().data_bounds")
    assert -3 < left < -1 < 0 < right and top == -bottom < 5


def test_a_pole_on_the_axis_breaks_the_curve(run, session):
    run('gainplot(syslin("c", 1/(s^2 + 1)))')
    assert np.isnan(curves(session)[0]).sum() == 1


def test_show_margins_names_them(run):
    assert "Gain margin 15.6 dB at 0.225 Hz; phase margin 53.4 degrees" in run("show_margins(h)")
    assert "Gain margin infinite" in run('show_margins(h*s, "nyquist")')


def test_the_root_locus_is_where_the_loop_gain_is_negative(run, session):
    run("evans(h, 20); sgrid()")
    zeros, poles, *branches = curves(session)
    inverse = 1 / h(np.concatenate([branch[1:] for branch in branches]))
    assert inverse.imag == pytest.approx(0, abs=1e-9)
    assert inverse.real.min() == pytest.approx(-20) and inverse.real.max() < 1e-9
    assert sorted(poles.real) == [-2, -1, 0] and zeros.size == 0


def test_plzr_marks_poles_and_zeros(run, session):
    drawing = run('plzr(syslin("d", %z - 0.5, %z^2 + 0.25))')
    poles, zeros = curves(session)
    assert sorted(poles.imag) == [-0.5, 0.5] and zeros.tolist() == [0.5]
    assert (drawing.count("×"), drawing.count("o zeros")) == (3, 1)


def test_grid_lines_have_the_damping_that_they_name(run, session):
    run("zgrid(0.6, [])")
    _, spiral, _ = session._runtime.figure_manager.current().axes[0].drawn()
    pole = np.log(spiral.x[1:100] + 1j * spiral.y[1:100])
    assert -pole.real / abs(pole) == pytest.approx(0.6)


def test_bode_draws_three_integrators_at_minus_270_degrees(run, session):
    run("bode(1/s^3)")
    assert curves(session, 1)[0].imag == pytest.approx(-270)


def test_plzr_of_a_matrix_marks_its_transmission_zeros(run, session):
    run("plzr([(s + 3)/(s + 1), 1/(s + 1); 1, 2])")
    assert [points.tolist() for points in curves(session)] == [[-1], [-2.5]]


@pytest.mark.parametrize(("unit", "per_hertz"), [("", 2 * np.pi), (', "rad"', 1)])
def test_bode_asymp_bends_at_the_corners(unit, per_hertz, run, session):
    run(f"g = 10*(1 - s)/(s*(s + 10)); bode(g{unit}); bode_asymp(g, 0.1, 100)")
    gain, turn = curves(session)[1], curves(session, 1)[1]
    assert gain.real * per_hertz == pytest.approx([0.1, 1, 1, 10, 10, 100])
    assert gain.imag == pytest.approx([20, 0, 0, 0, 0, -20])
    assert turn.imag == pytest.approx([-90, -90, -180, -180, -270, -270])


def test_nyquist_labels_points_with_their_frequencies(run, session):
    assert "G" in run('nyquist(h, 0.02, 100, , "G")')
    labels = [
        e for e in session._runtime.figure_manager.current().axes[0].drawn() if hasattr(e, "text")
    ]
    assert len(labels) > 2
    for label in labels:
        assert complex(label.x, label.y) == pytest.approx(h(2j * np.pi * float(label.text)), 0.01)


def test_the_parts_of_a_root_locus_are_where_scripts_look_for_them(run, value):
    run("evans(h, 20); a = gca(); a.children.children(1).foreground = 5; sgrid(); c = a.children;")
    assert value("c(1:3).type") == [["Legend"], ["Compound"], ["Segs"]]
    assert value("c(2).children(1).foreground") == 5
    assert value("c(3).data(1, :)") == [[-1, 0]]


def test_without_colour_a_grid_is_not_drawn_as_a_curve_is(run):
    plain, gridded = run("evans(h, 20)"), run("sgrid()")
    assert "·" in gridded
    assert sum("⠀" < c <= "⣿" for c in gridded) <= sum("⠀" < c <= "⣿" for c in plain)


def test_a_property_that_is_not_drawn_warns_once(run):
    assert (
        run('evans(h); a = gca(); a.tag = "x"; a.sub_ticks = [1 1]; a.sub_ticks = [2 2];').count(
            "is kept"
        )
        == 1
    )
