"""Switching the dialect."""

from polyrepl.dialect import DIALECTS
from polyrepl.errors import PolyreplError
from polyrepl.interpreter.call_stack import running_code
from polyrepl.interpreter.runtime import Runtime
from polyrepl.library.declare import Call, builtin
from polyrepl.syntax.scanner import scan
from polyrepl.syntax.tokens import TERMINATORS


@builtin("dialect", "dialect scilab", "dialect intlab", "name = dialect()", see=["format", "help"])
def dialect(call: Call, name: str | None = None) -> str | None:
    """Name the dialect, or switch to Scilab's or to INTLAB's, which is MATLAB's.

    It holds from the next entry at the prompt, and the variables stay. matlab and octave are
    other words for intlab. A script is read whole before it runs, so it cannot switch: name it
    .m, or start polyrepl with --dialect intlab.

    --> dialect()
    """
    runtime = call.runtime
    if name is None:
        return call.dialect.name
    chosen = DIALECTS.get("intlab" if name.lower() in ("matlab", "octave") else name.lower())
    if chosen is None:
        raise PolyreplError(f'argument 1 must be "scilab" or "intlab", not "{name}"', argument=1)
    if chosen is not call.dialect and not _ends_an_entry(runtime):
        hint = "a .m file is intlab's, and --dialect intlab makes any script so"
        raise PolyreplError(
            "switches only at the prompt, as the last statement of an entry", hint=hint
        )
    runtime.settings.dialect = chosen
    return None


def _ends_an_entry(runtime: Runtime) -> bool:
    """The rest of a text has been read in the old dialect, and must not run in the new."""
    for unit, node in running_code(runtime.scopes):
        rest = scan(unit.source.text[node.end :], unit.dialect)
        if any(token.type not in {*TERMINATORS, "COMMENT"} for token in rest):
            return False
    return not runtime.scripts and runtime.scopes.at_top
