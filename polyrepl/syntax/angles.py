"""Tells `p<2>`, which evaluates, from `<` and `>` that compare.

It evaluates when all of these hold:
1. `<` touches the name, and `>` the last argument, in one statement, at one bracket depth.
2. No comparison, logical operator, `=`, `;` or keyword stands between them at that depth.
3. No operand follows the `>` (inside [...]: follows it directly).
4. If it has several arguments, neither a sign nor a further element follows the `>`.

Candidates are tried from the right, so that an inner pair is a bracket by the time that an outer
one is tried. Each try stops at the first comparison, so the whole pass takes linear time.
"""

from polyrepl.syntax.tokens import (
    CLOSER_OF,
    CLOSERS,
    OPERAND_ENDS,
    OPERAND_STARTS,
    SPACED_BRACKETS,
    Token,
    begins_element,
)

_COMMAS = ("_COMMA", "STOP_SHOWING")
_INSIDE = OPERAND_STARTS - {"NOT"} | OPERAND_ENDS - CLOSERS | {"SIGN", "TIMES", "COLON", *_COMMAS}
_INSIDE |= {"POWER", "MATLAB_POWER", "OPEN_BRACES"}


def mark_angles(tokens: list[Token]) -> None:
    """Give each evaluating `<` and `>`, and the commas between them, the types of `{...}`."""
    partner: dict[int, int] = {}
    candidates: list[tuple[int, bool]] = []
    opened: list[int] = []
    for k, token in enumerate(tokens):
        if token.type in CLOSER_OF:
            opened.append(k)
        elif token.type in CLOSERS and opened:
            partner[opened.pop()] = k
        elif _is(token, "<") and k and not token.spaced and _takes_angle(tokens[k - 1]):
            candidates.append((k, bool(opened) and tokens[opened[-1]].type in SPACED_BRACKETS))
    for k, in_matrix in reversed(candidates):
        if found := _closing(tokens, k, partner, in_matrix):
            partner[k], commas = found
            kind = "CELL" if _is(tokens[k - 1], "<") else "BRACES"
            tokens[k].type, tokens[partner[k]].type = f"OPEN_{kind}", f"CLOSE_{kind}"
            for comma in commas:
                comma.type = "_COMMA"


def _is(token: Token, spelling: str) -> bool:
    return token.type == "COMPARE" and token.value == spelling


def _takes_angle(token: Token) -> bool:
    return token.type in ("NAME", "FIELD") or _is(token, "<")


def _closing(
    tokens: list[Token], opening: int, partner: dict[int, int], in_matrix: bool
) -> tuple[int, list[Token]] | None:
    commas: list[Token] = []
    several = False
    k = opening + 1
    while k < len(tokens) - 1 and tokens[k].type in _INSIDE:
        if tokens[k].type in _COMMAS:
            commas.append(tokens[k])
        elif in_matrix and tokens[k - 1].type in OPERAND_ENDS:
            several |= begins_element(tokens[k], tokens[k + 1])
        k = partner.get(k, k) + 1
    if k >= len(tokens) or not _is(tokens[k], ">") or tokens[k].spaced:
        return None
    if tokens[k - 1].type not in OPERAND_ENDS:
        return None
    if k + 1 < len(tokens) and _forbids(tokens[k + 1], in_matrix, several or bool(commas)):
        return None
    return k, commas


def _forbids(following: Token, in_matrix: bool, several: bool) -> bool:
    if following.type == "SIGN":
        return several
    return following.type in OPERAND_STARTS and (several or not (in_matrix and following.spaced))
