"""Changing a session's dialect between two entries."""

from polyrepl.dialect import Dialect
from polyrepl.errors import PolyreplError
from polyrepl.interpreter.call_stack import running_code
from polyrepl.interpreter.runtime import Runtime
from polyrepl.syntax.scanner import scan
from polyrepl.syntax.tokens import TERMINATORS


def dialect_name(runtime: Runtime) -> str:
    return runtime.settings.dialect.name


def switch_dialect(runtime: Runtime, chosen: Dialect) -> None:
    if chosen is not runtime.settings.dialect and not _ends_an_entry(runtime):
        raise PolyreplError(
            "switches only at the prompt, as the last statement of an entry",
            hint="a .m file is intlab's, and --dialect intlab makes any script so",
        )
    runtime.settings.dialect = chosen


def _ends_an_entry(runtime: Runtime) -> bool:
    """The rest of a text has been read in the old dialect, and must not run in the new."""
    for unit, node in running_code(runtime.scopes):
        rest = scan(unit.source.text[node.end :], unit.dialect)
        is_typed = unit.source.name.startswith("<")  # as <prompt> is; a script has its file's name
        if not is_typed or any(token.type not in {*TERMINATORS, "COMMENT"} for token in rest):
            return False
    return runtime.scopes.at_top
