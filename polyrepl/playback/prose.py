"""Comments as prose."""

import re
from collections.abc import Iterator, Sequence

from polyrepl.syntax.transcripts import noted_dialect

_COMMENT_MARKS = re.compile(r"^\s*(?://+|%[{}]|%+|/\*+) ?|\s*\*/\s*$")
_STANDS_ALONE = re.compile(r"\s|[-*=]|\d+[.)] |$")  # a formula, a list item or a rule


def prose_lines(comment: str, may_have_title: bool) -> list[str]:
    """The lines without their marks. A title is followed by an empty one."""
    kept = [line for line in comment.split("\n") if not noted_dialect(line)] or [""]
    first, *rest = (_COMMENT_MARKS.sub("", line).rstrip() for line in kept)
    is_title = may_have_title and rest and rest[0][:1].isupper() and not first.endswith(".")
    return [first, "", *rest] if is_title else [first, *rest]


def run_on(lines: Sequence[str]) -> Iterator[str]:
    """A line runs on into the next unless it is short, as a title is, or the next stands alone."""
    longest = max(map(len, lines))
    paragraph: list[str] = []
    for line, following in zip(lines, [*lines[1:], ""], strict=True):
        paragraph.append(line)
        had_room = len(line) + len(following.partition(" ")[0]) < 0.8 * max(longest, 60)
        if had_room or _STANDS_ALONE.match(following):
            yield " ".join(paragraph)
            paragraph = []
