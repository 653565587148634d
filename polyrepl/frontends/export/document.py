"""A handout as plain data. Every string in it is the user's text, except a result's formula."""

import re
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from polyrepl.dialect import Dialect
from polyrepl.frontends.export.formulas import fits_page
from polyrepl.plotting.figure import Figure

LETTERING = 1.3  # a page shows a figure smaller than a window does


class Heading(NamedTuple):
    text: str
    level: int


class Paragraph(NamedTuple):
    lines: list[str]  # each starts a new line on the page


class Printed(NamedTuple):
    text: str
    kind: Literal["output", "warning", "error"] = "output"


class Result(NamedTuple):
    name: str
    text: str
    formula: str | None
    is_number: bool  # one plain number, which typesetting does not improve

    @property
    def on_page(self) -> str:
        """The formula if it fits a page. Otherwise the text is the better, since it wraps."""
        return self.formula if self.formula and fits_page(self.formula) else ""


Output = Printed | Result | Figure


class Cell(NamedTuple):
    """Statements, of which only the last shows anything."""

    statements: list[str]
    dialect: Dialect
    outputs: list[Output]

    @property
    def code(self) -> str:
        return "\n".join(self.statements)


Block = Heading | Paragraph | Cell


@dataclass
class Document:
    name: str  # of its file, without the suffix
    dialect: Dialect
    blocks: list[Block]
    files: dict[str, bytes] = field(default_factory=dict)  # that go beside it

    @property
    def title(self) -> str:
        titles = (b.text for b in self.blocks if isinstance(b, Heading) and b.level == 1)
        return next(titles, self.name)

    def attach(self, picture: bytes, suffix: str) -> str:
        """Keep a picture in a file, and give a relative path that needs no quoting."""
        stem = re.sub(r"[^A-Za-z0-9-]", lambda c: f"-{ord(c[0]):x}-", self.name.replace("_", "-"))
        path = f"{stem}-figures/{len(self.files) + 1}.{suffix}"
        self.files[path] = picture
        return path
