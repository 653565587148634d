"""Prints the table of docs/guarantees.md: each solver's worst relative error on hard polynomials.

Run it as `python -m benchmarks.accuracy`. If scilab-cli is installed, it also counts how often the
roots come in Scilab's order.
"""

import shutil
import subprocess
import tempfile
from pathlib import Path

import numpy as np

from benchmarks.hard_polynomials import (
    FAMILIES,
    certified_roots,
    from_roots,
    widely_scaled,
    worst_relative_error,
)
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


def ordinary_polynomials(seed: int) -> list[np.ndarray]:
    """One of each kind that scripts solve, up to degree 20."""
    random = np.random.default_rng(seed)
    degree = seed % 20 + 1
    whole = np.append(random.integers(-5, 6, degree), 1.0)
    return [
        random.normal(size=degree + 1),
        whole,
        np.where(np.arange(degree + 1) % 2 == degree % 2, whole, 0),  # even or odd
        np.append(0, whole[1:]),
        from_roots(random.integers(-4, 5, seed % 6 + 1).tolist()),  # often multiple
        widely_scaled(degree, 3, seed),
    ]


def print_order_agreement() -> None:
    polynomials = [c for seed in range(500) for c in ordinary_polynomials(seed)]
    pairs = zip(map(roots, polynomials), scilab_roots(polynomials), strict=True)
    # Loose enough for Scilab's error on a multiple root.
    same = sum(np.allclose(ours, theirs, rtol=0.02, atol=1e-7) for ours, theirs in pairs)
    print(f"\nThe order is Scilab's on {same} of {len(polynomials)} random polynomials.")


def main() -> None:
    polynomials = list(FAMILIES.values())
    has_scilab = shutil.which("scilab-cli")
    answers = {"Scilab": scilab_roots(polynomials)} if has_scilab else {}
    answers["numpy"] = [np.roots(c[::-1]) for c in polynomials]
    answers["polyrepl"] = [roots(c) for c in polynomials]
    print("| polynomial |", " | ".join(answers), "|")
    print("| --- " * (len(answers) + 1) + "|")
    for row, (name, c) in enumerate(FAMILIES.items()):
        certified = certified_roots(c)
        errors = [worst_relative_error(found[row], certified) for found in answers.values()]
        print(f"| {name} |", " | ".join(f"{e:.1e}" if e else "0" for e in errors), "|")
    if has_scilab:
        print_order_agreement()


if __name__ == "__main__":
    main()
