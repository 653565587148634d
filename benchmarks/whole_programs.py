"""Whole programs of the kind that students write, from programs/, beside Scilab."""

from pathlib import Path

from benchmarks.runners import Script
from benchmarks.speed import Row


def rows() -> list[Row]:
    """Each leaves a number in `answer`. The time includes parsing and first calls."""
    scripts = {
        path.stem: Script("funcprot(0);", f'exec("{path.as_posix()}", -1);', "answer")
        for path in sorted(Path(__file__).with_name("programs").resolve().glob("*.sce"))
    }
    return [
        Row(f"program {name}", None, script.polyrepl, {"Scilab": script.scilab})
        for name, script in scripts.items()
    ]
