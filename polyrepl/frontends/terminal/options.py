"""The command's flags: its own, and those of Scilab's that let it stand in for `scilab`."""

import argparse
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import pairwise
from pathlib import Path

from polyrepl import __version__
from polyrepl.dialect import DIALECTS
from polyrepl.resources import expanded

# These mark a job as the text of an -e, or as the file of an -f. No path starts with either.
TEXT, QUIET = "\0", "\1"
# They turn off what polyrepl does not have.
_IDLE_FLAGS = ("-nw", "-nwni", "-nogui", "-ns", "-nouserstartup", "-noatomsautoload")


def _path(text: str) -> Path:
    return Path(expanded(text))


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="polyrepl",
        description="A workbench for polynomials, in Scilab's language and with INTLAB's toolbox. "
        "With nothing to run, it opens a prompt or runs what is piped to it.",
        epilog="Exit status: 0, or 1 for an error in a script or a transcript that does not hold, "
        "or 2 for a wrong call or an unreadable file.",
    )
    add = parser.add_argument
    add("jobs", nargs="*", metavar="FILE", help="a .sce, .sci or .m script; - is standard input")
    add("-e", dest="texts", action="append", default=[], metavar="TEXT", help="run TEXT")
    add("-i", dest="stay", action="store_true", help="stay at the prompt afterwards")
    add("--dialect", choices=DIALECTS, default="scilab", help="a .m file is always intlab")
    add("--plots", type=_path, metavar="DIR", help="also save each figure in DIR, as a PNG file")
    add("--version", action="version", version=f"polyrepl {__version__}")
    add("--install-kernel", action="store_true", help="install the Jupyter kernels for this user")
    mode = parser.add_argument_group("in the classroom").add_mutually_exclusive_group().add_argument
    mode("--echo", action="store_true", help="print each statement and comment with its result")
    mode("--step", action="store_true", help="present a script or transcript, a key a statement")
    mode("--check", action="store_true", help="replay transcripts or Markdown; show what differs")
    mode("--export", type=_path, metavar="OUT", help="write a handout: .html, .md, .tex or .ipynb")
    add = parser.add_argument_group("in Scilab's place").add_argument
    add("-f", metavar="FILE", help="run FILE, showing only what it prints; then take commands")
    add("-quit", action="store_true", help="leave after -f")
    add("-args", nargs="*", metavar="WORD", help="leave the rest to the script: see sciargs")
    add("-nb", dest="greets", action="store_false", help="no greeting at the prompt")
    add(
        *_IDLE_FLAGS,
        dest="idle",
        action="store_true",
        help="accepted, and change nothing",
    )
    return parser


def _own_arguments(arguments: Sequence[str]) -> Iterator[str]:
    """Without the script's own words, and with `-e TEXT` and `-f FILE` as one positional each.

    Thus they keep their places among the files, and may start with a minus.
    """
    rest, has_job, quits = iter(arguments), False, False
    for argument in rest:
        if argument == "--":
            yield from (os.path.join(".", a) if a.startswith("-") else a for a in rest)
        elif argument == "-args":
            yield from _flags_after_args(list(rest), has_job)
        elif argument in ("-e", "-f") and (word := next(rest, None)) is not None:
            yield (TEXT if argument == "-e" else QUIET) + word
            has_job = True
            if argument == "-f" and quits and _is_command(word):
                return
        else:
            yield argument
            quits |= argument == "-quit"
            has_job |= argument == "-" or os.path.isfile(expanded(argument))
            if _is_command(argument):
                return


def _flags_after_args(words: list[str], has_job: bool) -> Iterator[str]:
    """Scilab obeys its flags there too."""
    yield from (word for word in words if word in ("-quit", "-nb"))
    jobs = [(flag, word) for flag, word in pairwise(words) if flag in ("-e", "-f")]
    if jobs and not has_job:
        yield from _own_arguments(jobs[0])


def _is_command(path: str) -> bool:
    """Whether it is an executable script with a #! line, whose arguments follow its name."""
    with suppress(OSError, ValueError):
        if os.path.isfile(path := expanded(path)) and os.access(path, os.X_OK):
            with open(path, "rb") as file:
                return file.read(2) == b"#!"
    return False


def parsed_options(arguments: Sequence[str]) -> argparse.Namespace:
    """Its `jobs` are what to run, in order: paths, "-", and words marked with TEXT or QUIET."""
    parser = _parser()
    options = parser.parse_intermixed_args(list(_own_arguments(arguments)))
    if options.f or options.args is not None:  # as in -fFILE or -arg, which argparse lets by
        parser.error("write -f FILE and -args in full")
    if options.quit and options.stay:
        parser.error("-quit leaves, and -i stays: give one of them")
    options.jobs += [TEXT + text for text in options.texts]
    if options.check and (options.stay or options.plots):
        parser.error("--check replays in a session of its own, and takes neither -i nor --plots")
    if options.install_kernel and len(arguments) > 1:
        parser.error("--install-kernel takes nothing else")
    if options.export and (fault := _export_fault(options)):
        parser.error(fault)
    is_plain = not (options.echo or options.step or options.check or options.export)
    if is_plain and not options.quit and any(job.startswith(QUIET) for job in options.jobs):
        if sys.stdin.isatty():
            options.stay = True
        elif not options.stay:
            options.jobs.append("-")
    if (
        options.jobs
        or options.install_kernel
        or (options.stay and not (options.echo or options.step))
    ):
        return options
    if not sys.stdin.isatty():
        options.jobs = ["-"]
    elif not is_plain:
        parser.error("--echo, --step, --check and --export need a file")
    else:
        options.stay = True
    return options


def _export_fault(options: argparse.Namespace) -> str | None:
    from polyrepl.frontends.export import WRITERS

    path = options.export
    if path.suffix.lower() not in WRITERS:
        return (
            f"--export OUT FILE: OUT must end in one of {', '.join(WRITERS)}, and {path} does not"
        )
    if len(options.jobs) > 1 or options.stay:
        return "--export takes one script or transcript, and no -i"
    inputs = [expanded(job.removeprefix(QUIET)) for job in options.jobs if job[:1] != TEXT]
    if os.path.realpath(path) in map(os.path.realpath, inputs):
        return f"--export would write over its input, {path}"
    return None if os.path.isdir(path.parent) else f"--export: there is no folder {path.parent}"
