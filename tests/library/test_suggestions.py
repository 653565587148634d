import pytest

from polyrepl.library import catalogue
from polyrepl.library.suggestions import COUNTERPARTS, advice


@pytest.mark.parametrize(
    ("typed", "variables", "meant"),
    [
        ("rotos", [], "roots"),
        ("Roots", [], "roots"),
        ("hroner", [], "horner"),
        ("ploy", [], "poly"),
        ("verfyroot", [], "verifyroots"),
        ("gian", ["gain"], "gain"),
        ("rots", ["rats"], "rats"),
        ("K", ["k"], "k"),
        ("s", [], "%s"),
    ],
)
def test_nearest_name(typed, variables, meant):
    assert advice(typed, variables) == f"did you mean {meant}?"


@pytest.mark.parametrize("typed", ["q", "xy", "velocity", "x" * 100_000], ids=len)
def test_nothing_far_is_offered(typed):
    assert advice(typed, ["p", "xz"]) is None


@pytest.mark.parametrize(
    ("typed", "word"), [("nichols", "black"), ("freqresp", "repfreq"), ("mtlb_sum", "sum")]
)
def test_other_toolbox_word(typed, word):
    assert advice(typed, []) == f"polyrepl has {word} for that: see help {word}"


def test_every_counterpart_exists():
    assert set(COUNTERPARTS.values()) <= set(catalogue.all_entries())


def test_a_name_that_is_left_out_says_what_is_missing(error):
    assert error("h_inf(1/%s)") == "h_inf is not available: polyrepl has no robust control"
