from pathlib import Path

import pytest

from tests.scilab_recordings import recorded_steps, replay


@pytest.mark.parametrize(
    ("statement", "printed"), recorded_steps(Path(__file__).with_name("scilab_answers.txt"))
)
def test_text_functions_answer_as_in_scilab(statement, printed):
    replay(statement, printed)
