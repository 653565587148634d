"""Switching the dialect."""

from polyrepl.dialect import DIALECTS
from polyrepl.errors import PolyreplError
from polyrepl.interpreter.switching import dialect_name, switch_dialect
from polyrepl.library.declare import Call, builtin


@builtin("dialect", "dialect scilab", "dialect intlab", "name = dialect()", see=["format", "help"])
def dialect(call: Call, name: str | None = None) -> str | None:
    """Name the dialect, or switch to Scilab's or to INTLAB's, which is MATLAB's.

    It holds from the next entry at the prompt, and the variables stay. matlab and octave are
    other words for intlab. A script is read whole before it runs, so it cannot switch: name it
    .m, or start polyrepl with --dialect intlab.

    --> dialect()
    """
    if name is None:
        return dialect_name(call.runtime)
    chosen = DIALECTS.get("intlab" if name.lower() in ("matlab", "octave") else name.lower())
    if chosen is None:
        raise PolyreplError(f'argument 1 must be "scilab" or "intlab", not "{name}"', argument=1)
    switch_dialect(call.runtime, chosen)
    return None
