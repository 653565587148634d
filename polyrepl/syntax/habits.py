"""Habits of other languages and of written mathematics, each with what to type in its place."""

import re

from polyrepl.dialect import Dialect
from polyrepl.syntax.scanner import scan
from polyrepl.syntax.tokens import OPENER_OF

_SWITCH = '"dialect intlab" allows it'
_OCTAVE_ENDS = "|".join(OPENER_OF)
# A pattern in code, and its hint, in which \1 is the pattern's first group.
_IN_SCILAB = (
    (r"(?:^|\s)#", "a comment starts with //"),
    (r"!=", '"not equal" is <> or ~='),
    (r"(?<![\w)])!", '"not" is ~'),
    (rf"\b({_OCTAVE_ENDS})\b", r"a block ends with end, not \1"),
    (
        r"(\w+) *= *@ *\(([\w, ]*)\) *([^;]*[^;\s])",
        rf"""@(...) is MATLAB's: write deff("y = \1(\2)", "y = \3"), or {_SWITCH}""",
    ),
    (r"@ *\(", f"""@(...) is MATLAB's: define it by deff("y = f(t)", "y = t^2"), or {_SWITCH}"""),
    (r"@(\w+)", r"a function is passed by its name: write \1"),
    (r"(\w+) *([-+*/^])= *([\w.]+) *(?:[;,]|$)", r"write \1 = \1 \2 \3"),
    (r"(\w+) *([-+*/^])=(?!=)", r"write \1 = \1 \2 (...)"),
    (r"(\w+)([-+])\2 *(?:[;,]|$)", r"write \1 = \1 \2 1"),
    (r"π", "π is written %pi"),
    (r"∞", "∞ is written %inf"),
    (
        r"\blambda\b[\w, ]*:|^\s*def\b",
        'a function is deff("y = f(t)", "y = t^2"): see help function',
    ),
)
_IN_MATLAB = (
    (r"π", "π is written pi"),
    (r"∞", "∞ is written Inf"),
    (r"\blambda\b[\w, ]*:|^\s*def\b", "a function is f = @(t) t^2: see help function"),
    (r"\s(then)\b", r"\1 is Scilab's: a comma or a new line follows the condition"),
)
_IN_BOTH = (
    (r"≤|⩽|=<", '"at most" is <='),
    (r"≥|⩾|=>", '"at least" is >='),
    (r"≠", '"not equal" is ~='),
    (r"√", "a square root is sqrt(...)"),
    (r"÷", "division is /"),
    (r"[·⋅]", "a product is *"),
    (r"°", "angles are in radians; sind, cosd and tand take degrees"),
    (r"(\w+|\([^()]*\))!(?![=\w])", r"write factorial(\1)"),
    (r"(?:^|[=(,]) *\|([^|]+)\|", r"write abs(\1)"),
    (r"[\w)] +and +[\w(]", '"and" is &'),
    (r"[\w)] +or +[\w(]", '"or" is |'),
    (r"([\w.]+) +mod +([\w.]+)", r"write modulo(\1, \2)"),
    (r"\b(elif|elsif)\b", r"write elseif, not \1"),
    (r"^\s*for +(\w+) +in\b", r"a loop is for \1 = 1:10, ..., end"),
    (r"^\s*import\b", "every function is there without an import: try help"),
)
_SCILAB_CONSTANT = re.compile(r"%(pi|eps|inf|nan|[eiszftFT])\b(?! +[A-Za-z])")
_MATLAB_CONSTANTS = {
    "e": "exp(1)",
    "i": "1i",
    "t": "true",
    "f": "false",
    "s": "poly(0,'s'), or tf('s') for a system",
    "z": "poly(0,'z')",
}
_LONGEST = 400  # characters; the patterns may take quadratic time


def habit_hint(line: str, dialect: Dialect) -> str | None:
    """For a line that has failed. Its strings and comments do not count."""
    code = line = line[:_LONGEST]
    for token in scan(line, dialect):
        if token.type in ("STRING", "COMMENT"):
            code = code[: token.start] + " " * (token.end - token.start) + code[token.end :]
    for pattern, hint in (*(_IN_MATLAB if dialect.matlab_tokens else _IN_SCILAB), *_IN_BOTH):
        if found := re.search(pattern, code):
            return found.expand(hint)
    return constant_hint(line, dialect)


def constant_hint(line: str, dialect: Dialect) -> str | None:
    """For a constant of Scilab's that MATLAB reads as a comment."""
    comments = [token.value for token in scan(line, dialect) if token.type == "COMMENT"]
    if not (comments and (found := _SCILAB_CONSTANT.match(comments[0]))):
        return None
    word = _MATLAB_CONSTANTS.get(found[1].lower(), found[1])
    return f"% starts a comment in the intlab dialect: for {found[0]} write {word}"
