"""State-space and zero-pole-gain systems, which an operator treats as it does their values."""

import numpy as np
import pytest
from scipy import signal

from polyrepl.values.exchange import adopted, to_scipy
from tests.scilab_recordings import visible_lines

FORMS = ["tf2ss({})", "zpk({})", "{}"]
POINT = "0.3 + 0.7*%i"


@pytest.fixture(autouse=True)
def systems(run):
    run("""
        s = %s; S = syslin("c", [0 1; -2 -3], [0; 1], [1 0]); Z = zpk(-1, [-2 -3], 4, "c");
        g = syslin("c", (s + 3)/(s^2 + s + 4)); h = syslin("c", (2*s + 1)/(s + 5));
        G = [g h; 1 1/s]; H = [h 2; g*h g];
    """)


@pytest.fixture
def at(value):
    return lambda system: np.atleast_2d(value(f"horner({system}, {POINT})"))


@pytest.mark.parametrize(("left", "right"), [FORMS[:2], FORMS[1:], FORMS[::2], FORMS[:1] * 2])
@pytest.mark.parametrize(("x", "y"), [("h", "g"), ("G", "H")])
def test_an_operator_acts_on_the_values(left, right, x, y, run, at):
    run(f"p = {left.format(x)}; q = {right.format(y)};")
    a, b, inv = at(x), at(y), np.linalg.inv
    expected = {
        "p + q": a + b,
        "q - p": b - a,
        "p*q": a @ b,
        "p/q": a @ inv(b),
        r"p\q": inv(a) @ b,
        "p/.q": inv(np.eye(len(a)) + a @ b) @ a,
        "p.*q": a * b,
        "[p q; q -p]": np.block([[a, b], [b, -a]]),
        "inv(p)": inv(a),
        "p.'": a.T,
        "p^2": a @ a,
        "(s + 2)*p + 1": (2.3 + 0.7j) * a + 1,
        "eye() + p": np.eye(len(a)) + a,
    }
    for expression, values in expected.items():
        assert at(expression) == pytest.approx(values, rel=1e-9), expression


@pytest.mark.parametrize("form", FORMS[:2])
def test_two_subscripts_pick_outputs_and_inputs(form, run, at):
    run(f"p = {form.format('G')}; q = p; q(2, 1) = {form.format('h')};")
    assert at("p($, :)") == pytest.approx(at("G")[1:])
    assert at("q") == pytest.approx(at("[g h; h 1/s]"))


def test_a_state_space_system_is_a_list(run, value):
    run("[A, B] = S(2:3); S(5) = 7; T = tlist(S(1), -1, 1, 1, 0, 0, S($));")
    assert value("S(1)") == [["lss", "A", "B", "C", "D", "X0", "dt"]]
    assert value("[A B]") == [[0, 1, 0], [-2, -3, 1]]
    assert value("[S.D S.d type(S) length(S)]") == [[7, 7, 16, 7]]
    assert value("(T + S).A") == [[-1, 0, 0], [0, 0, 1], [0, -2, -3]]


def test_fields_may_disagree_until_the_system_is_used(run, value, error):
    run("S.C = eye(2, 2);")
    assert "D must be 2x1" in error("S*2")
    run("S.D = [0; 0];")
    assert value("size(S*2)") == [[2, 1]]


def test_the_fields_of_a_factored_system_are_sorted_columns(run, value):
    run("Z.K = 2; Z.Z{1} = [-7 1];")
    assert value("[Z.Z{1} Z.P{1}; Z.K 0]") == [[1, -2], [-7, -3], [2, 0]]


def test_a_product_keeps_its_roots_exactly_and_a_sum_its_shared_ones(run, value):
    run('W = zpk(0.1, -(1:20)/7.1, 3, "c"); P = W*Z; Q = W + W;')
    assert value("and(members(-(1:20)/7.1, P.P{1}) >= 1)")
    assert value("Q == 2*W")


def test_an_inverse_without_a_direct_term_is_polynomial(value):
    assert value("coeff(inv(S).D)") == [[2, 3, 1]]


