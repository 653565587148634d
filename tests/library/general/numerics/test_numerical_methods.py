import math
from pathlib import Path

import numpy as np
import pytest

from tests.scilab_values import check, recorded_values


@pytest.mark.parametrize(
    ("code", "results"), list(recorded_values(Path(__file__).with_name("scilab_values.txt")))
)
def test_gives_what_scilab_gives(code, results):
    check(code, results)


@pytest.mark.parametrize("is_complex", [False, True])
@pytest.mark.parametrize(
    ("factoring", "zero"),
    [
        ("[V, D] = spec(A)", "A*V - V*D"),
        ("[p, q, V] = spec(A, B)", "A*V*diag(q) - B*V*diag(p)"),
        ("[D, X] = bdiag(A)", "A*X - X*D"),
        ("[U, T] = schur(A)", "U*T*U' - A"),
        ("[U, H] = hess(A)", "U*H*U' - A"),
        ("[U, S, V] = svd(W)", "U*S*V' - W"),
        ("[L, U] = lu(W)", "L*U - W"),
        ("[L, U, E] = lu(A)", "L*U - E*A"),
        ("[Q, R, E] = qr(W)", "Q*R - W*E"),
        ("R = chol(A'*A)", "R'*R - A'*A"),
        ("[Q, M] = fullrf(W)", "Q*M - W"),
        ("[R, T] = polar(A)", "R*expm(%i*T) - A"),
        ("P = pinv(W)", "W*P*W - W"),
        ("[x, K] = linsolve(W, W(:, 1))", "W*(x + K*[1; 2]) + W(:, 1)"),
        ("X = sqrtm(A)", "X*X - A"),
        ("X = logm(A)", "expm(X) - A"),
        ("X = lyap(A, B, 'c')", "A'*X + X*A - B"),
        ("X = lyap(A, B, 'd')", "A'*X*A - X - B"),
        ("X = sylv(A, B, A, 'd')", "A*X*B + X - A"),
        ("u = householder(A(:, 1)); v = A(:, 1) - 2*u*(u'*A(:, 1))", "v(2:$)"),
        ("G = givens(A(1), A(2))", "G(2, :)*A(1:2, 1)"),
    ],
)
def test_factors_multiply_back(factoring, zero, is_complex, session, value):
    generator = np.random.default_rng(3)
    for name, shape in (("A", (5, 5)), ("B", (5, 5)), ("W", (3, 5))):
        real, imag = generator.standard_normal((2, *shape))
        session[name] = real + 1j * imag if is_complex else real
    session.run(factoring + ";")
    assert value(f"norm({zero})") < 1e-10


def test_a_defective_matrix_keeps_its_block(run, value):
    run("[D, X, sizes] = bdiag([2 1 0; 0 2 1; 0 0 5]);")
    assert value("sizes") == [[2], [1]]


@pytest.mark.parametrize("name", ["spec", "svd", "lu", "qr", "chol", "pinv", "rank", "expm"])
def test_lapack_never_sees_nan_or_inf(name, error):
    assert "finite" in error(f"{name}([1 %nan; 0 1])")
    assert "finite" in error(f"{name}([1 %inf; 0 1])")


def test_an_integral_whose_parts_cancel_is_no_error(value):
    assert abs(value("integrate('1e6*sin(x)', 'x', 0, 2*%pi)")) < 1e-8


def test_an_integrand_sees_variables_and_leaves_them_alone(run, value):
    run("x = 7; k = 3; area = integrate('k*x', 'x', 0, 2);")
    assert value("[x area]") == [[7, pytest.approx(6)]]


def test_an_ode_can_run_inside_an_ode(run, value):
    run("deff('d = inner(t, y)', 'd = -y'); deff('d = outer(t, y)', 'd = ode(1, 0, 1, inner)*y')")
    assert value("ode(1, 0, 1, outer)") == pytest.approx(math.exp(math.exp(-1)), 1e-6)


def test_an_ode_stops_at_a_root(run, value):
    run("deff('d = f(t, y)', 'd = -y'); deff('z = g(t, y)', 'z = [y + 1; y - 0.5]')")
    run("[y, found] = ode('root', 1, 0, [0.5 1 2], f, 2, g);")
    np.testing.assert_allclose(value("y"), [[math.exp(-0.5), 0.5]], 1e-6)
    np.testing.assert_allclose(value("found"), [[math.log(2), 2]], 1e-6)


@pytest.mark.parametrize("call", ["ode(1, 0, 1, f)", "fsolve(1, list(f, 0))", "int2d(0,1,0,1,f)"])
def test_a_functions_error_comes_through_a_solver(call, run, error):
    run("function d = f(t, y), error('from inside'); endfunction")
    assert error(call) == "from inside"


