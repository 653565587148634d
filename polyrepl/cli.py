"""The `polyrepl` command."""

import argparse
import os
import signal
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from polyrepl import __version__
from polyrepl.dialect import DIALECTS
from polyrepl.errors import PolyreplError, Source, UnreadableFileError
from polyrepl.frontends.terminal import streams
from polyrepl.frontends.terminal.interrupts import INTERRUPTED, leave_soon_after_interrupt
from polyrepl.frontends.terminal.streams import OutputError, StreamConsole
from polyrepl.interpreter.runtime import Runtime
from polyrepl.interpreter.scripts import display_mode, opened_script, run_source
from polyrepl.interpreter.signals import Exit
from polyrepl.session import entry, new_runtime
from polyrepl.syntax.decoding import decode

_TEXT = "\0"  # marks the text of an -e among the files; no argument can hold it
_CLOSED_PIPE = 128 + getattr(signal, "SIGPIPE", 13)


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
    add("--plots", type=Path, metavar="DIR", help="also save each figure in DIR, as a PNG file")
    add("--version", action="version", version=f"polyrepl {__version__}")
    add("--install-kernel", action="store_true", help="install the Jupyter kernels for this user")
    mode = parser.add_argument_group("in the classroom").add_mutually_exclusive_group().add_argument
    mode("--echo", action="store_true", help="print each statement and comment with its result")
    mode("--step", action="store_true", help="present a script or transcript, a key a statement")
    mode("--check", action="store_true", help="replay transcripts or Markdown; show what differs")
    mode("--export", type=Path, metavar="OUT", help="write a handout: .html, .md, .tex or .ipynb")
    return parser


def _with_texts_marked(arguments: Sequence[str]) -> Iterator[str]:
    """`-e TEXT` as one positional argument, which keeps its place and may start with a minus."""
    rest = iter(arguments)
    for argument in rest:
        if argument == "--":
            yield from (os.path.join(".", a) if a.startswith("-") else a for a in rest)
        elif argument == "-e" and (text := next(rest, None)) is not None:
            yield _TEXT + text
        else:
            yield argument


def _options(arguments: Sequence[str]) -> argparse.Namespace:
    parser = _parser()
    options = parser.parse_intermixed_args(list(_with_texts_marked(arguments)))
    options.jobs += [_TEXT + text for text in options.texts]
    if options.check and (options.stay or options.plots):
        parser.error("--check replays in a session of its own, and takes neither -i nor --plots")
    if options.install_kernel and len(arguments) > 1:
        parser.error("--install-kernel takes nothing else")
    if options.export and (fault := _export_fault(options)):
        parser.error(fault)
    if (
        options.jobs
        or options.install_kernel
        or (options.stay and not (options.echo or options.step))
    ):
        return options
    if not sys.stdin.isatty():
        options.jobs = ["-"]
    elif options.echo or options.step or options.check or options.export:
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
    if any(
        os.path.realpath(job) == os.path.realpath(path) for job in options.jobs if job[:1] != _TEXT
    ):
        return f"--export would write over its input, {path}"
    return None if os.path.isdir(path.parent) else f"--export: there is no folder {path.parent}"


def _runtime(options: argparse.Namespace) -> tuple[Runtime, StreamConsole]:
    console = StreamConsole()
    runtime = new_runtime(options.dialect, console)
    runtime.settings.unicode = streams.shows_unicode()
    if options.plots:
        from polyrepl.plotting import FigureManager

        runtime.figure_manager = FigureManager(folder=options.plots.absolute())
    if (options.stay or options.step) and sys.stdin.isatty() and sys.stdout.isatty():
        from polyrepl.frontends.terminal.interactive import InteractiveConsole

        console = InteractiveConsole(runtime)
    elif sys.stdout.isatty():
        from polyrepl.frontends.terminal.terminal import TerminalConsole

        console = TerminalConsole(runtime.settings)
    runtime.console = console
    return runtime, console


@contextmanager
def _opened(runtime: Runtime, job: str) -> Iterator[Source]:
    if job == "-":
        yield streams.standard_input()
    elif job.startswith(_TEXT):
        yield Source("<-e>", decode(os.fsencode(job[1:]), "the text of -e"))
    else:
        with opened_script(runtime, Path(job)) as source:
            yield source


def _run(runtime: Runtime, options: argparse.Namespace) -> None:
    for job in options.jobs:
        with _opened(runtime, job) as source:
            if options.export:
                from polyrepl.frontends.export import export

                export(runtime, source, options.export)
            elif options.echo or options.step:
                from polyrepl.playback.stepping import echo, step

                (echo if options.echo else step)(runtime, source)
            else:
                with runtime.console.computing(), entry(runtime), display_mode(runtime, 2):
                    runtime.console.checkpoint(source.name)
                    run_source(runtime, source)


def _check(runtime: Runtime, options: argparse.Namespace) -> int:
    from polyrepl.frontends.terminal.checking import report_differences

    status = 0
    for job in options.jobs:
        with _opened(runtime, job) as source:
            status |= report_differences(source, options.dialect, runtime.console)
    return status


def _session(runtime: Runtime, console: StreamConsole, options: argparse.Namespace) -> int:
    try:
        if options.check:
            return _check(runtime, options)
        if options.install_kernel:
            from polyrepl.frontends.notebook.install import install_kernels

            runtime.write_lines(install_kernels())
        _run(runtime, options)
    except PolyreplError as error:
        console.report(error)
        if isinstance(error, UnreadableFileError) and error.span is None:
            return 2
        if not options.stay:
            return 1
    except KeyboardInterrupt as interrupt:
        if not options.stay:
            raise
        console.interrupted(interrupt)
    if options.stay:
        from polyrepl.frontends.terminal.loop import GREETING, converse

        if console.is_interactive and not options.jobs:
            console.write(GREETING)
        converse(runtime, console)
    return 0


def _status(arguments: Sequence[str]) -> int:
    try:
        options = _options(arguments)
        runtime, console = _runtime(options)
        if not console.is_interactive:
            leave_soon_after_interrupt()
        return _session(runtime, console, options)
    except UnreadableFileError as error:  # the prompt's own input
        streams.complain(error.report())
        return 2
    except Exit as leaving:
        return leaving.status
    except SystemExit as leaving:  # argparse's
        return int(leaving.code or 0)
    except KeyboardInterrupt:
        streams.complain("\ninterrupted")
        return INTERRUPTED


def main(arguments: Sequence[str] | None = None) -> int:
    streams.prepare_streams()
    try:
        status = _status(sys.argv[1:] if arguments is None else arguments)
        StreamConsole().flush()
    except OutputError as error:
        streams.discard_output()
        if error.is_closed_pipe:
            return _CLOSED_PIPE
        streams.complain(f"error: {error}")
        return 1
    except KeyboardInterrupt:  # while a reader keeps the last output waiting
        streams.discard_output()
        return INTERRUPTED
    return status
