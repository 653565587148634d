"""Text to statements, or to an error that names the cause and the place."""

from typing import Any

from lark.exceptions import UnexpectedToken

from polyrepl import limits
from polyrepl.dialect import Dialect
from polyrepl.errors import PolyreplError, Source, Span, UnfinishedInputError
from polyrepl.syntax import tree
from polyrepl.syntax.builder import MisplacedError
from polyrepl.syntax.lexer import tokenize
from polyrepl.syntax.tables import lalr_parser
from polyrepl.syntax.tokens import (
    CLOSER_OF,
    CLOSERS,
    LEVEL_ENDS,
    LEVEL_STARTS,
    OPENER_OF,
    OPERAND_ENDS,
    OPERAND_STARTS,
    Token,
)


def parse(source: Source, dialect: Dialect) -> list[tree.Line]:
    """Raises UnfinishedInputError if further lines could complete the text."""
    tokens = tokenize(source.text, dialect, is_file=source.name.lower().endswith(".m"))
    tokens.append(Token("$END", "", len(source.text), len(source.text)))
    state: Any = lalr_parser().parse_interactive().parser_state
    deepest = limits.ACTIVE_LIMITS.get().nesting
    opened: list[Token] = []
    for k, token in enumerate(tokens):
        try:
            lines: list[tree.Line] = state.feed_token(token, token.type == "$END")
        except UnexpectedToken:
            raise _diagnose(source, tokens, k, opened) from None
        except MisplacedError as error:
            raise PolyreplError(
                str(error), Span(source, error.node.start, error.node.end)
            ) from None
        if token.type in LEVEL_STARTS:
            opened.append(token)
            if len(opened) > deepest:
                raise limits.excess("nesting", len(opened), _span(source, token))
        elif token.type in LEVEL_ENDS:
            opener = opened.pop()
            if OPENER_OF.get(token.value, opener.type) != opener.type:
                message = f'"{token.value}" cannot close the "{opener.value}" that is open'
                raise PolyreplError(message, _span(source, token))
    return lines


def _span(source: Source, token: Token) -> Span:
    return Span(source, token.start, token.end)


def _diagnose(source: Source, tokens: list[Token], at: int, opened: list[Token]) -> PolyreplError:
    token = tokens[at]
    if token.type in ("ERROR", "UNFINISHED"):
        kind = PolyreplError if token.type == "ERROR" else UnfinishedInputError
        return kind(token.value, _span(source, token))
    if token.type == "$END":
        if opened:
            return UnfinishedInputError(_unclosed(opened[-1]), _span(source, opened[-1]))
        message = "the text ends where a continued line should follow"
        return UnfinishedInputError(message, _span(source, tokens[max(at - 1, 0)]))
    if opened and _is_left_open(opened[-1], tokens[at:]):
        return PolyreplError(_unclosed(opened[-1]), _span(source, opened[-1]))
    if token.type == "NEWLINE" and not token.value and at + 1 < len(tokens):
        token = tokens[at + 1]
    text = source.text[token.start : token.end][:30]
    what = "end of line" if text in ("", "\n") else text if token.type == "STRING" else f'"{text}"'
    message = f"syntax error: unexpected {what}"
    return PolyreplError(message, _span(source, token), hint=_hint(tokens[at - 1], token))


def _unclosed(opener: Token) -> str:
    if opener.type in CLOSER_OF:
        return f'this "{opener.value}" is not closed'
    closer = {"FUNCTION": "endfunction", "DO": "until"}.get(opener.type, "end")
    return f'this "{opener.value}" has no "{closer}"'


def _is_left_open(opener: Token, rest: list[Token]) -> bool:
    if opener.type not in CLOSER_OF:
        return rest[0].type == "ENDFUNCTION" and opener.type != "FUNCTION"
    depth = 1
    for token in rest:
        depth += (token.type in CLOSER_OF) - (token.type in CLOSERS)
        if not depth:
            return bool(token.type != CLOSER_OF[opener.type])
    return True


def _hint(previous: Token, token: Token) -> str | None:
    if token.type == "_ASSIGN":
        return f"{previous.value} is a keyword" if previous.is_keyword else "== compares"
    if token.type in LEVEL_ENDS:
        return (
            "nothing is open for it to close"
            if previous.type in OPERAND_ENDS | {"NEWLINE"}
            else None
        )
    if previous.type in OPERAND_ENDS and token.type in OPERAND_STARTS:
        return "an operator or a comma is missing before it; a product needs *"
    return None
