"""The LALR parser, from tables that are cached per user. A bad cache only costs time."""

import os
import sys
import zlib
from contextlib import suppress
from functools import cache
from pathlib import Path

import lark

from polyrepl.resources import cache_folder, shipped
from polyrepl.syntax.builder import TreeBuilder


@cache
def lalr_parser() -> lark.Lark:
    grammar = (shipped("grammar") / "polyrepl.lark").read_text("utf-8")
    stamp = zlib.crc32(f"{grammar}{lark.__version__}{sys.version}".encode())
    try:
        path = cache_folder() / f"tables-{stamp:08x}.pickle"
        path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    except (OSError, RuntimeError):
        return _build(grammar, None)
    if path.is_file():
        with suppress(Exception):  # whatever a damaged file makes the loader raise
            return _build(grammar, path)
    # Another process must never read half a file, so it gets its name once it is whole.
    draft = path.with_suffix(f".{os.getpid()}")
    parser = _build(grammar, draft)
    with suppress(OSError):
        draft.replace(path)
    return parser


def _build(grammar: str, cache_file: Path | None) -> lark.Lark:
    return lark.Lark(
        grammar,
        parser="lalr",
        lexer="basic",
        transformer=TreeBuilder(),
        cache=str(cache_file) if cache_file else False,
    )
