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
# Keywords of a .m file. They are names wherever a name can be meant, since MATLAB allows `do = 1`.
SOFT_KEYWORDS = {
    "global": "DECLARE",
    "persistent": "DECLARE",
    "parfor": "FOR",
    "do": "DO",
    "until": "UNTIL",
    "unwind_protect": "PROTECT",
    "unwind_protect_cleanup": "_CLEANUP",
    "endif": "END",
    "endfor": "END",
    "endparfor": "END",
    "endwhile": "END",
    "endswitch": "END",
    "end_try_catch": "END",
    "end_unwind_protect": "END",
}
# The one kind of block that each of these words closes.
OPENER_OF = {
    "endif": "IF",
    "endfor": "FOR",
    "endparfor": "FOR",
    "endwhile": "WHILE",
    "endswitch": "SELECT",
    "end_try_catch": "TRY",
    "end_unwind_protect": "PROTECT",
}
CLOSER_OF = {
    "OPEN_PARAMETERS": "CLOSE_PARAMETERS",
    "OPEN": "CLOSE",
    "OPEN_FIELD": "CLOSE",
    "OPEN_MATRIX": "CLOSE_MATRIX",
    "OPEN_CELL": "CLOSE_CELL",
    "OPEN_BRACES": "CLOSE_BRACES",
}
CLOSERS = frozenset(CLOSER_OF.values())
# Brackets inside which blanks and line breaks separate elements.
SPACED_BRACKETS = frozenset(("OPEN_MATRIX", "OPEN_CELL"))
TERMINATORS = frozenset(("NEWLINE", "STOP_SHOWING", "STOP_SILENTLY"))
BLOCK_OPENERS = frozenset(("IF", "SELECT", "FOR", "WHILE", "TRY", "FUNCTION", "DO", "PROTECT"))
BLOCK_ENDS = frozenset(("END", "ENDFUNCTION", "UNTIL"))
BLOCK_DIVIDERS = BLOCK_ENDS | {"_ELSEIF", "_ELSE", "_CASE", "_CATCH", "_CLEANUP"}
# A statement may follow these at once.
BARE_KEYWORDS = frozenset(("_ELSE", "TRY", "_CATCH", "DO", "PROTECT", "_CLEANUP"))
# What deepens the nesting, and what ends a level of it.
LEVEL_STARTS = BLOCK_OPENERS | set(CLOSER_OF)
LEVEL_ENDS = CLOSERS | BLOCK_ENDS
OPERAND_ENDS = CLOSERS - {"CLOSE_PARAMETERS"}
OPERAND_ENDS |= {"NAME", "NUMBER", "STRING", "DOLLAR", "FIELD", "TRANSPOSE", "RAISED"}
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
        return self.type in (KEYWORDS.get(self.value), SOFT_KEYWORDS.get(self.value))


def begins_element(token: Token, following: Token | None) -> bool:
    """Whether, after an operand inside [...], this token starts the next element."""
    if token.type == "SIGN":
        return token.spaced and following is not None and not following.spaced
    return token.type in OPERAND_STARTS and (token.spaced or token.type != "OPEN")
