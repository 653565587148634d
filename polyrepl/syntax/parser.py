"""Text to statements, or to an error that names the cause and the place."""

from itertools import pairwise
from typing import Any

from lark.exceptions import UnexpectedToken

from polyrepl import limits
from polyrepl.dialect import Dialect
from polyrepl.errors import PolyreplError, Source, Span, UnfinishedInputError
from polyrepl.syntax import tree
from polyrepl.syntax.builder import MisplacedError
from polyrepl.syntax.habits import constant_hint, habit_hint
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
    TERMINATORS,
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
            raise _diagnose(source, dialect, tokens, k, opened) from None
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


def _diagnose(
    source: Source, dialect: Dialect, tokens: list[Token], at: int, opened: list[Token]
) -> PolyreplError:
    token = tokens[at]
    if token.type == "ERROR":
        return PolyreplError(token.value, _span(source, token))
    if token.type == "UNFINISHED":
        error = UnfinishedInputError(token.value, _span(source, token))
        error.awaited = "*/"
        return error
    if token.type == "$END":
        if opened:
            return _unfinished(source, dialect, tokens, opened[-1])
        message = "the text ends where a continued line should follow"
        return UnfinishedInputError(message, _span(source, tokens[max(at - 1, 0)]))
    if opened and _is_left_open(opened[-1], tokens[at:]):
        hint = constant_hint(_line_of(source, opened[-1]), dialect)
        return PolyreplError(_unclosed(opened[-1]), _span(source, opened[-1]), hint=hint)
    if token.type == "NEWLINE" and not token.value and at + 1 < len(tokens):
        token = tokens[at + 1]
    text = source.text[token.start : token.end][:30]
    what = "end of line" if text in ("", "\n") else text if token.type == "STRING" else f'"{text}"'
    message = f"syntax error: unexpected {what}"
    hint = habit_hint(_line_of(source, token), dialect)
    hint = hint or _hint(source, tokens[at - 1], token, tokens[at:])
    return PolyreplError(message, _span(source, token), hint=hint)


def _unfinished(
    source: Source, dialect: Dialect, tokens: list[Token], opener: Token
) -> PolyreplError:
    """Whoever has typed `endfor` takes the block for closed, so no more lines are awaited."""
    for token, following in pairwise(tokens):
        is_end = token.type == "NAME" and OPENER_OF.get(token.value) == opener.type
        if is_end and token.start > opener.start and following.type in TERMINATORS:
            hint = habit_hint(token.value, dialect)
            return PolyreplError(_unclosed(opener), _span(source, opener), hint=hint)
    hint = constant_hint(_line_of(source, opener), dialect) if opener.type in CLOSER_OF else None
    error = UnfinishedInputError(_unclosed(opener), _span(source, opener), hint=hint)
    error.awaited = _closer(opener)
    return error


def _unclosed(opener: Token) -> str:
    if opener.type in CLOSER_OF:
        return f'this "{opener.value}" is not closed'
    return f'this "{opener.value}" has no "{_closer(opener)}"'


def _closer(opener: Token) -> str:
    if opener.type in CLOSER_OF:
        return {"[": "]", "{": "}"}.get(opener.value, ")")
    return {"FUNCTION": "endfunction", "DO": "until"}.get(opener.type, "end")


def _is_left_open(opener: Token, rest: list[Token]) -> bool:
    if opener.type not in CLOSER_OF:
        return rest[0].type == "ENDFUNCTION" and opener.type != "FUNCTION"
    depth = 1
    for token in rest:
        depth += (token.type in CLOSER_OF) - (token.type in CLOSERS)
        if not depth:
            return bool(token.type != CLOSER_OF[opener.type])
    return True


def _line_of(source: Source, token: Token) -> str:
    return source.line(source.locate(token.start)[0])


def _hint(source: Source, previous: Token, token: Token, rest: list[Token]) -> str | None:
    if token.type == "_ASSIGN":
        return f"{previous.value} is a keyword" if previous.is_keyword else "== compares"
    if token.type in LEVEL_ENDS:
        is_whole = previous.type in OPERAND_ENDS | TERMINATORS
        return "nothing is open for it to close" if is_whole else None
    if token.type == "NEWLINE" and previous.type not in OPERAND_ENDS:
        return "a value is missing; ... at the end of a line continues it"
    if previous.type not in OPERAND_ENDS or token.type not in OPERAND_STARTS:
        return None
    before, after = (source.text[t.start : t.end][:30] for t in (previous, token))
    if token.type == "OPEN_MATRIX" and previous.type == "NAME" and not token.spaced:
        closer = next((t for t in rest if t.type == "CLOSE_MATRIX"), token)
        inside = source.text[token.end : closer.start]
        inside = inside if inside and len(inside) < 30 and inside.isprintable() else "..."
        hint = f"subscripts and arguments go in parentheses: {before}({inside})"
        may_be_polynomial = len(before) < 3 and not any(t.type == "_ASSIGN" for t in rest[:9])
        return hint + f"; a polynomial's value is {before}{{{inside}}}" * may_be_polynomial
    if {previous.type, token.type} <= {"NAME", "NUMBER"}:
        return f"an operator or a comma is missing; a product needs *: {before}*{after}"
    return "an operator or a comma is missing before it; a product needs *"
