"""Expected values are worked by hand, or are those of Scilab 6.1.1."""

import pytest

pytestmark = pytest.mark.usefixtures("examples")


def test_polynominit_chooses_the_scheme(run, value):
    run("q = polynom([1 -1 0]); X = infsup(-1, 1);")
    assert value("q{X}.inf") == -2
    assert run("polynominit('evaluateupolypower')").startswith("===> ")
    assert (value("q{X}.inf"), value("polynominit('EvaluateUPoly')")) == (-1, "EvaluateUPolyPower")
    assert run("polynominit('Init', 0)") == ""
    assert (value("q{X}.inf"), value("polynominit('EvaluateMPoly')")) == (-2, "EvaluateMPolyHorner")


def test_a_foreign_variable_follows_the_option(run, value, error):
    assert '"t" is not a variable' in run("Q = pshift(P, 1, 't');")
    assert run("polynominit('AccessVariableAuto', 0); D = pderiv(P, 't');") == ""
    assert value("[Q == P, D == 0, numvars(D)]") == [[1, 1, 2]]
    run("polynominit('AccessVariableError', 0)")
    assert '"t" is not a variable' in error("pscale(P, 2, 't')")


@pytest.mark.parametrize(
    ("statement", "cause"), [("polynominit('fast')", "DisplayUPoly[Sparse|Vector]")]
)
def test_mistakes_are_named(error, statement, cause):
    assert cause in error(statement)
