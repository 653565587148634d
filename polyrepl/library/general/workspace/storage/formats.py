"""Telling a saved file's format from its first bytes."""

import re
import struct
from contextlib import suppress
from pathlib import Path
from typing import Literal

Format = Literal["workspace", "mat", "mat-7.3", "sod", "octave", "other"]

_HDF5 = b"\x89HDF\r\n\x1a\n"
_MAT_HEADER = 128


def format_of(path: Path) -> Format:
    """A file that cannot be read is "other", and whoever reads it next says why."""
    start = b""
    with suppress(OSError, ValueError):
        if path.is_file():
            with path.open("rb") as file:
                start = file.read(_MAT_HEADER)
    if start.replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xfe\xff").startswith(b"polyrepl"):
        return "workspace"
    if start.startswith(_HDF5):
        return "sod"
    if start.startswith((b"Octave-1-", b"# Created by Octave")):
        return "octave"
    if start.startswith(b"MATLAB 7.3 MAT") or start[124:] in (b"\0\2IM", b"\2\0MI"):
        return "mat-7.3"
    is_mat = start.startswith(b"MATLAB 5.0 MAT") or start[124:] in (b"\0\1IM", b"\1\0MI")
    return "mat" if is_mat or _is_version_4(start) else "other"


def _is_version_4(start: bytes) -> bool:
    """It has no mark, but starts with a type, two sizes, a flag, and a name after its length."""
    name = re.match(rb"[A-Za-z_]\w*\0", start[20:])
    if name is None:
        return False
    headers = (struct.unpack(f"{order}5I", start[:20]) for order in "<>")
    return any(h[0] < 2000 and h[3] < 2 and h[4] == name.end() for h in headers)
