from pathlib import Path

import pytest

from tests.scilab_recordings import recorded_steps, replay


@pytest.mark.parametrize(
    ("statement", "printed"), recorded_steps(Path(__file__).with_name("scilab_answers.txt"))
)
def test_text_functions_answer_as_in_scilab(statement, printed):
    replay(statement, printed)


def test_a_huge_count_of_separators_splits_at_them_all(value):
    assert value('strsplit("a,b", ",", 1e300)') == [["a"], ["b"]]


def test_emptystr_wants_something_with_a_size(error):
    assert "must be a matrix" in error("emptystr(eye())")
