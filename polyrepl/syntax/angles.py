"""Tells `p<2>`, which evaluates, from `<` and `>` that compare.

It evaluates when all of these hold:
1. `<` touches its operand, and `>` the last argument, in one statement, at one bracket depth.
2. No comparison, logical operator, `=`, `;` or keyword stands between them at that depth.
3. No operand follows the `>` (inside [...]: follows it directly).
4. If it has several arguments, or its operand is no name, then neither a sign nor a further
   element follows the `>`.

Where only the last rule fails, as in `Q<1,2>+1`, the text is also a valid comparison. The statement
is then read both ways, and the run chooses: it evaluates if `<` would refuse the variable.

Candidates are tried from the right, so that an inner pair is a bracket by the time that an outer
one is tried. Each try stops at the first comparison, so the whole pass takes linear time.
"""

from copy import copy
from typing import NamedTuple

from polyrepl.syntax.tokens import (
    BARE_KEYWORDS,
    BLOCK_DIVIDERS,
    CLOSER_OF,
    CLOSERS,
    OPERAND_ENDS,
    OPERAND_STARTS,
    SPACED_BRACKETS,
    TERMINATORS,
    Token,
    begins_element,
)

_COMMAS = ("_COMMA", "STOP_SHOWING")
_INSIDE = OPERAND_STARTS - {"NOT"} | OPERAND_ENDS - CLOSERS | {"SIGN", "TIMES", "COLON", *_COMMAS}
_INSIDE |= {"POWER", "MATLAB_POWER", "OPEN_BRACES"}
_NAMES = ("NAME", "FIELD")
_POSTFIXES = ("TRANSPOSE", "RAISED")
_ARITHMETIC = {"NAME", "NUMBER", "SIGN", "TIMES", "POWER", "MATLAB_POWER", "OPEN", "CLOSE"}
_ARITHMETIC |= set(_POSTFIXES)
_IN_SIMPLE_STATEMENT = _INSIDE | CLOSERS | set(CLOSER_OF) | TERMINATORS
_IN_SIMPLE_STATEMENT |= {"COMPARE", "AND", "OR", "LAZY_AND", "LAZY_OR", "NOT", "UPDATE"}
_IN_SIMPLE_STATEMENT |= {"_ASSIGN", "_SEMICOLON"}
_LONGEST_OPERAND = 200  # tokens; it keeps the pass linear


class _Pair(NamedTuple):
    opening: int
    closing: int
    commas: list[int]
    may_compare: bool


def with_angles(tokens: list[Token]) -> list[Token]:
    """Each evaluating `<` and `>`, and the commas between them, get the types of `{...}`."""
    partner: dict[int, int] = {}
    candidates: list[tuple[int, int | None]] = []
    opened: list[int] = []
    for k, token in enumerate(tokens):
        if token.type in CLOSER_OF:
            opened.append(k)
        elif token.type in CLOSERS and opened:
            partner[opened.pop()] = k
        elif _is(token, "<") and k and not token.spaced and _takes_angle(tokens[k - 1]):
            candidates.append((k, opened[-1] if opened else None))
    doubts: list[_Pair] = []
    for k, bracket in reversed(candidates):
        in_matrix = bracket is not None and tokens[bracket].type in SPACED_BRACKETS
        if not (pair := _pair(tokens, k, partner, in_matrix)):
            continue
        if pair.may_compare and not (pair.commas and _holds_one_value(tokens, bracket)):
            doubts.append(pair)
        else:
            partner[k] = pair.closing
            _mark(tokens, pair)
    return _read_both_ways(tokens, doubts) if doubts and not opened else tokens


def _is(token: Token, spelling: str) -> bool:
    return token.type == "COMPARE" and token.value == spelling


def _takes_angle(token: Token) -> bool:
    return token.type in (*_NAMES, *_POSTFIXES, *CLOSERS) or _is(token, "<")


