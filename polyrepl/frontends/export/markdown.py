"""A handout as Markdown. Its fences are a transcript, so that `--check` can replay the page."""

import re
from collections.abc import Callable, Iterator

from polyrepl.dialect import SCILAB
from polyrepl.frontends.export.document import Cell, Document, Heading, Paragraph, Result
from polyrepl.frontends.markdown import FENCE_NAME
from polyrepl.plotting.figure import Figure, caption
from polyrepl.syntax.transcripts import dialect_note, prompted

_MARKUP = re.compile(r"[\\`*_\[\]<>&#|~$]|^[-+=:]|(?<=\d)[.)](?=\s|$)")


def escaped(text: str) -> str:
    return _MARKUP.sub(r"\\\g<0>", text)


def prose(block: Heading | Paragraph, escape: Callable[[str], str] = escaped) -> str:
    if isinstance(block, Heading):
        return f"{'#' * block.level} {escape(block.text)}"
    lines = (line.expandtabs(4) for line in block.lines)
    return "  \n".join("&nbsp;" * (len(s) - len(s.lstrip())) + escape(s.lstrip()) for s in lines)


def written(document: Document) -> str:
    parts, dialect = [], SCILAB
    for block in document.blocks:
        if not isinstance(block, Cell):
            parts.append(prose(block))
            continue
        note = [dialect_note(block.dialect)] if block.dialect is not dialect else []
        dialect = block.dialect
        parts += [_fence([*note, *block.statements], block), *_pictured(block, document)]
    return "\n\n".join(parts) + "\n"


def _fence(statements: list[str], cell: Cell) -> str:
    output = "".join(o.text for o in cell.outputs if not isinstance(o, Figure))
    text = ("".join(map(prompted, statements)) + output).rstrip("\n")
    fence = "`" * max(3, 1 + max(map(len, re.findall("`*", text))))
    return f"{fence}{FENCE_NAME}\n{text}\n{fence}"


def _pictured(cell: Cell, document: Document) -> Iterator[str]:
    for output in cell.outputs:
        if isinstance(output, Figure):
            from polyrepl.plotting.picture import rendered

            path = document.attach(rendered(output, "png"), "png")
            yield f"![{escaped(caption(output))}]({path})"
        elif isinstance(output, Result) and not output.is_number and output.on_page:
            yield f"$$\n{output.formula}\n$$"
