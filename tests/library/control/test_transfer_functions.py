"""Expected values are from mathematics, or where a comment says so from Scilab 6.1.1."""

import math

import numpy as np
import pytest


@pytest.fixture(autouse=True)
def systems(run):
    run('s = %s; z = %z; k = poly(0, "k"); lag = syslin("c", 1/(s + 1));')
    run('third = syslin("c", 1/(s*(s + 1)*(s + 2)));')


def near(expected):
    return pytest.approx(np.array(expected), rel=1e-7, abs=1e-12)


def test_syslin_keeps_common_factors_and_names_the_variable_after_the_domain(run, value):
    run('h = syslin(0.1, 2*s + 2, (s + 1)*s); g = syslin("c", z/(z + 1));')
    assert value("coeff(h.den)") == [[0, 1, 1]]
    assert [value("varn(h.den)"), value("h.dt"), value("varn(g.den)")] == ["z", 0.1, "z"]


def test_routh_table_of_numbers(run, value):
    run("[r, n] = routh_t(s^4 + 8*s^3 + 18*s^2 + 16*s + 5);")
    assert value("r") == [[1, 18, 5], [8, 16, 0], [16, 5, 0], [13.5, 0, 0], [5, 0, 0]]
    assert value("n") == 0


def test_routh_table_with_a_zero_pivot_is_in_eps(run, value):
    run("[r, n] = routh_t(s^5 + s^4 + 2*s^3 + 2*s^2 + 4*s + 6);")
    assert value("varn(r.num)") == "eps"
    assert [value(f"coeff(r.{part}(5, 1))") for part in ("num", "den")] == [
        [[-4, -4, -6]],
        [[2, 2]],
    ]
    assert value("n") == 2


def test_routh_table_with_a_formal_gain_vanishes_at_the_limit_gain(value):
    assert value("horner(routh_t(third, k), 6)") == [[1, 2], [3, 6], [0, 0], [6, 0]]
    assert value("horner(routh_t(third, k, %f), 1)") == [[1, 2], [3, 1], [5, 0], [5, 0]]


def test_no_formal_gain_mends_a_zero_pivot(error):
    assert "no gain is stable" in error("routh_t(1/(s^3 + s + 1), k)")


@pytest.mark.parametrize(
    ("call", "expected"),  # from Scilab
    [
        ('g_margin(syslin("c", (s - 1)/(s^2 + 2*s + 3)))', [9.5424251, 0]),
        ('g_margin(syslin("c", 1000*(s + 1)^2/(s^3*(s + 10)*(s + 20))))', [-16.937513, 0.1905214]),
        (
            "g_margin(syslin(0.1, 0.04798*z + 0.0464, z^2 - 1.81*z + 0.9048))",
            [6.2423794, 0.8653912],
        ),
        ('g_margin(syslin("d", 0.5/(z - 0.3)))', [8.2994670, 0.5]),
        ("p_margin(100*third)", [-53.252755, 0.7107452]),
        ('p_margin(syslin("c", 0.2/(s*(s^2 + 0.1*s + 1))))', [-54.820312, 0.1708442]),
        ('p_margin(syslin("d", 1/(z - 0.3)))', [81.373073, 0.2260363]),
        ('krac2(syslin("c", (s + 3)/(s^2 + s)))', [9.8989795, 0.1010205, -5.4494897, -0.5505103]),
        ("kpure(lag^8)", [2174.116, -16, 1.8839841, 2.4142136j, 1j, 0.4142136j]),
        ("frmag([1 2 3], [1 0.5], 3)", [4, 3.2950179, 2, 0, 1 / 6, 1 / 3]),
        ("damp(syslin(0.1, 1/(z - 0.5)))", [6.9314718, 1]),
    ],
)
def test_margins_and_gains_are_scilabs(call, expected, run, value):
    run(f"[a, b] = {call};")
    assert value("[a b]") == [pytest.approx(expected, rel=1e-6)]


def test_a_margin_that_does_not_exist(run, value):
    run("[g, f] = g_margin(lag); [p, w] = p_margin(lag);")
    assert value("[g f p w]") == math.inf


def test_a_rational_without_a_domain_is_continuous(value):
    assert value("g_margin(1/(s + 1)^3)") == near(20 * math.log10(8))


