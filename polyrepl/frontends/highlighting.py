"""The role of each piece of a text, by which a front end colours it."""

from collections.abc import Iterator

from polyrepl.dialect import Dialect
from polyrepl.syntax.scanner import scan
from polyrepl.syntax.tokens import Token

_ROLES = {
    "NUMBER": "number",
    "STRING": "string",
    "WORD": "string",
    "COMMENT": "comment",
    "CONTINUATION": "comment",
    "UNFINISHED": "comment",
    "ERROR": "mistake",
}


def pieces(text: str, dialect: Dialect) -> Iterator[tuple[str, str]]:
    """The whole text in order, each piece after its role, which is "" for plain text."""
    position = 0
    for token in scan(text, dialect):
        if role := _role(token, text):
            yield "", text[position : token.start]
            yield role, text[token.start : token.end]
            position = token.end
    yield "", text[position:]


def _role(token: Token, text: str) -> str | None:
    if token.type == "ERROR" and text[token.start] in "'\"":
        return "string"  # one that is still being typed
    if text[token.start : token.end] == ".":
        return None  # a field or an operator is on its way
    if token.type == "NAME":
        return "constant" if token.value.startswith("%") else None
    return "keyword" if token.is_keyword else _ROLES.get(token.type)