def test_the_fitters_find_the_least_squares_line(run, value):
    run("x = [0; 1; 2; 3]; y = [1; 3; 4; 8];")
    run("deff('r = gaps(p, m)', 'r = p(1) + p(2)*x - y');")
    run("deff('r = gap(p, z)', 'r = p(1) + p(2)*z(1) - z(2)');")
    run("deff('c = cost(p)', 'c = norm(gaps(p))^2');")
    run("[f, a] = leastsq(gaps, [0; 0]); [f, b] = optim(list(NDcost, cost), [0; 0]);")
    for found in ("a", "b", "lsqrsolve([0; 0], gaps, 4)", "datafit(gap, [x y]', [0; 0])"):
        np.testing.assert_allclose(value(found), [[0.7], [2.2]], 1e-6)
    np.testing.assert_allclose(value("regress(x, y)"), [[0.7], [2.2]])


def test_a_linear_program_ends_at_its_vertex(run, value):
    run("[x, f] = karmarkar([], [], [-1; -2], [], [], [], [], [], [1 1; 1 3], [4; 6], [0; 0]);")
    np.testing.assert_allclose(value("[x; f]"), [[3], [1], [-5]])
    run("[x, f, flag] = karmarkar([1 1], -1, [1; 1]);")
    assert value("flag") == -1


def test_second_differences_of_a_quadratic_form(run, value):
    run("deff('y = f(x)', 'y = x(1)^2 + 3*x(1)*x(2)');")
    run("[J, H] = derivative(f, [1; 2], H_form='blockmat');")
    np.testing.assert_allclose(value("[J; H]"), [[8, 3], [2, 3], [3, 0]], atol=1e-6)


def test_a_far_tail_is_inverted_to_full_precision(run, value):
    run("[p, q] = cdfnor('PQ', 9, 0, 1);")
    assert value("q") == pytest.approx(math.erfc(9 / math.sqrt(2)) / 2)
    assert value("cdfnor('X', 0, 1, p, q)") == pytest.approx(9, 1e-13)


@pytest.mark.parametrize(
    ("law", "mean", "variance"),
    [
        ("'uin', 1, 6", 3.5, 35 / 12),
        ("'nor', 2, 3", 2, 9),
        ("'exp', 2", 2, 4),
        ("'gam', 3, 2", 1.5, 0.75),
        ("'bin', 10, 0.3", 3, 2.1),
        ("'geom', 0.25", 4, 12),
        ("'nbn', 3, 0.5", 3, 6),
    ],
)
def test_grand_draws_from_the_law(law, mean, variance, run, value):
    run(f"x = grand(1, 40000, {law});")
    np.testing.assert_allclose(value("[mean(x) variance(x)]"), [[mean, variance]], 0.05)


def test_grand_permutes(value):
    assert value("gsort(grand(3, 'prm', 1:5), 'c', 'i')") == [[1, 2, 3, 4, 5]] * 3


def test_the_chebyshev_window_has_side_lobes_of_one_height(value):
    spectrum = abs(np.fft.rfft(value("window('ch', 12, [0.01 -1])")[0], 4096))
    assert spectrum[700:].max() / spectrum[0] == pytest.approx(0.01 / 1.01, 1e-4)


@pytest.mark.parametrize(
    "call",
    [
        "[u, s] = svd(ones(1e5, 1))",
        "cov(ones(2, 1e5))",
        "binomial(0.5, 1e9)",
        "grand(1e6, 1e6, 'def')",
        "smooth([1 2 3; 1 2 3], 1e-12)",
        "histc(1:3, 1e12)",
        "xcorr(1:1e6)",
        "window('hm', 1e12)",
        "ode('discrete', 1, 0, 1e14, max)",
    ],
)
def test_excess_is_refused(call, error):
    assert "over the limit" in error(call)


def test_a_spline_refuses_slopes_that_overflow(error):
    assert "finite" in error("splin([0 1e-320 1 2], [1 2 3 1e308])")


def test_bilt_takes_either_kind_of_polynomial(run, value):
    # With s = 2(z - 1)/(z + 1), 1/(s + 1) is (z + 1)/(3z - 1).
    for top in ("2*(%z - 1)", "polynom([2 -2], 'z')"):
        run(f"[p, z, g] = bilt(-1, [], 1, {top}, %z + 1);")
        assert value("[p z g]")[0] == pytest.approx([1 / 3, -1, 1 / 3])
