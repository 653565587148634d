"""The tokens that the grammar reads: the scanner's, with the separators that it leaves implied."""

from collections.abc import Iterator

from polyrepl.dialect import Dialect
from polyrepl.syntax.angles import with_angles
from polyrepl.syntax.scanner import scan
from polyrepl.syntax.tokens import (
    BARE_KEYWORDS,
    BLOCK_DIVIDERS,
    BLOCK_ENDS,
    BLOCK_OPENERS,
    CLOSER_OF,
    CLOSERS,
    OPERAND_ENDS,
    OPERAND_STARTS,
    SPACED_BRACKETS,
    TERMINATORS,
    Token,
    begins_element,
)

_SEPARATORS = ("_COMMA", "_SEMICOLON")
_HEADERS = BLOCK_OPENERS - BARE_KEYWORDS | {"_ELSEIF", "_CASE"}
_BODY_STARTS = OPERAND_STARTS - {"OPEN"} | BLOCK_OPENERS | {"BREAK", "CONTINUE", "RETURN"}


def tokenize(text: str, dialect: Dialect, is_file: bool = False) -> list[Token]:
    raw = scan(text, dialect)
    tokens = [token for token in raw if token.type not in ("COMMENT", "CONTINUATION")]
    if "<" in text:
        tokens = with_angles(tokens)
    tokens, depth = _with_separators(tokens)
    if not depth and not (raw and raw[-1].type == "CONTINUATION"):
        tokens.append(Token("NEWLINE", "\n", len(text), len(text)))
    tokens = list(_with_terminators(tokens))
    return _with_function_ends(tokens, is_file) if dialect.optional_function_ends else tokens


def _implied(kind: str, before: Token) -> Token:
    return Token(kind, "", before.start, before.start)


def _with_separators(tokens: list[Token]) -> tuple[list[Token], int]:
    """Exactly one separator between elements and rows. Also the count of brackets left open."""
    result: list[Token] = []
    spaced = [False]  # for each open bracket, whether blanks separate in it
    for token, following in zip(tokens, [*tokens[1:], None], strict=False):
        if spaced[-1]:
            if token.type == "_SEMICOLON" or token.type in CLOSERS:
                while result[-1].type in _SEPARATORS:
                    result.pop()
            if token.type in _SEPARATORS and result[-1].type in (*_SEPARATORS, *SPACED_BRACKETS):
                continue
            if result[-1].type in OPERAND_ENDS and begins_element(token, following):
                result.append(_implied("_COMMA", token))
        if token.type in CLOSER_OF:
            spaced.append(spaced[-1] if token.value == "<" else token.type in SPACED_BRACKETS)
        elif token.type in CLOSERS and len(spaced) > 1:
            spaced.pop()
        result.append(token)
    return result, len(spaced) - 1


def _with_terminators(tokens: list[Token]) -> Iterator[Token]:
    """`if x disp(x) end` gets a terminator after the condition and before the `end`."""
    in_header = False
    depth = 0
    previous = "NEWLINE"
    for token in tokens:
        if not depth:
            ends_header = in_header and previous in OPERAND_ENDS and token.type in _BODY_STARTS
            if ends_header or (token.type in BLOCK_DIVIDERS and previous not in TERMINATORS):
                yield _implied("NEWLINE", token)
            if ends_header or token.type in TERMINATORS or token.type in BLOCK_DIVIDERS:
                in_header = False
            in_header |= token.type in _HEADERS
        depth += (token.type in CLOSER_OF) - (token.type in CLOSERS)
        previous = token.type
        yield token


def _with_function_ends(tokens: list[Token], is_file: bool) -> list[Token]:
    """In a MATLAB function file, either every function has an `end` or none has."""
    types = [token.type for token in tokens]
    unclosed = sum(map(types.count, BLOCK_OPENERS)) - sum(map(types.count, BLOCK_ENDS))
    # Typed text has no final line break, and its function may still get an end.
    is_file |= len(tokens) > 1 and types[-2] == "NEWLINE"
    if not is_file or not unclosed or unclosed != types.count("FUNCTION"):
        return tokens
    first = types.index("FUNCTION")
    result = tokens[: first + 1]
    for token in tokens[first + 1 :]:
        if token.type == "FUNCTION":
            result += [_implied("END", token), _implied("NEWLINE", token)]
        result.append(token)
    return [*result, _implied("END", tokens[-1]), tokens[-1]]
