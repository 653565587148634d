"""Keeps the list of which module declares which name. A bad cache only costs time."""

import marshal
import os
import zlib
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path

from polyrepl.resources import cache_folder

Index = dict[str, list[str]]


def _versions(folder: str) -> Iterator[tuple[str, int, int]]:
    for item in os.scandir(folder):
        if item.name.endswith(".py"):
            yield item.path, item.stat().st_mtime_ns, item.stat().st_size
        elif item.is_dir() and item.name != "__pycache__":
            yield from _versions(item.path)


def cached_index(sources: Path, build: Callable[[], Index]) -> Index:
    """The index that was kept for these very sources, or else a new one."""
    stamp = zlib.crc32(ascii(sorted(_versions(str(sources)))).encode())
    name = f"names-{zlib.crc32(os.fsencode(sources)):08x}"
    with suppress(OSError, RuntimeError, EOFError, ValueError, TypeError):
        kept_stamp, checksum, content = marshal.loads((cache_folder() / name).read_bytes())
        if (kept_stamp, checksum) == (stamp, zlib.crc32(content)):
            return dict(marshal.loads(content))
    index = build()
    content = marshal.dumps(index)
    with suppress(OSError, RuntimeError):
        cache_folder().mkdir(mode=0o700, parents=True, exist_ok=True)
        # Another process must never read half a file, so it gets its name once it is whole.
        draft = cache_folder() / f"{name}.{os.getpid()}"
        draft.write_bytes(marshal.dumps((stamp, zlib.crc32(content), content)))
        draft.replace(cache_folder() / name)
    return index
