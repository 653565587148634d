"""Scripts in the manner of INTLAB's, each of which asserts what its mathematics demands."""

from pathlib import Path

import pytest

SCRIPTS = sorted((Path(__file__).parent / "scripts").glob("*.m"))


@pytest.mark.parametrize("script", SCRIPTS, ids=lambda script: script.stem)
def test_script_runs_to_its_end(run, script):
    assert run(f"exec('{script}');").strip()
