"""Prints the table of docs/guarantees.md: each solver's worst relative error on hard polynomials.

Run it as `python -m benchmarks.accuracy`. Scilab's column is left out if scilab-cli is missing.
"""

import shutil
import subprocess
import tempfile
from pathlib import Path

import numpy as np

from benchmarks.hard_polynomials import FAMILIES, certified_roots, worst_relative_error
from polyrepl.engine.roots import roots


def scilab_roots(polynomials: list[np.ndarray]) -> list[np.ndarray]:
    """All in one run. Where Scilab raises an error, the list of roots is empty."""
    lines = [
        f"try, r = roots({c[::-1].tolist()}); "
        'mprintf("%.17g %.17g ", real(r), imag(r)); end; mprintf("\\n");'
        for c in polynomials
    ]
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "roots.sce")
        script.write_text("\n".join(lines) + "\n")
        command = ["scilab-cli", "-nb", "-quit", "-f", str(script)]
        output = subprocess.check_output(command, stdin=subprocess.DEVNULL, text=True)
    rows = output.split("\n")[: len(polynomials)]
    return [np.array(row.split(), float).view(complex) for row in rows]


def main() -> None:
    polynomials = list(FAMILIES.values())
    answers = {"Scilab": scilab_roots(polynomials)} if shutil.which("scilab-cli") else {}
    answers["numpy"] = [np.roots(c[::-1]) for c in polynomials]
    answers["polyrepl"] = [roots(c) for c in polynomials]
    print("| polynomial |", " | ".join(answers), "|")
    print("| --- " * (len(answers) + 1) + "|")
    for row, (name, c) in enumerate(FAMILIES.items()):
        certified = certified_roots(c)
        errors = [worst_relative_error(found[row], certified) for found in answers.values()]
        print(f"| {name} |", " | ".join(f"{e:.1e}" if e else "0" for e in errors), "|")


if __name__ == "__main__":
    main()
