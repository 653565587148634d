"""How names, numbers, operators and comments are spelled in each dialect."""

import re
from functools import cache

from polyrepl.dialect import Dialect
from polyrepl.syntax.strings import DOUBLE_QUOTES, SINGLE_QUOTES

# What a PDF or a slide puts in place of plain characters. One stands for one, so offsets hold.
_STAND_INS = {
    " ": "\u00a0\u202f\u205f\u3000\ufeff\u2060\u00ad\f\v"
    + "".join(map(chr, range(0x2000, 0x200E))),
    "\n": "\u2028\u2029\u0085",
    "-": "−–—‐‑‒",
    "'": SINGLE_QUOTES,
    '"': DOUBLE_QUOTES,
    "*": "∗×",
    "~": "∼˜",
    "^": "ˆ",
}
LOOKALIKES = {ord(odd): plain for plain, group in _STAND_INS.items() for odd in group}
_LETTER = r"[A-Za-z_#?!]|[^\x00-\x7f…]"
_NAME = rf"(?:{_LETTER}|%(?={_LETTER}|0_i_)|\$(?={_LETTER}))(?:{_LETTER}|[0-9$])*"
_MATLAB_LETTER = r"[A-Za-z_?]|[^\x00-\x7f…]"  # Octave has other uses for # and !
_MATLAB_NAME = rf"(?:{_MATLAB_LETTER}|\$(?={_MATLAB_LETTER}))(?:{_MATLAB_LETTER}|[0-9$])*"
_NUMBER = r"(?:[0-9]+(?:\.(?![*/\\^']|\.\.?[ \t]*\n)[0-9]*)?|\.[0-9]+)(?:[eEdD][-+]?[0-9]+)?"
_SPELLINGS = {
    "OR": "| ||",
    "AND": "& &&",
    "COMPARE": "== <> ~= @= < <= > >=",
    "COLON": ":",
    "SIGN": "+ -",
    "TIMES": r"* / \ .* ./ .\ .*. ./. .\. /. *. \.",
    "POWER": "^ ** .^ .**",
    "NOT": "~ @",
    "TRANSPOSE": ".'",
    "DOLLAR": "$",
    "_ASSIGN": "=",
}
_SYNONYMS = {"~=": "<>", "@=": "<>", "**": "^", ".**": ".^", "@": "~"}
OPERATORS = {
    spelling: (kind, _SYNONYMS.get(spelling, spelling))
    for kind, spellings in _SPELLINGS.items()
    for spelling in spellings.split()
}
MATLAB_OPERATORS = {
    spelling: ("MATLAB_POWER" if kind == "POWER" else kind, standard)
    for spelling, (kind, standard) in OPERATORS.items()
} | {
    "@": ("AT", "@"),
    "||": ("LAZY_OR", "||"),
    "&&": ("LAZY_AND", "&&"),
    "!": ("NOT", "~"),
    "!=": ("COMPARE", "<>"),
    ".+": ("SIGN", "+"),
    ".-": ("SIGN", "-"),
    **{f"{symbol}=": ("UPDATE", symbol) for symbol in r"+ - * / \ ^ | & .* ./ .\ .^".split()},
}
_OCTAVE_OPERATOR = r"(?:\.?[*/\\^]|[-+|&])=(?!=)|!=?|\.[-+]|"


@cache
def token_pattern(dialect: Dialect) -> re.Pattern[str]:
    is_matlab = dialect.percent_comments
    letter, name = (_MATLAB_LETTER, _MATLAB_NAME) if is_matlab else (_LETTER, _NAME)
    percent = "[%#]" if is_matlab else rf"%(?!{_LETTER}|0_i_)"
    comment = rf"(?://|{percent})[^\n]*"
    octave = _OCTAVE_OPERATOR if dialect.matlab_tokens else ""
    whole = r"0[xX][0-9a-fA-F]{1,16}\b|0[bB][01]{1,64}\b|" if is_matlab else ""
    after_dots = r"[^\n]*" if is_matlab else rf"[ \t]*(?:{comment})?"
    kronecker = r"\.[*/\\]\.(?![0-9.])" if dialect.matlab_tokens else r"\.[*/\\]\.(?!\.)"
    kinds = {
        "comment": rf"/\*(?s:.*?)\*/|{comment}",
        "name": name,
        "number": rf"{whole}{_NUMBER}(?:[ij](?!{letter}|[0-9]))?",
        "continuation": rf"(?:\.\.+|…){after_dots}(?:\n|\Z)",
        "open_comment": r"/\*(?s:.*)",
        "operator": rf"{octave}{kronecker}|\.?\*\*|\.[*/\\^']|[*/\\]\.(?![0-9.])|&&|\|\|"
        r"|>(?= *==)|[<>=~@] *=|< *>|[-+*/\\^<>=~@&|:$]",
        "field": rf"\.[ \t]*{name}",
        "separator": r"[,;\n]",
        "bracket": r"[][(){}]|\.\(",
        "quote": "['\"]",
        "stray": r"[^ \t]",
    }
    return re.compile(
        "[ \t]*+(?:" + "|".join(f"(?P<{k}>{v})" for k, v in kinds.items()) + ")", re.MULTILINE
    )


@cache
def name_pattern() -> re.Pattern[str]:
    return re.compile(_NAME)
