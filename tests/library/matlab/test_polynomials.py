"""MATLAB's polynomial functions. Values are Octave's unless a test derives them."""

import numpy as np
import pytest

from polyrepl import Session


@pytest.fixture
def session():
    return Session("intlab")


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("roots([1 -6 11 -6])", [3, 2, 1]),
        ("roots([1 0 -1])", [-1, 1]),
        ("roots([1 -1 -1])", [-0.618034, 1.618034]),
        ("roots([1 0 0 -1 0])", [-0.5 + 0.866025j, -0.5 - 0.866025j, 1, 0]),
        (
            "roots([1 2 3 4 5])",
            [
                -1.287815 + 0.857897j,
                -1.287815 - 0.857897j,
                0.287815 + 1.416093j,
                0.287815 - 1.416093j,
            ],
        ),
        ("roots([1 1i 2])", [-2j, 1j]),
        ("roots([1 -5 9 -7 2])", [2, 1, 1, 1]),
        ("roots([1e-200 -1e200 1])*1e200", [1]),
        ("numel(roots([0 0]))", [0]),
        ("size(conv([1 2], [1 2 3], 'valid'))", [1, 0]),
        ("polyint(2)", [2, 0]),
        ("polyint([0; 1; 2], 3)", [0, 0.5, 2, 3]),
        ("polyfit([1 2 3], [1 NaN 3], 1)", [np.nan, np.nan]),
        ("polyval([1 0 1], 7, [], [3 2])", [5]),
        ("mid(polyval([1 0 1], intval(7), [], [3 2]))", [5]),
        ("polyvalm([], [1 2; 3 4])", [0, 0, 0, 0]),
        ("polyeig(2, -3, 1)", [1, 2]),
        ("abs(polyeig([1 2; 3 4], [1 0; 0 0]))", [0.5, np.inf]),
        ("polygcd([1 6 11 6], [2 6 4])", [1, 3, 2]),
        ("size(shiftdim(ones(2, 3, 4), 1))", [3, 4, 2]),
        ("size(shiftdim(ones(1, 1, 4)))", [4, 1]),
        ("size(shiftdim(ones(2, 3), -1))", [1, 2, 3]),
        ("[prepad([1 2], 3), prepad([1 2 3], 1), postpad([1 2], 3, 9)]", [0, 1, 2, 3, 1, 2, 9]),
        ("polyreduce([0 0 1 2 0])", [1, 2, 0]),
        ("polyaffine([1 2 3], [1 2])", [0.25, 0.5, 2.25]),
    ],
)
def test_values(value, expression, expected):
    np.testing.assert_allclose(np.ravel(value(expression)), expected, rtol=0, atol=1e-6)


@pytest.mark.parametrize(
    ("statement", "results", "expected"),
    [
        ("[r, p, k, e] = residue([1 1 1], [1 -5 8 -4])", "[r; p; e]", [-2, 7, 3, 2, 2, 1, 1, 2, 1]),
        ("[r, p] = residue(1, [1 0 -1 0])", "[r; p]", [0.5, 0.5, -1, -1, 1, 0]),
        ("[r, p, k] = residue([1 2], 2)", "[r p k]", [0.5, 1]),
        (
            "[b, a] = residue([7 3 -2], [2 1 2], [1 0], [2 1 1])",
            "[b a]",
            [1, -5, 9, -3, 1, 1, -5, 8, -4],
        ),
        ("[b, a] = residue([0 1], [-5 -5], [])", "[b a]", [1, 1, 10, 25]),
        ("[q, r] = deconv([1; 2; 3], [1 1])", "[q; r]", [1, 1, 0, 0, 2]),
        ("[n, d] = padecoef(2, 3)", "[n d]", [-8, 48, -120, 120, 8, 48, 120, 120]),
        ("[e, n] = mpoles([2 3 1 1 2])", "[e; n]", [1, 1, 2, 1, 2, 2, 1, 5, 3, 4]),
        (
            "[c, S] = polyfit(1:4, [1 2 4 9], 1)",
            "[c S.df S.normr^2 S.C(1, :)]",
            [2.6, -2.5, 2, 4.2, 0.2, -0.5],
        ),
        ("[c, S, mu] = polyfit(1:5, (1:5).^2, 2)", "[c mu]", [2.5, 6 * 2.5**0.5, 9, 3, 2.5**0.5]),
    ],
)
def test_several_results(run, value, statement, results, expected):
    run(statement)
    assert np.ravel(value(results)) == pytest.approx(expected, abs=1e-12)


def test_delta_is_the_same_with_and_without_scaling(run, value):
    run("y = [1 4 9 16 26]; [c, S] = polyfit(1:5, y, 2); [~, d] = polyval(c, [3; 7], S);")
    run("[c, S, mu] = polyfit(1:5, y, 2); [~, e] = polyval(c, [3; 7], S, mu);")
    assert value("d(1)") == pytest.approx(0.2913725, abs=1e-7)
    assert value("norm(d - e)") < 1e-13


def test_too_few_points_give_the_least_degree(run, value):
    assert "not unique" in run("c = polyfit([1 2], [3 4], 3);")
    assert value("c")[0] == pytest.approx([0, 0, 1, 2])


@pytest.mark.parametrize("scale", [1, 1e-8, 1e8])
def test_polyeig_gives_null_vectors_at_any_scale(session, scale):
    pages = np.random.default_rng(3).normal(size=(4, 5, 5)) / scale ** np.arange(4.0)[:, None, None]
    for k, page in enumerate(pages):
        session[f"A{k}"] = page
    session.run("[X, e] = polyeig(A0, A1, A2, A3);")
    assert session["e"].shape == (15, 1)
    for x, e in zip(session["X"].T, session["e"].ravel(), strict=True):
        terms = [e**k * page @ x for k, page in enumerate(pages)]
        assert np.linalg.norm(x) == pytest.approx(1)
        assert np.linalg.norm(sum(terms)) < 1e-12 * np.linalg.norm(terms)


def test_polyeig_gives_condition_numbers(run, value):
    # For x - 2, the terms 2 b and a at (a, b) = (2, 1)/sqrt(5), over the slope sqrt(5).
    run("[X, e, s] = polyeig(-2, 1);")
    assert value("s") == pytest.approx(8**0.5 / 5)


def test_polyout_writes_every_term(run):
    assert run("polyout([1 -2.5 0 3])") == "1*s^3 - 2.5*s^2 + 0*s^1 + 3\n"


@pytest.mark.parametrize(
    ("statement", "cause"),
    [
        ("[y, d] = polyval([1 2], 3)", "the S of polyfit"),
        ("polyval([1 2], 3, [], 1)", "a centre and a scale"),
        ("[c, S, mu] = polyfit([1 1], [1 2], 0)", "cannot be scaled"),
        ("polyeig(eye(2), eye(3))", "one size"),
        ("padecoef(-1)", "the delay must be"),
        ("residue([1 2], [1 2], [], [1 0])", "a power from 1"),
    ],
)
def test_mistakes_are_named(error, statement, cause):
    assert cause in error(statement)
