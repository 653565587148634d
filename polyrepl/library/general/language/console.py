"""The keyboard and the screen, and waiting."""

import time
from typing import Literal

from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Integer, Real
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.language.running import evaluate
from polyrepl.values.base import Value


@builtin("clc", "clc(lines)", aliases=["tohome"])
def clc(call: Call, lines: Integer | None = None) -> None:
    """Clear the screen, if there is one.

    --> clc
    """
    call.runtime.console.clear()


@builtin("input(prompt)", 'input(prompt, "string")', see=["halt"])
def read_input(call: Call, prompt: str, kind: Literal["string", "s"] | None = None) -> Value | None:
    """Ask for an expression and give its value, or with "string" give the line as typed.

    --> if %f then n = input("Degree: "), end
    """
    line = call.runtime.console.read_line(prompt.replace("\\n", "\n").replace("\\t", "\t"))
    if line is None:
        raise PolyreplError("there is no more input to read")
    return line if kind else evaluate(call._replace(nargout=1), line)


@builtin("halt()", "halt(prompt)", see=["input", "pause"])
def halt(call: Call, prompt: str = "halt") -> None:
    """Wait for Enter.

    --> if %f then halt("Press Enter"), end
    """
    call.runtime.draw_figures()
    call.runtime.console.wait(prompt)


@builtin("pause", "pause(seconds)", see=["halt", "sleep"])
def pause(call: Call, seconds: Real | None = None) -> None:
    """Wait for Enter, or for some seconds.

    --> pause(0.001)
    """
    if seconds is None:
        halt(call, "")
    else:
        call.runtime.draw_figures()
        sleep(seconds, "s")


@builtin("sleep(milliseconds)", 'sleep(seconds, "s")', see=["pause"])
def sleep(duration: Real, unit: Literal["s"] | None = None) -> None:
    """Wait.

    --> sleep(1)
    """
    seconds = duration if unit else duration / 1000
    if not 0 <= seconds <= 86400:
        raise PolyreplError("the wait must be from 0 to a day", argument=1)
    time.sleep(seconds)
