"""Runs one measurement in a process of its own, under polyrepl or a peer."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

POLYREPL = str(Path(sys.executable).with_name("polyrepl"))


class Measurement(NamedTuple):
    seconds: float
    megabytes: float  # the process's peak resident memory
    answer: tuple[float, ...]


class PeerMissingError(Exception):
    """The program is not installed."""


def _run(command: list[str], file_name: str = "", text: str = "") -> tuple[str, float, float]:
    """What a command prints, its wall time and its peak memory. The file is its last argument."""
    if not shutil.which(command[0]):
        raise PeerMissingError(command[0])
    with tempfile.TemporaryDirectory() as folder:
        if file_name:
            Path(folder, file_name).write_text(text)
            command = [*command, file_name]
        started = time.perf_counter()
        with subprocess.Popen(
            command,
            cwd=folder,
            env=os.environ
            | {"PYTHONDONTWRITEBYTECODE": ""},  # an installed package has its bytecode
            text=True,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
        ) as process:
            assert process.stdout is not None
            output = process.stdout.read()
            *_, usage = os.wait4(process.pid, 0)
        return output, time.perf_counter() - started, usage.ru_maxrss / 1024


def _self_timed(command: list[str], file_name: str, text: str) -> Measurement:
    """For a script whose last line is `@ seconds answer...`."""
    output, _, megabytes = _run(command, file_name, text)
    if "is not installed" in output:  # Octave's interval package
        raise PeerMissingError(command[0])
    if not (report := re.search(r"@ (.*)", output)):
        raise RuntimeError(f"{command[0]} failed:\n{output[-2000:]}")
    seconds, *answer = map(float, report[1].split())
    return Measurement(seconds, megabytes, tuple(answer))


class Script(NamedTuple):
    """Only `work` is timed. `answer` is an expression for a row of real numbers."""

    setup: str
    work: str
    answer: str

    def _scilab_text(self) -> str:
        return (
            f"{self.setup}\ntic();\n{self.work}\nseconds = toc();\n"
            f'mprintf("@"); mprintf(" %.17g", [seconds, {self.answer}]\'); mprintf("\\n");\n'
        )

    def polyrepl(self) -> Measurement:
        return _self_timed([POLYREPL], "work.sce", self._scilab_text())

    def scilab(self) -> Measurement:
        return _self_timed(["scilab-cli", "-nb", "-quit", "-f"], "work.sce", self._scilab_text())

    def octave(self) -> Measurement:
        text = (
            f"{self.setup}\ntic;\n{self.work}\nseconds = toc;\n"
            f'printf("@"); printf(" %.17g", [seconds, {self.answer}]); printf("\\n");\n'
        )
        return _self_timed(["octave-cli", "-q"], "work.m", text)

    def python(self) -> Measurement:
        text = (
            f"import time\n{self.setup}\nstarted = time.perf_counter()\n{self.work}\n"
            f'print("@", time.perf_counter() - started, *map(float, [{self.answer}]))\n'
        )
        return _self_timed([sys.executable], "work.py", text)


def whole_process(command: list[str], script: str = "") -> Measurement:
    _, seconds, megabytes = _run(command, "work.sce" if script else "", script)
    return Measurement(seconds, megabytes, ())


def mpsolve(coefficients: list[float], digits: int = 16) -> tuple[list[complex], float, float]:
    """The roots, the time and the memory. Coefficients come constant term first."""
    exact = "\n".join("{}/{}".format(*c.as_integer_ratio()) for c in coefficients)
    text = f"Monomial;\nReal;\nRational;\nDegree={len(coefficients) - 1};\n\n{exact}\n"
    output, seconds, megabytes = _run(["mpsolve", "-Ga", f"-o{digits}", "-Ob"], "work.pol", text)
    roots = [complex(*map(float, line.split())) for line in output.splitlines() if line.strip()]
    return roots, seconds, megabytes
