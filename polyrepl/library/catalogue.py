"""Finds the declarations. A topic is imported only when a name is not among the earlier ones."""

import importlib
import pkgutil
from collections.abc import Iterator, Mapping
from functools import cache
from types import FunctionType, ModuleType
from typing import NamedTuple

from polyrepl.library.declare import Constant, Declaration, Extension, Implementation

# The packages of this folder, the most used first.
TOPICS = (
    "language",
    "text",
    "matrices",
    "polynomials",
    "roots",
    "intervals",
    "polynom",
    "matlab",
    "numerics",
    "control",
    "graphics",
    "workspace",
)
# Those that may hold an `@extends`. A call with a polynomial or an interval loads them all.
EXTENDING_TOPICS = ("polynomials", "intervals", "polynom")
# Those whose functions work on their arguments alone, and never look at a variable.
SELF_CONTAINED_TOPICS = ("matrices", "polynomials")


class Topic(NamedTuple):
    name: str
    title: str
    entries: Mapping[str, Declaration | Constant]  # under their aliases too
    extensions: tuple[Extension, ...]


def declared_in(module: ModuleType) -> Iterator[Declaration | Extension | Constant]:
    yield from getattr(module, "DECLARED", ())
    for item in vars(module).values():
        if isinstance(item, FunctionType) and item.__module__ == module.__name__:
            yield from getattr(item, "DECLARED", ())


def modules_of(topic: str) -> list[ModuleType]:
    package = importlib.import_module(f"{__package__}.{topic}")
    found = pkgutil.iter_modules(package.__path__, f"{package.__name__}.")
    return [package, *(importlib.import_module(info.name) for info in found)]


@cache
def load_topic(name: str) -> Topic:
    modules = modules_of(name)
    entries: dict[str, Declaration | Constant] = {}
    extensions = []
    for entry in (entry for module in modules for entry in declared_in(module)):
        if isinstance(entry, Extension):
            extensions.append(entry)
        else:
            entries |= dict.fromkeys((entry.name, *getattr(entry, "aliases", ())), entry)
    return Topic(name, (modules[0].__doc__ or name).rstrip("."), entries, tuple(extensions))


def lookup(name: str) -> Declaration | Constant | None:
    return next((entry for t in TOPICS if (entry := load_topic(t).entries.get(name))), None)


@cache
def all_entries() -> Mapping[str, Declaration | Constant]:
    return {name: entry for t in TOPICS for name, entry in load_topic(t).entries.items()}


@cache
def extension_for(name: str, kind: type) -> Implementation | None:
    for extension in (e for topic in EXTENDING_TOPICS for e in load_topic(topic).extensions):
        if extension.name == name and issubclass(kind, extension.kinds):
            return extension.implementation
    return None
