"""Finds the declarations. A session imports only the modules whose names it uses.

A dialect is an overlay of names: its own package under `dialects/` comes first, then the common
topics, and last the other dialect's package, since a name that only one has is free in both.
"""

import importlib
import pkgutil
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from types import FunctionType, ModuleType
from typing import NamedTuple

from polyrepl.dialect import SCILAB, Dialect
from polyrepl.library.declare import Constant, Declaration, Extension, Implementation, Shortcut
from polyrepl.library.index import cached_index

Entry = Declaration | Constant
Declared = Entry | Extension | Shortcut

# Each topic's package, in the order of the reference.
TOPICS = {
    path.rpartition(".")[2]: f"{__package__}.{path}"
    for path in (
        "polynomials",
        "intervals",
        "exact",
        "control",
        "graphics",
        "general.language",
        "general.text",
        "general.matrices",
        "general.numerics",
        "general.workspace",
        "dialects.scilab",
        "dialects.matlab",
    )
}
_OVERLAYS = {"scilab": TOPICS["scilab"], "intlab": TOPICS["matlab"]}
# MATLAB's names that are not free in Scilab, where they mean something else or are variables.
_OWN = frozenset(("e", "I", "range"))


class Topic(NamedTuple):
    name: str
    title: str
    entries: Mapping[str, Entry]  # under their aliases too


def declared_in(module: ModuleType) -> Iterator[Declared]:
    yield from getattr(module, "DECLARED", ())
    for item in vars(module).values():
        if isinstance(item, FunctionType) and item.__module__ == module.__name__:
            yield from getattr(item, "DECLARED", ())


def modules_of(topic: str) -> list[ModuleType]:
    package = importlib.import_module(TOPICS[topic])
    found = pkgutil.walk_packages(package.__path__, f"{package.__name__}.")
    return [package, *(importlib.import_module(info.name) for info in found)]


@cache
def load_topic(name: str) -> Topic:
    modules = modules_of(name)
    declared = (entry for module in modules for entry in declared_in(module))
    entries = {key: entry for entry in declared if isinstance(entry, Entry) for key in entry.keys}
    return Topic(name, (modules[0].__doc__ or name).rstrip("."), entries)


@cache
def _index() -> dict[str, list[str]]:
    def build() -> dict[str, list[str]]:
        index: dict[str, list[str]] = {}
        for module in (module for topic in TOPICS for module in modules_of(topic)):
            for key in dict.fromkeys(key for entry in declared_in(module) for key in entry.keys):
                index.setdefault(key, []).append(module.__name__)
        return index

    return cached_index(Path(__file__).parent, build)


def _distance(module: str, dialect: Dialect) -> int:
    """0 in the dialect's overlay, 1 in a common topic, and 2 in another dialect's overlay."""
    owners = [name for name, package in _OVERLAYS.items() if module.startswith(package)]
    return 1 if not owners else 0 if dialect.name in owners else 2


def _found(key: str, dialect: Dialect, farthest: int = 2) -> Iterator[tuple[int, Declared]]:
    """What is declared under the key, the nearest first, each with its distance."""
    for distance, module in sorted((_distance(m, dialect), m) for m in _index().get(key, ())):
        declared = declared_in(importlib.import_module(module)) if distance <= farthest else ()
        yield from ((distance, entry) for entry in declared if key in entry.keys)


@cache
def lookup(name: str, dialect: Dialect = SCILAB) -> Entry | None:
    found = (entry for distance, entry in _found(name, dialect) if distance < 2 or name not in _OWN)
    return next((entry for entry in found if isinstance(entry, Entry)), None)


@cache
def all_entries(dialect: Dialect = SCILAB) -> Mapping[str, Entry]:
    return {name: entry for name in _index() if (entry := lookup(name, dialect))}


@cache
def extension_for(name: str, kind: type, dialect: Dialect) -> Implementation | None:
    """What the built-in means for a kind. One in an overlay holds for that dialect alone."""
    found = (
        pair for base in kind.__mro__ for pair in _found(Extension.key(name, base), dialect, 1)
    )
    _, entry = min(found, key=lambda pair: pair[0], default=(2, None))
    return entry.implementation if isinstance(entry, Extension) else None


def shortcuts_for(name: str, dialect: Dialect) -> Iterator[Shortcut]:
    """A shortcut serves the meaning that its own package sees, in each dialect that shares it."""
    yield from getattr(lookup(name, dialect), "shortcuts", ())
    is_common = lookup(name) is lookup(name, dialect)
    found = _found(Shortcut.key(name), dialect, int(is_common))
    yield from (entry for _, entry in found if isinstance(entry, Shortcut))
