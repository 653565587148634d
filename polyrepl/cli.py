"""The `polyrepl` command."""

import argparse
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from polyrepl import __version__
from polyrepl.dialect import DIALECTS
from polyrepl.errors import PolyreplError, UnreadableFileError
from polyrepl.interpreter.console import Console
from polyrepl.interpreter.runtime import Runtime
from polyrepl.interpreter.signals import Exit
from polyrepl.session import new_runtime, run_file, run_text
from polyrepl.syntax.decoding import decode


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="polyrepl",
        description="A workbench for polynomials, in Scilab's language and with INTLAB's toolbox.",
    )
    parser.add_argument("scripts", nargs="*", type=Path, metavar="FILE", help="scripts to run")
    parser.add_argument(
        "-e", dest="texts", action="append", default=[], metavar="TEXT", help="run TEXT"
    )
    parser.add_argument("--dialect", choices=DIALECTS, default="scilab")
    parser.add_argument("--version", action="version", version=f"polyrepl {__version__}")
    return parser


def _run(runtime: Runtime, options: argparse.Namespace) -> None:
    for path in options.scripts:
        run_file(runtime, path)
    for text in options.texts:
        run_text(runtime, text, "<-e>")
    if not options.scripts and not options.texts:
        run_text(runtime, decode(sys.stdin.buffer.read(), "standard input"), "<stdin>")


def main(arguments: Sequence[str] | None = None) -> int:
    options = _parser().parse_args(arguments)
    runtime = new_runtime(options.dialect, Console(sys.stdout.write))
    try:
        _run(runtime, options)
    except Exit as leaving:
        return leaving.status
    except PolyreplError as error:
        sys.stdout.flush()
        print(error.report(), file=sys.stderr)
        if error.__cause__ and os.environ.get("POLYREPL_DEBUG"):
            raise error.__cause__ from None
        return 2 if isinstance(error, UnreadableFileError) and error.span is None else 1
    return 0