def test_the_response_has_a_row_for_each_output(value):
    assert value("repfreq([lag; lag*s], [1; 2]/(2*%pi))") == near(
        [[1 / (1 + 1j), 1 / (1 + 2j)], [1j / (1 + 1j), 2j / (1 + 2j)]]
    )


@pytest.mark.parametrize(
    ("bounds", "count"),  # from Scilab
    [("1, 10, 0.25", 6), ("0.01, 10, 0.5", 7), ("0.1, 1000, 0.01", 402), ("0.001, 100, 0.5", 12)],
)
def test_a_step_gives_as_many_frequencies_as_in_scilab(bounds, count, value):
    assert value(f"size(repfreq(lag, {bounds}), 2)") == count


def test_the_frequencies_of_a_sampled_system_end_at_half_the_rate(run, value):
    run("[f, r] = repfreq(syslin(0.1, 1/z));")
    assert value("[f(1) f($) r($)]") == near([[0.001, 5, -1]])


def test_the_phase_is_continuous_along_a_row_and_not_down_a_column(value):
    assert value("phasemag(exp(%i*(2:5)))") == near([np.degrees([2, 3, 4, 5])])
    assert value("phasemag(exp(%i*[3; 4]))") == near(np.degrees([[3], [4 - 2 * np.pi]]))
    assert value('phasemag(exp(-%i*(1:7)), "m")(7)') == near(360 - np.degrees(7))


def test_freq_puts_the_values_side_by_side(value):
    assert value("freq([s 1; 2 s], [s + 1, 2; 4, 1], [1 3])") == [
        [0.5, 0.5, 0.75, 0.5],
        [0.5, 1, 0.5, 3],
    ]


def test_csim_takes_every_kind_of_input(run, value):
    run('deff("u = ramp(t, slope)", "u = slope*t"); t = 1:3;')
    t = np.array([[1.0, 2, 3]])
    assert value('csim("step", t, lag)') == near(1 - np.exp(-t))
    assert value('csim("impuls", t, lag + 1)') == near(np.exp(-t))
    assert value("csim(2*t, t, lag)") == near(2 * t - 2)
    assert value("csim(list(ramp, 2), t, lag)") == near(2 * t - 2)


def test_flts_follows_the_difference_equation(run, value):
    run('h = syslin("d", (2*z + 1)/(z^2 - 0.5));')
    assert value("flts(1:5, h)") == [[0, 2, 5, 9, 13.5]]
    assert value("flts(1:5, h, [1 2; 3 4])") == [[6.5, 6, 8.25, 11, 15.125]]
    assert value("flts(1:5, z^2/(z - 0.5))") == [[2, 4, 6, 8]]
    assert value("flts([1 2; 10 20], [1/z, z/(z - 1)])") == [[10, 31]]


def test_state_feedback_places_the_poles(run, value):
    run("A = [0 1; -2 -3];")
    assert value("cont_mat(A, [0; 1])") == [[0, 1], [1, -3]]
    assert value("obsv_mat(A, [1 1])") == [[1, 1], [-2, -2]]
    assert value("ppol(A, [0; 1], [-4 -5])") == near([[18, 6]])
    assert value('coeff(poly(A - ppol(A, eye(2, 2), [-4 -5]), "x"))') == near([[20, 9, 1]])


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        ("g_margin([lag; lag])", "must be one transfer function"),
        ("kpure(1/(s + %i))", "finite real coefficients"),
        ('csim("ramp", 0:1, lag)', '"step" or "impulse"'),
        ('csim("step", [1 0], lag)', "rising"),
        ("csim(1:3, 0:1, lag)", "each of 2 times, not 3"),
        ("repfreq(lag, 10, 1)", "above fmin"),
        ("repfreq(lag, 1, 10, 1e-12)", "over the limit"),
        ("ppol(eye(2, 2), [1; 0], [-1 -2])", "controllable"),
        ("routh_t(lag)", "a transfer function and a gain"),
    ],
)
def test_bad_input_is_named(call, cause, error):
    assert cause in error(call)


