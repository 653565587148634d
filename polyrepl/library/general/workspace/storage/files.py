"""Whole workspace files: a line with the version, a line for each variable, and a closing line."""

import json
import os
import re
import shutil
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from polyrepl import kinds, limits
from polyrepl.errors import PolyreplError
from polyrepl.interpreter.runtime import Runtime
from polyrepl.interpreter.scopes import Store
from polyrepl.library.general.text.channels import file_errors
from polyrepl.library.general.workspace.storage.functions import SessionDecoder, checked_name
from polyrepl.syntax.decoding import read_source
from polyrepl.values.base import Value
from polyrepl.values.records import LATEST_VERSION, Record

_TITLE = "polyrepl workspace "


def write_workspace(path: Path, records: Mapping[str, Record], version: int) -> None:
    lines = [json.dumps({"name": name} | record) for name, record in records.items()]
    text = "\n".join([f"{_TITLE}{version}", *lines, f"end {len(lines)}", ""])
    limits.require("characters", len(text))
    write_whole(path, text.encode("ascii"))


def write_whole(path: Path, data: bytes) -> None:
    with file_errors("write", path):
        _replace(Path(os.path.realpath(path)), data)


def _replace(path: Path, data: bytes) -> None:
    """The file holds its old content or all of the new, whatever stops this."""
    if path.exists() and not (path.is_file() and os.access(path, os.W_OK)):
        raise PermissionError(0, "it is read-only" if path.is_file() else "not an ordinary file")
    temporary = path.with_name(f".polyrepl-{os.urandom(6).hex()}.tmp")
    try:
        with temporary.open("xb") as file:
            with suppress(FileNotFoundError):
                shutil.copymode(path, temporary)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        temporary.replace(path)
    finally:
        temporary.unlink(missing_ok=True)


def read_workspace(runtime: Runtime, path: Path) -> dict[str, Value]:
    return parse_workspace(runtime, read_source(path).text, str(path))


def parse_workspace(runtime: Runtime, text: str, name: str) -> dict[str, Value]:
    kinds.load_all()
    variables: dict[str, Value] = {}
    stores: dict[int, Store] = {}
    for number, line in enumerate(_variable_lines(text, name), 2):
        try:
            record = json.loads(line)
            origin = f"<function on line {number} of {name}>"
            value = SessionDecoder(runtime, origin, stores).value(record)
            variable = checked_name(record.get("name"))
            if variable in variables:
                raise ValueError(f"{variable} is there twice")
            variables[variable] = value
        except (ValueError, RecursionError) as error:
            raise PolyreplError(f"{name} is damaged on line {number}: {_cause(error)}") from None
    return variables


def _cause(error: Exception) -> str:
    if isinstance(error, json.JSONDecodeError):
        return f"it is not JSON from column {error.colno}"
    return "its values are nested too deeply" if isinstance(error, RecursionError) else str(error)


def _variable_lines(text: str, name: str) -> list[str]:
    first, *lines = text.rstrip().split("\n")
    title = re.fullmatch(rf"{_TITLE}([0-9]{{1,9}}) *", first)
    if not title and _TITLE.startswith(first) and not lines:
        raise PolyreplError(f"{name} is cut short" if first else f"{name} is empty")
    if not title:
        raise PolyreplError(
            f'{name} is not a polyrepl workspace: its first line is not "{_TITLE}1"',
            hint="exec runs a script, and csvRead reads a table of numbers",
        )
    if not 1 <= int(title[1]) <= LATEST_VERSION:
        raise PolyreplError(
            f"{name} has format version {title[1]}, "
            f"and this polyrepl reads versions 1 to {LATEST_VERSION}"
        )
    if not lines or not lines[-1].startswith("end "):
        raise PolyreplError(f'{name} is cut short: it has no closing "end" line')
    if lines.pop() != f"end {len(lines)}":
        raise PolyreplError(
            f"{name} is cut short or damaged: its last line miscounts the {len(lines)} variables"
        )
    return lines