def test_a_continuous_system_is_sampled_to_meet_a_sampled_one(run, value):
    assert "sampled" in run("T = S*dscr(S, 0.1);")
    assert value("T == dscr(S, 0.1)*dscr(S, 0.1)")


def test_displays_are_scilabs(run):
    shown = [line.strip() for line in visible_lines(run("S"))]
    assert shown[1:6] == [
        "S(1)  (state-space system:)",
        '"lss"  "A"  "B"  "C"  "D"  "X0"  "dt"',
        "S(2)= A matrix =",
        "0.   1.",
        "-2.  -3.",
    ]
    assert visible_lines(run('disp(zpk([-1 2], [-2 -3 -1+%i -1-%i 0], 4, "c"))')) == [
        "           (s-2) (s+1)",
        "   4 ------------------------",
        "     s (s+3) (s+2) (s^2+2s+2)",
    ]


@pytest.mark.parametrize("system", ["S", "inv(S)", "dscr([S; S], 0.1)", "Z", "zpk(G)"])
def test_a_system_survives_a_file_and_its_own_text(system, run, value, tmp_path):
    run(f'p = {system}; q = p; save("{tmp_path}/w", "p"); clear p; load("{tmp_path}/w");')
    assert value("isequal(p, q)")
    assert value(f"horner(evstr(sci2exp(p)), {POINT})") == pytest.approx(
        np.array(value(f"horner(p, {POINT})")), rel=1e-6
    )


def test_systems_go_to_scipy_and_back(session, run):
    run("T = syslin(0.1, 0.5, 1, 2);")
    sampled, factored = map(session._runtime.scopes.get, "TZ")
    assert adopted(signal.StateSpace([[0.5]], [[1]], [[2]], [[0]], dt=0.1)).equals(sampled)
    assert adopted(signal.ZerosPolesGain([-1], [-3, -2], 4)).equals(factored)
    assert (to_scipy(sampled).dt, to_scipy(sampled).C.item()) == (0.1, 2)
    assert to_scipy(factored).poles.tolist() == [-2, -3]


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        ('syslin("c", [1 2], 1, 1)', "A must be square"),
        ('syslin("c", 1, [1; 2], 1)', "B must be 1x1"),
        ('syslin("c", %s, 1, 1)', "A must be a matrix of numbers"),
        ("[S S]*[S S]", "do not fit in 1x2 * 1x2"),
        ("[S S; S]", "the sizes do not fit"),
        ("S(3, 1)", "invalid index 3"),
        ("1/[S S]", "square"),
        ('zpk(%i, 1, 1, "c")', "conjugate pairs"),
        ('zpk({1, 2}, 1, 1, "c")', "for each of 1x1 gains"),
        ("Z/(0*Z)", "division by a system that is zero"),
        ("hinf(1)", "has no robust control"),
        ("armax(1)", "has no system identification"),
    ],
)
def test_bad_input_is_named(call, cause, error):
    assert cause in error(call)


def test_latex_shows_the_equations_and_the_factors(value):
    assert r"\dot{x} &= {\begin{pmatrix}0&1" in value("prettyprint(S)")
    assert r"4 {\frac{(s+1)}{(s+3) (s+2)}}" in value("prettyprint(Z)")


def test_random_connections_with_shared_poles_keep_their_transfer_functions(run, value):
    generator = np.random.default_rng(5)

    def matrix():
        def entry():
            zeros, poles = (-generator.integers(0, 5, generator.integers(n)) for n in (2, 4))
            top = f'poly({(zeros - 0.5).tolist() if poles.size else []}, "s")'
            return f'{generator.integers(1, 9)}*{top}/poly({poles.tolist()}, "s")'

        return f"[{entry()}, {entry()}; {entry()}, {entry()}]"

    for operator in "+-*" * 4:
        run(f"G = {matrix()}; H = {matrix()}; T = ss2tf(tf2ss(G) {operator} tf2ss(H));")
        for x in (POINT, "0.1*%i", "20*%i"):
            expected = np.array(value(f"horner(G, {x}) {operator} horner(H, {x})"))
            assert value(f"horner(T, {x})") == pytest.approx(expected, rel=1e-8, abs=1e-11)
