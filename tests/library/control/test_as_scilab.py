"""Realisations, connections and designs have the very matrices that Scilab 6.1.1 gives."""

from pathlib import Path

import pytest

from tests.scilab_values import check, recorded_values


@pytest.mark.parametrize(
    ("code", "results"), [*recorded_values(Path(__file__).with_name("scilab_values.txt"))]
)
def test_values_are_scilabs(code, results):
    check(code, results)
