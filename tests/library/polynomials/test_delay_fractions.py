"""residuez, against the terms that a system was built from in exact arithmetic."""

import numpy as np
import pytest


def built(terms, direct):
    """b and a for terms (r, p, power). The numbers are short, so that doubles hold them exactly."""
    poles = [p for _, p, _ in terms]
    a = np.poly(poles)
    b = np.convolve(direct, a) if direct else np.zeros(len(poles))
    for r, p, power in terms:
        others = list(poles)
        for _ in range(power):
            others.remove(p)
        part = r * np.atleast_1d(np.poly(others))
        b = b + np.pad(part, (0, len(b) - len(part)))
    return b, a


@pytest.mark.parametrize("seed", range(20))
def test_the_terms_come_back_and_recombine(session, seed):
    random = np.random.default_rng(seed)
    sizes = sorted(random.choice(np.arange(1, 12), 3, replace=False) / 8, reverse=True)
    poles = [size * random.choice([1, -1, 1j][: 2 + seed % 2]) for size in sizes]
    terms = [
        (int(random.integers(1, 9)), pole, power + 1)
        for pole in poles
        for power in range(random.integers(1, 4))
    ]
    direct = random.integers(1, 9, seed % 3).tolist()
    session["b"], session["a"] = b, a = built(terms, direct)
    session.run("[r, p, k] = residuez(b, a); [b2, a2] = residuez(r, p, k);")
    assert session["p"].ravel().tolist() == [p for _, p, _ in terms]
    assert session["r"].ravel() == pytest.approx([r for r, _, _ in terms], rel=1e-11)
    assert session["k"].ravel() == pytest.approx(direct, rel=1e-12)
    assert session["b2"].ravel() == pytest.approx(b, abs=1e-9)
    assert session["a2"].ravel().tolist() == a.tolist()


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ("[2 4 6], 2", [1, 2, 3]),
        ("[0 1], [1 -0.5 0]", [2, 0.5, -2]),
        ("%z/(%z - 0.5)", [1, 0.5]),
        ("1, [1 0 0.25]", [0.5, 0.5, 0.5j, -0.5j]),
        ("0, [1 1]", [0, -1]),
    ],
)
def test_edge_cases(run, value, arguments, expected):
    run(f"[r, p, k] = residuez({arguments});")
    assert value("[r; p; k(:)].'") == [expected]


def test_a_system_that_is_not_causal_is_refused(error):
    assert "causal" in error("residuez(1, [0 1])")
    assert "causal" in error("residuez(%z^2/(%z - 1))")
