"""What Tab offers: variables, functions, fields, a command's words, and file paths."""

import os
import re
from collections.abc import Mapping
from contextlib import suppress

from polyrepl.dialect import DIALECTS
from polyrepl.errors import PolyreplError
from polyrepl.frontends.signatures import open_calls
from polyrepl.interpreter.runtime import Runtime
from polyrepl.library import catalogue
from polyrepl.library.general.text.formats import FORMAT_WORDS
from polyrepl.library.general.workspace import manual
from polyrepl.library.general.workspace.demos import lesson_titles
from polyrepl.library.general.workspace.help import LANGUAGE_HELP
from polyrepl.library.general.workspace.listing import type_and_size
from polyrepl.resources import expanded
from polyrepl.syntax.scanner import scan
from polyrepl.syntax.tokens import KEYWORDS, Token
from polyrepl.values.base import Compound, Value

Choices = Mapping[str, str]  # each with the note that stands beside it

_FORMAT_COMMANDS = ("format", "polyDisplay")
_NAME_COMMANDS = ("help", "apropos", "isdef", "exists")
_VARIABLE_COMMANDS = ("clear", "global", "clearglobal")
_FILE_COMMANDS = ("exec", "run", "load", "save", "diary", "cd", "chdir", "getd")
_PARTIAL_NAME = re.compile(r"%?[\w#?!$]*$")


class Completions:
    def __init__(self, runtime: Runtime) -> None:
        self._runtime = runtime

    def at_end(self, text: str) -> tuple[str, Choices]:
        """The part of a word that has been typed, and the words that it may become."""
        start, choices = self._choices(text)
        return start, {word: note for word, note in choices.items() if word.startswith(start)}

    def _choices(self, text: str) -> tuple[str, Choices]:
        tokens = scan(text, self._runtime.settings.dialect)
        last = tokens[-1] if tokens else Token("NEWLINE", "\n", 0, 0)
        typed, is_touched = text[last.start :], last.end == len(text)
        if last.type == "ERROR" and typed[0] in "'\"":
            calls = open_calls(tokens)
            return self._words(calls[0] if calls else _command(tokens[:-1]), typed[1:])
        if (command := _command(tokens)) and (last.type == "WORD" or not is_touched):
            return self._words(command, typed if is_touched else "")
        if is_touched and last.type in ("COMMENT", "UNFINISHED", "STRING", "NUMBER"):
            return "", {}
        if is_touched and (last.type == "FIELD" or typed == "."):
            return typed[1:].lstrip(), self._fields(tokens[:-1])
        start = str(_PARTIAL_NAME.findall(typed)[0]) if is_touched else ""
        if text.endswith("%") or not start:
            return start, self._names() if start else self._variables()
        return start, self._names() | dict.fromkeys(KEYWORDS, "keyword")

    def _words(self, command: str | None, typed: str) -> tuple[str, Choices]:
        if command in _FORMAT_COMMANDS:
            return typed, dict.fromkeys(FORMAT_WORDS, "")
        if command == "demo":
            return typed, lesson_titles()
        if command == "dialect":
            return typed, dict.fromkeys(DIALECTS, "")
        if command in _NAME_COMMANDS:
            pages = dict.fromkeys(manual.pages() if command == "help" else (), "manual page")
            return typed, pages | self._names() | dict.fromkeys(LANGUAGE_HELP, "language")
        if command in _VARIABLE_COMMANDS:
            return typed, self._variables()
        folder, start = os.path.split(typed)
        return start, _files(folder, with_hidden=start.startswith("."))

    def _variables(self) -> dict[str, str]:
        scopes = self._runtime.scopes
        values = {name: scopes.get(name) for name in scopes.names()}
        return {name: type_and_size(value) for name, value in values.items() if value is not None}

    def _names(self) -> dict[str, str]:
        names = dict.fromkeys(self._runtime.path.defined, "function") | self._variables()
        for name, entry in sorted(catalogue.all_entries().items()):
            names.setdefault(name, entry.summary)
        return names

    def _fields(self, tokens: list[Token]) -> Choices:
        value = self._value_of(tokens)
        if not isinstance(value, Compound):
            return {}
        return {name: _field_note(value, name) for name in value.field_names()}

    def _value_of(self, tokens: list[Token]) -> Value | None:
        """Of the `a.b.c` that the tokens end with. Nothing is ever called for it."""
        path = []
        while tokens and tokens[-1].type == "FIELD":
            path.append(tokens.pop().value)
        if not tokens or tokens[-1].type != "NAME":
            return None
        value = self._runtime.scopes.get(tokens[-1].value)
        for name in reversed(path):
            value = _field(value, name)
        return value


def _field(value: Value | None, name: str) -> Value | None:
    with suppress(PolyreplError):
        return value.field(name) if isinstance(value, Compound) else None
    return None


def _field_note(value: Value, name: str) -> str:
    field = _field(value, name)
    return "" if field is None else type_and_size(field)


def _command(tokens: list[Token]) -> str | None:
    """The name before the words that the tokens end with, as in `format long`."""
    words = next((k for k, token in enumerate(reversed(tokens)) if token.type != "WORD"), None)
    if words is None or tokens[-1 - words].type != "NAME":
        return None
    name: str = tokens[-1 - words].value
    known = (
        *_FORMAT_COMMANDS,
        *_NAME_COMMANDS,
        *_VARIABLE_COMMANDS,
        *_FILE_COMMANDS,
        "demo",
        "dialect",
    )
    return name if words or name in known else None


def _files(folder: str, with_hidden: bool) -> Choices:
    with suppress(OSError, ValueError), os.scandir(expanded(folder) or ".") as found:
        shown = (item for item in found if with_hidden or not item.name.startswith("."))
        return dict.fromkeys(sorted(item.name + "/" * item.is_dir() for item in shown), "")
    return {}
