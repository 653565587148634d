"""The call forms and the help of the function that is being typed."""

from collections.abc import Sequence
from contextlib import suppress

from polyrepl.errors import PolyreplError
from polyrepl.interpreter.functions import UserFunction
from polyrepl.interpreter.runtime import Runtime
from polyrepl.library.builtins import Builtin
from polyrepl.library.general.workspace.help import help_page
from polyrepl.syntax.scanner import scan
from polyrepl.syntax.tokens import CLOSER_OF, CLOSERS, Token


def open_calls(tokens: Sequence[Token]) -> list[str]:
    """The name before each parenthesis that is still open, innermost first."""
    names: list[str] = []
    for k, token in enumerate(tokens):
        if token.type in CLOSER_OF:
            is_call = token.type == "OPEN" and k > 0 and tokens[k - 1].type == "NAME"
            names.append(tokens[k - 1].value if is_call else "")
        elif token.type in CLOSERS and names:
            names.pop()
    return [name for name in reversed(names) if name]


def call_forms(runtime: Runtime, text: str) -> Sequence[str]:
    """Of the innermost call that is open at the end of the text. A subscript is no call."""
    for name in open_calls(scan(text, runtime.settings.dialect)):
        value = runtime.scopes.get(name)
        if value is None:
            value = runtime.path.defined.get(name) or runtime.library.find(name)
        if isinstance(value, Builtin):
            return value.declaration.forms
        if isinstance(value, UserFunction):
            results = value.node.outputs if value.node.name else []
            left = results[0] if len(results) == 1 else f"[{', '.join(results)}]"
            call = f"{name}({', '.join(value.node.parameters)})"
            return [f"{left} = {call}" if results else call]
    return []


def help_at(runtime: Runtime, text: str, cursor: int) -> str | None:
    """On the word at the cursor, or else on the innermost call that is open there."""
    tokens = scan(text, runtime.settings.dialect)
    touched = [
        t for t in tokens if t.start <= cursor <= t.end and (t.type == "NAME" or t.is_keyword)
    ]
    words = [text[token.start : token.end] for token in touched]
    for name in (*words, *open_calls([token for token in tokens if token.end <= cursor])):
        with suppress(PolyreplError):
            return "\n".join(help_page(runtime, name, runtime.settings.width - 1)).rstrip()
    return None