def test_formal_routh_table_keeps_the_constant_factors_that_scilab_keeps(run, value):
    run("r = routh_t(1/(s^5 + 2*s^4 + 5*s^3 + 4*s^2 + 3*s), k);")
    assert value("coeff(r.num(3:6, 1))") == [[6, 0, 0], [24, 4, 0], [1728, -864, -48], [0, 1, 0]]
    assert value("coeff(r.den(3:6, 1))") == [[2, 0], [12, 0], [576, 96], [1, 0]]


def test_damp_gives_the_poles_too(run, value):
    run("[wn, zeta, poles] = damp(third);")
    assert value("poles") == [[0], [-1], [-2]]


def test_transmission_zeros(value):
    assert value("trzeros((s + 3)*third)") == -3
    assert value("size(trzeros(lag))") == [[0, 0]]
    assert value("trzeros([(s + 3)*lag, 1; 1, 2])") == -5


def test_zeros_poles_and_gains_of_a_column_lead_back_to_it(run, value):
    run("[zs, ps, gains] = tf2zp([(s + 3)/(s^2 + 4); (2*s^2 - 2*s)/(s^2 + 4)]);")
    assert value("zs") == [[-3, 1], [math.inf, 0]]
    run('h = zp2tf(zs, ps, gains, "c");')
    assert value("coeff(h.num)") == [[3, 1, 0], [0, -2, 2]]
    assert value("coeff(h.den)") == [[4, 0, 1], [4, 0, 1]]


def test_a_complex_zero_needs_its_conjugate(error):
    assert "conjugate pairs" in error("zp2tf(%i, -1, 1)")


def test_formal_routh_table_of_a_high_degree_does_not_overflow(run, value):
    run('p = poly(-(1:12), "s"); formal = horner(routh_t(1/p, k), 5);')
    assert value("formal") == near(value("routh_t(p + 5)"))


def test_routh_count_does_not_rest_on_the_table(run, value):
    run("[r, n] = routh_t((s^2 + 1)*(s^3 + 2*s + 1)); [r, m] = routh_t(-1/(s - 1)^3, 8, %f);")
    assert value("[n m]") == [[2, 1]]


def test_a_minimal_form_keeps_an_integrator(run, value):
    run("h = (s + 10.5)/(s^2*(s + 8)^2*(s + 19)); g = ss2tf(minss(tf2ss(h)));")
    assert value("coeff(g.den, 0:1)") == [[0, 0]]


def test_a_high_order_does_not_overflow(value):
    assert value("freq(s^200, s^200 + 1, 1000)") == 1
    assert value("repfreq(s^200/(s^200 + 1), 1000)") == 1


def test_complex_coefficients_survive_state_space(value):
    assert value("horner(ss2tf(tf2ss((s + 2*%i)/(s^2 + %i))), 1)") == near((1 + 2j) / (1 + 1j))


def test_an_equation_without_a_stabilising_solution_says_so(run, error, value):
    assert "no stabilising solution" in error('ricc(0, 0, 1, "cont")')
    assert "no stabilising solution" in run('x = riccati(0, 0, 1, "c");')
    assert value("isempty(x)")


def test_series_connects_systems_and_takes_no_interval_for_a_gain(value, error):
    assert value("horner(series(lag, third), 1)") == near(1 / 12)
    assert "without a time domain" in error("series(1/(s + 2), [0 1])")


def test_the_controllable_part_is_in_the_basis_of_contr(run, value):
    run("A = [1 2 0; 3 -1 1; 0 2 4]; B = [1 0; 2 1; 0 3]; [n, U, k, V, Ac, Bc] = contr(A, B);")
    run('S = contrss(syslin("c", A, B, [1 0 0]));')
    assert value("[S.A, S.B*V]") == near(value("[Ac Bc]"))
    assert value("U*[Ac*U', Bc*V']") == near(value("[A B]"))


def test_a_system_matrix_must_subtract_the_variable(value, error):
    assert value("sm2ss([1 - s, 2, 3; 4, 5 - s, 6; 7, 8, 9]).C") == [[7, 8]]
    assert "of the form" in error("sm2ss([s, 1; 1, 0])")


def test_routh_table_takes_any_form_of_a_system(value):
    assert value("routh_t(zpk(third), 3)") == [[1, 2], [3, 3], [1, 0], [3, 0]]
