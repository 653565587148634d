"""The `polyrepl` command."""

import argparse
import os
import signal
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from polyrepl.dialect import SCILAB
from polyrepl.errors import PolyreplError, Source, UnreadableFileError
from polyrepl.frontends.terminal import streams
from polyrepl.frontends.terminal.interrupts import INTERRUPTED, leave_soon_after_interrupt
from polyrepl.frontends.terminal.options import QUIET, TEXT, parsed_options
from polyrepl.frontends.terminal.streams import OutputError, StreamConsole
from polyrepl.interpreter.runtime import Runtime
from polyrepl.interpreter.scripts import display_mode, opened_script, run_source
from polyrepl.interpreter.signals import Exit
from polyrepl.session import entry, new_runtime
from polyrepl.syntax.decoding import decode

_CLOSED_PIPE = 128 + getattr(signal, "SIGPIPE", 13)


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
    elif job.startswith(TEXT):
        yield Source("<-e>", decode(os.fsencode(job[1:]), "the text of -e"))
    else:
        with opened_script(runtime, Path(job.removeprefix(QUIET))) as source:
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
                is_quiet = job.startswith(QUIET) and runtime.settings.dialect is SCILAB
                mode = -1 if is_quiet else 2
                with runtime.console.computing(), entry(runtime), display_mode(runtime, mode):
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

        if console.is_interactive and options.greets and not options.jobs:
            console.write(GREETING)
        converse(runtime, console)
    return 0


def _status(arguments: Sequence[str]) -> int:
    try:
        options = parsed_options(arguments)
        runtime, console = _runtime(options)
        runtime.command_line += arguments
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
