"""Files as people save them, turned into text with \\n line ends."""

import codecs
from pathlib import Path

from polyrepl import limits
from polyrepl.errors import Source, UnreadableFileError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Windows-1252 leaves five bytes undefined; Windows itself reads them as Latin-1 does.
_WINDOWS_1252 = {b: bytes([b]).decode("cp1252", "ignore") or chr(b) for b in range(0x80, 0xA0)}


def unify_line_ends(text: str) -> str:
    """Also drops a leading byte-order mark and DOS's closing Ctrl-Z."""
    text = text.removeprefix("\ufeff").removesuffix("\x1a")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero byte that goes with each ASCII character.
    even, odd = data[0::2].count(0), data[1::2].count(0)
    if max(even, odd) > len(data) / 4 and min(even, odd) <= len(data) / 50:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def decode(data: bytes, name: str) -> str:
    """UTF-8, UTF-16 and UTF-32 are recognised; anything else is taken as Windows-1252."""
    if encoding := _wide_encoding(data):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError as error:
            cause = f"it starts as {encoding.upper()} but breaks off at byte {error.start}"
            raise UnreadableFileError(f"cannot read {name}: {cause}") from None
    else:
        data = data.removeprefix(codecs.BOM_UTF8)
        text = "".join(map(_decode_line, data.splitlines(keepends=True)))
    if "\0" in text:
        raise UnreadableFileError(f"cannot read {name}: it is a binary file, not text")
    return unify_line_ends(text)


def _decode_line(line: bytes) -> str:
    """Line by line, since a file that was edited on two machines may mix the two encodings."""
    try:
        return line.decode("utf-8")
    except UnicodeDecodeError:
        return line.decode("latin-1").translate(_WINDOWS_1252)


def read_source(path: Path) -> Source:
    most = limits.ACTIVE_LIMITS.get().characters
    try:
        with path.open("rb") as file:
            data = b""
            while len(data) <= most and (chunk := file.read(max(len(data), 1 << 20))):
                data += chunk
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or str(error)
        raise UnreadableFileError(f"cannot read {path}: {cause.lower()}") from None
    if len(data) > most:
        raise UnreadableFileError(f"cannot read {path}: it is longer than {most} characters")
    return Source(str(path), decode(data, str(path)))
