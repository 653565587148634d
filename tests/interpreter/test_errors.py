"""The shape of an error, and the refusal of excess."""

import pytest

from polyrepl import PolyreplError


def report(session, tmp_path, text):
    (tmp_path / "lesson.sce").write_text(text)
    with pytest.raises(PolyreplError) as caught:
        session.run_file(tmp_path / "lesson.sce")
    return caught.value.report().replace(f"{tmp_path}/", "").splitlines()


def test_carets_mark_the_argument_at_fault(session, tmp_path):
    assert report(session, tmp_path, '\n\n\np = poly([1 2], "x", "coef")') == [
        'error: poly: argument 3 must be "roots", "r", "coeff" or "c", not "coef"',
        "  lesson.sce:4:22",
        '  p = poly([1 2], "x", "coef")',
        "                       ^^^^^^",
    ]


def test_the_chain_of_calls_follows(session, tmp_path):
    text = (
        "function y = f(v)\n  y = 1 + v(3)\nendfunction\nfunction g()\n  f(1:2)\nendfunction\ng()"
    )
    assert report(session, tmp_path, text) == [
        "error: invalid index 3: the last is 2",
        "  lesson.sce:2:11",
        "    y = 1 + v(3)",
        "            ^^^^",
        "  called from lesson.sce:5:3: f(1:2)",
        "  called from lesson.sce:7:1: g()",
    ]


def test_an_error_inside_a_callback_keeps_its_own_words(error):
    assert error('execstr("error(""mine"")")') == "mine"


@pytest.mark.parametrize(
    "text",
    [
        "zeros(1e6, 1e6)",
        "(1:1e13)'",
        "(1 + %s)^1e9",
        "p = 1; p(1e12) = 1",
        "p = polynom([1 2]); p(1e12) = 1",
        "chebyshev(1e9)",
        "randpoly(1e6, 1e6)",
        'mprintf("%999999999999d", 1)',
        "(1:1e6)'*(1:1e6)",
        "v = 1:1e6; v(ones(1, 1e6), v)",
        'limits("characters", 1e5); s = "ab"; while %t, s = s + s; end',
        "function f(), f(), endfunction, f()",
        pytest.param("(" * 50000 + "1" + ")" * 50000, id="nested brackets"),
        pytest.param("~" * 5000 + "1", id="nested operators"),
    ],
)
def test_excess_is_refused(error, text):
    assert "over the limit" in error(text)


def test_scripts_and_texts_that_run_themselves_are_stopped(tmp_path, error):
    path = tmp_path / "self.sce"
    path.write_text(f'exec("{path}")')
    assert "over the limit" in error(f'exec("{path}")')
    assert "over the limit" in error('t = "execstr(t)"; execstr(t)')


def test_a_limit_can_be_changed(run, error):
    run('limits("elements", 100)')
    assert "the limit is 100" in error("zeros(11, 10)")


def test_large_but_ordinary_input_works(run, value):
    run("x = 1; for k = 1:1, total = " + " + ".join(["x"] * 5000) + "; end")
    run("row = [" + " ".join(["-1.5"] * 100_000) + "];")
    run(
        "if x == 0 then r = 0; "
        + "".join(f"elseif x == -{k} then r = 0; " for k in range(1, 999))
        + "else r = 1; end"
    )
    run("function y = depth(n), if n then y = 1 + depth(n-1), else y = 0, end, endfunction")
    assert value("[total, sum(row), r, depth(500)]") == [[5000, -150_000, 1, 500]]