def _holds_one_value(tokens: list[Token], bracket: int | None) -> bool:
    """Whether it is a parenthesis that groups, where a comma would be a mistake."""
    if bracket is None or tokens[bracket].type != "OPEN":
        return False
    before = [token.type for token in tokens[max(bracket - 2, 0) : bracket]]
    return before != ["CLOSE_MATRIX", "_ASSIGN"] and not (before and before[-1] in OPERAND_ENDS)


def _pair(
    tokens: list[Token], opening: int, partner: dict[int, int], in_matrix: bool
) -> _Pair | None:
    commas: list[int] = []
    several = False
    k = opening + 1
    while k < len(tokens) - 1 and tokens[k].type in _INSIDE:
        if tokens[k].type in _COMMAS:
            commas.append(k)
        elif in_matrix and tokens[k - 1].type in OPERAND_ENDS:
            several |= begins_element(tokens[k], tokens[k + 1])
        k = partner.get(k, k) + 1
    if k >= len(tokens) or not _is(tokens[k], ">") or tokens[k].spaced:
        return None
    if tokens[k - 1].type not in OPERAND_ENDS:
        return None
    following = tokens[min(k + 1, len(tokens) - 1)]
    if following.type in OPERAND_STARTS and not (in_matrix and following.spaced):
        return None
    is_plain = tokens[opening - 1].type in (*_NAMES, "COMPARE") and not (several or commas)
    return _Pair(opening, k, commas, not is_plain and following.type in {"SIGN", *OPERAND_STARTS})


def _mark(tokens: list[Token], pair: _Pair) -> None:
    kind = "CELL" if tokens[pair.opening - 1].value == "<" else "BRACES"
    tokens[pair.opening].type, tokens[pair.closing].type = f"OPEN_{kind}", f"CLOSE_{kind}"
    for k in pair.commas:
        tokens[k].type = "_COMMA"


def _operand_names(tokens: list[Token], opening: int) -> list[str]:
    """The variables of the operand before a `<`, if it is nothing but arithmetic on them."""
    names: list[str] = []
    depth = 0
    for k in range(opening - 1, max(opening - _LONGEST_OPERAND, -1), -1):
        kind = tokens[k].type
        is_call = kind == "OPEN" and k > 0 and tokens[k - 1].type in OPERAND_ENDS
        if kind not in _ARITHMETIC or (is_call and not tokens[k].spaced):
            break
        names += [tokens[k].value] if kind == "NAME" else []
        depth += (kind == "CLOSE") - (kind == "OPEN")
        if not depth and kind not in _POSTFIXES:
            return names
    return []


def _read_both_ways(tokens: list[Token], doubts: list[_Pair]) -> list[Token]:
    """A statement in doubt becomes `if UNORDERED, <it evaluates>, else, <it compares>, end`."""
    marked, names = list(map(copy, tokens)), {}
    for pair in doubts:
        if found := _operand_names(tokens, pair.opening):
            names[pair.opening] = found
            _mark(marked, pair)
    result: list[Token] = []
    start = 0
    for end, token in enumerate([*marked, Token("NEWLINE", "", tokens[-1].end, tokens[-1].end)]):
        if token.type not in TERMINATORS | BARE_KEYWORDS | BLOCK_DIVIDERS:
            continue
        plain = tokens[start:end]
        tested = [name for k in range(start, end) for name in names.get(k, ())]
        is_header = start > 0 and tokens[start - 1].type in ("_ELSEIF", "_CASE", "UNTIL")
        if tested and not is_header and all(t.type in _IN_SIMPLE_STATEMENT for t in plain):
            first, last = plain[0].start, plain[-1].end
            stop = token if token.type in TERMINATORS else Token("NEWLINE", "", last, last)
            result += [Token("IF", "", first, first), Token("UNORDERED", tested, first, first)]
            result += [Token("NEWLINE", "", first, first), *marked[start:end], stop]
            result += [Token("_ELSE", "", last, last), *plain, stop, Token("END", "", last, last)]
        else:
            result += plain
        result += tokens[end : end + 1]
        start = end + 1
    return result
