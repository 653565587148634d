"""The pages of the manual, as text for a terminal."""

import re
import textwrap
from pathlib import Path

from polyrepl.resources import shipped

_LINK = re.compile(r"(!?)\[([^][]*)\]\(([^()\s]*)\)")
_ITEM = re.compile(r" *(?:[-*]|\d+\.) ")
_CELL_EDGE = re.compile(r"(?<!\\)\|")


def pages() -> dict[str, Path]:
    return {path.stem: path for path in sorted(shipped("docs").glob("*.md"))}


def page_lines(path: Path, width: int) -> list[str]:
    """Prose is filled, a table's rows become paragraphs, and examples stay as they are."""
    lines: list[str] = []
    for k, part in enumerate(re.split(r"(?m)^ *```.*\n?", path.read_text("utf-8"))):
        if k % 2:
            lines += [*(f"  {line}".rstrip() for line in part.rstrip().split("\n")), ""]
            continue
        for block in re.split(r"\n\s*\n", part.strip("\n")):
            if shown := _block(block, width):
                lines += [*shown, ""]
    return lines


def _block(block: str, width: int) -> list[str]:
    if block.startswith("#"):
        title = _filled(block.lstrip("# "), width)
        return [*title, ("-" if block.startswith("##") else "=") * max(map(len, title), default=0)]
    if block.startswith("|"):
        return _table(block, width)
    lines: list[str] = []
    for item in re.split(rf"\n(?={_ITEM.pattern})", block):
        mark = _ITEM.match(item)
        lines += _filled(item, width, "", " " * (mark.end() if mark else 0))
    return lines


def _table(block: str, width: int) -> list[str]:
    """Each row's first cell, and under it the others, named by their columns if several."""
    heads, *rows = (
        [cell.strip().replace("\\|", "|") for cell in _CELL_EDGE.split(line)[1:-1]] or [line]
        for line in block.split("\n")
    )
    lines: list[str] = []
    for first, *others in rows[1:]:
        lines += _filled(first, width, "  ", "  ")
        for head, cell in zip(heads[1:], others, strict=False):
            label = f"{head}: " if head and cell and len(others) > 1 else ""
            lines += _filled(label + cell, width, " " * 6, " " * 6)
    return lines


def _filled(text: str, width: int, first: str = "", further: str = "") -> list[str]:
    parts = re.split(r"`+", _LINK.sub(_link, " ".join(text.split())))
    plain = "".join(part if k % 2 else part.replace("**", "") for k, part in enumerate(parts))
    return textwrap.wrap(
        plain, width, initial_indent=first, subsequent_indent=further, break_on_hyphens=False
    )


def _link(link: re.Match[str]) -> str:
    is_picture, text, target = link.groups()
    page = re.fullmatch(r"([\w-]+)\.md(?:#.*)?", target)
    if is_picture or not page:
        return "" if is_picture else text
    return f"help page {page[1]}" if text.endswith(".md") else f"{text} (help page {page[1]})"
