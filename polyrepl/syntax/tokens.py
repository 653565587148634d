"""Tokens, named as the grammar names them."""

from typing import Any

KEYWORDS = {
    "if": "IF",
    "then": "NEWLINE",
    "elseif": "_ELSEIF",
    "else": "_ELSE",
    "select": "SELECT",
    "switch": "SELECT",
    "case": "_CASE",
    "otherwise": "_ELSE",
    "for": "FOR",
    "while": "WHILE",
    "do": "NEWLINE",
    "try": "TRY",
    "catch": "_CATCH",
    "function": "FUNCTION",
    "end": "END",
    "endfunction": "ENDFUNCTION",
    "break": "BREAK",
    "continue": "CONTINUE",
    "return": "RETURN",
}
CLOSER_OF = {
    "OPEN": "CLOSE",
    "OPEN_MATRIX": "CLOSE_MATRIX",
    "OPEN_CELL": "CLOSE_CELL",
    "OPEN_BRACES": "CLOSE_BRACES",
}
CLOSERS = frozenset(CLOSER_OF.values())
# Brackets inside which blanks and line breaks separate elements.
SPACED_BRACKETS = frozenset(("OPEN_MATRIX", "OPEN_CELL"))
TERMINATORS = frozenset(("NEWLINE", "STOP_SHOWING", "STOP_SILENTLY"))
BLOCK_OPENERS = frozenset(("IF", "SELECT", "FOR", "WHILE", "TRY", "FUNCTION"))
BLOCK_DIVIDERS = frozenset(("_ELSEIF", "_ELSE", "_CASE", "_CATCH", "END", "ENDFUNCTION"))
# What deepens the nesting, and what ends a level of it.
LEVEL_STARTS = BLOCK_OPENERS | set(CLOSER_OF)
LEVEL_ENDS = CLOSERS | {"END", "ENDFUNCTION"}
OPERAND_ENDS = CLOSERS | {"NAME", "NUMBER", "STRING", "DOLLAR", "FIELD", "TRANSPOSE"}
OPERAND_STARTS = frozenset(
    ("NAME", "NUMBER", "STRING", "DOLLAR", "NOT", "AT", "OPEN", "OPEN_MATRIX", "OPEN_CELL")
)


class Token:
    """`value` is a literal's value, an ERROR's cause, and otherwise the standard spelling."""

    __slots__ = ("end", "spaced", "start", "type", "value")

    def __init__(self, type: str, value: Any, start: int, end: int, spaced: bool = False) -> None:
        self.type = type
        self.value = value
        self.start = start
        self.end = end
        self.spaced = spaced  # blanks stand before it

    def __repr__(self) -> str:
        return f"{self.type}({self.value!r})"

    @property
    def is_keyword(self) -> bool:
        return KEYWORDS.get(self.value) == self.type


def begins_element(token: Token, following: Token | None) -> bool:
    """Whether, after an operand inside [...], this token starts the next element."""
    if token.type == "SIGN":
        return token.spaced and following is not None and not following.spaced
    return token.type in OPERAND_STARTS and (token.spaced or token.type != "OPEN")
