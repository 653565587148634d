"""An interval function holds the value for a number, and an interval's text reads back."""

import numpy as np
import pytest

from polyrepl import Session

NAMES = (
    "sqrt log log2 log10 log1p asin acos atan acot asec acsc asinh acosh atanh acoth asech acsch"
)


@pytest.mark.parametrize("dialect", ["scilab", "intlab"])
@pytest.mark.parametrize("name", NAMES.split())
def test_intervals_take_the_branch_of_numbers(dialect, name):
    session, random = Session(dialect), np.random.default_rng(0)
    sizes = np.r_[0.5, 2, random.uniform(0.1, 0.9), random.uniform(1.1, 9)]
    axes = [f"{size}*({unit})" for size in sizes for unit in ("1", "-1", "1i", "-1i")]
    others = [f"{x}+({y})*1i" for x, y in random.normal(size=(6, 2))]
    for point in axes + others:
        session.run(f"x = {point}; X = {name}(intval(x)); gap = abs(mid(X) - {name}(x)) - rad(X);")
        assert session["gap"].item() < 1e-14, point


def test_acot_has_each_dialects_branch():
    scilab, matlab = Session(), Session("intlab")
    text = "X = acot(infsup([-1 -1 0], [1 0 0])); y = [X.inf X.sup acot(-1)] * 4/pi;"
    scilab.run(text), matlab.run(text)
    assert scilab["y"].ravel() == pytest.approx([1, 2, 2, 3, 3, 2, 3])
    assert matlab["y"].ravel() == pytest.approx([-2, -2, 2, 2, 2, 2, -1])


@pytest.mark.parametrize(
    "form", ["", "format long", "format short e", "format(20)", "format('e',9)"]
)
@pytest.mark.parametrize("writer", ["infsup", "midrad", "disp_", "string"])
def test_text_reads_back_to_an_enclosure(session, form, writer):
    random = np.random.default_rng(0)
    session.run(form)
    for k in range(24):
        shape = [(1, 1), (3, 1), (1, 12)][k % 3]
        centre = random.normal(size=shape) * 10.0 ** random.choice([0, 1, 2, 5, -7, 200, -310])
        session["m"] = centre + 1j * centre[::-1, ::-1] if k % 2 else centre
        session["r"] = abs(centre) * 10.0 ** random.uniform(-17, 1)
        session.run(f"X = midrad(m, r); holds = in(X(:), intval({writer}(X)));")
        assert session["holds"].all(), session.run(f"t = {writer}(X)")


def test_text_follows_the_count_of_digits_and_the_display_does_not(run, value):
    assert value("infsup(intval(1)/3)") == "[    0.3333,    0.3334] "
    run('format("v", 12)')
    assert value("string(intval(1)/3)") == "[0.333333333,0.333333334]"
    assert "0.333333334" in value("infsup(intval(1)/3)")
    assert "[    0.3333,    0.3334]" in run("intval(1)/3")
