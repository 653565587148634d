"""Text to raw tokens. It never raises: what it cannot read becomes an ERROR token."""

import re
from functools import cache

from polyrepl.dialect import Dialect
from polyrepl.syntax.strings import DOUBLE_QUOTES, SINGLE_QUOTES, scan_string
from polyrepl.syntax.tokens import (
    CLOSER_OF,
    KEYWORDS,
    OPERAND_ENDS,
    SPACED_BRACKETS,
    TERMINATORS,
    Token,
)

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
_LOOKALIKES = {ord(odd): plain for plain, group in _STAND_INS.items() for odd in group}
_LETTER = r"[A-Za-z_#?!]|[^\x00-\x7f…]"
_NAME = rf"(?:{_LETTER}|%(?={_LETTER})|\$(?={_LETTER}))(?:{_LETTER}|[0-9$])*"
_NUMBER = r"(?:[0-9]+(?:\.(?![*/\\^']|\.\.?[ \t]*\n)[0-9]*)?|\.[0-9]+)(?:[eEdD][-+]?[0-9]+)?"
_SPELLINGS = {
    "OR": "| ||",
    "AND": "& &&",
    "COMPARE": "== <> ~= @= < <= > >=",
    "COLON": ":",
    "SIGN": "+ -",
    "TIMES": r"* / \ .* ./ .\ .*. ./. .\. /.",
    "POWER": "^ ** .^ .**",
    "NOT": "~ @",
    "TRANSPOSE": ".'",
    "DOLLAR": "$",
    "_ASSIGN": "=",
}
_SYNONYMS = {"~=": "<>", "@=": "<>", "**": "^", ".**": ".^", "@": "~"}
_OPERATORS = {
    spelling: (kind, _SYNONYMS.get(spelling, spelling))
    for kind, spellings in _SPELLINGS.items()
    for spelling in spellings.split()
}
_MATLAB_OPERATORS = {
    spelling: ("MATLAB_POWER" if kind == "POWER" else kind, standard)
    for spelling, (kind, standard) in _OPERATORS.items()
} | {"@": ("AT", "@")}
_SCILAB_ONLY_KEYWORDS = ("then", "do", "select")
# After these a path or an operator is a word too: `cd ..`, `help $`.
_TAKE_ANY_WORD = ("help", "apropos", "exec", "cd", "chdir", "getd", "save", "load", "diary")
_ODD_WORD = r"[ \t]+(?:\.\.?(?=[/\s,;]|\Z)|~|/[^ /*]|[A-Za-z$])"
_STATEMENT_STARTS = TERMINATORS | {"_ELSE", "TRY", "_CATCH"}
_BRACKETS = {
    "(": "OPEN",
    ".(": "OPEN",
    "[": "OPEN_MATRIX",
    ")": "CLOSE",
    "]": "CLOSE_MATRIX",
    "}": "CLOSE_CELL",
}


@cache
def _token_pattern(dialect: Dialect) -> re.Pattern[str]:
    percent = "%" if dialect.percent_comments else rf"%(?!{_LETTER})"
    comment = rf"(?://|{percent})[^\n]*"
    block = r"%\{[ \t]*\n(?s:.*?)^[ \t]*%\}[ \t]*$|" if dialect.percent_comments else ""
    after_dots = r"[^\n]*" if dialect.percent_comments else rf"[ \t]*(?:{comment})?"
    kronecker = r"\.[*/\\]\.(?![0-9.])" if dialect.matlab_tokens else r"\.[*/\\]\.(?!\.)"
    kinds = {
        "comment": rf"{block}/\*(?s:.*?)\*/|{comment}",
        "name": _NAME,
        "number": rf"{_NUMBER}(?:[ij](?!{_LETTER}|[0-9]))?",
        "continuation": rf"(?:\.\.+|…){after_dots}(?:\n|\Z)",
        "open_comment": r"/\*(?s:.*)",
        "operator": rf"{kronecker}|\.?\*\*|\.[*/\\^']|/\.(?![0-9.])|&&|\|\|"
        r"|>(?= *==)|[<>=~@] *=|< *>|[-+*/\\^<>=~@&|:$]",
        "field": rf"\.[ \t]*{_NAME}",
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


def is_name(text: str) -> bool:
    """Whether the text can name a variable."""
    is_plain = text == text.translate(_LOOKALIKES)
    return is_plain and text not in KEYWORDS and name_pattern().fullmatch(text) is not None


def scan(text: str, dialect: Dialect) -> list[Token]:
    """Every token, with COMMENT, CONTINUATION and ERROR ones: what a highlighter needs."""
    return _Scanner(text, dialect).run()


class _Scanner:
    def __init__(self, text: str, dialect: Dialect) -> None:
        self.typed = text
        self.text = text.translate(_LOOKALIKES)
        self.dialect = dialect
        self.tokens: list[Token] = []
        self.brackets: list[str] = []
        self.previous = Token("NEWLINE", "\n", 0, 0)  # the last token that the grammar sees
        self.position = 0

    def run(self) -> list[Token]:
        pattern = _token_pattern(self.dialect)
        while match := pattern.match(self.text, self.position):
            kind = str(match.lastgroup)
            self.position = match.end()
            getattr(self, f"_{kind}")(match[kind], match.start(kind))
        return self.tokens

    def _add(self, kind: str, value: object, start: int) -> None:
        self.previous = Token(kind, value, start, self.position, start > self.previous.end)
        self.tokens.append(self.previous)

    def _follows_operand(self, start: int) -> bool:
        """Whether what stands at `start` applies to the operand before it."""
        is_apart = start > self.previous.end and self._in_matrix()
        return self.previous.type in OPERAND_ENDS and not is_apart

    def _ahead(self) -> str:
        return self.text[self.position : self.position + 80]

    def _in_matrix(self) -> bool:
        return bool(self.brackets) and self.brackets[-1] in SPACED_BRACKETS

    def _comment(self, text: str, start: int) -> None:
        self.tokens.append(
            Token("COMMENT", self.typed[start : self.position], start, self.position)
        )

    def _continuation(self, text: str, start: int) -> None:
        self.tokens.append(Token("CONTINUATION", text, start, self.position))

    def _open_comment(self, text: str, start: int) -> None:
        self._add("UNFINISHED", "this /* comment is not closed", start)

    def _stray(self, text: str, start: int) -> None:
        shown = f'"{text}"' if text.isprintable() else f"U+{ord(text):04X}"
        self._add("ERROR", f"the character {shown} has no meaning here", start)

    def _number(self, text: str, start: int) -> None:
        number = float(text.rstrip("ij").replace("d", "e").replace("D", "e"))
        self._add("NUMBER", complex(0, number) if text[-1] in "ij" else number, start)

    def _field(self, text: str, start: int) -> None:
        self._add("FIELD", text[1:].lstrip(), start)

    def _operator(self, text: str, start: int) -> None:
        if text == "~" and self._ahead().lstrip().startswith((",", "]", ")")):
            self._add("NAME", text, start)  # a result or an argument that is not wanted
            return
        table = _MATLAB_OPERATORS if self.dialect.matlab_tokens else _OPERATORS
        kind, standard = table[text.replace(" ", "")]  # Scilab allows `a < = b`
        self._add(kind, standard, start)

    def _separator(self, text: str, start: int) -> None:
        if not self.brackets:
            kind = {",": "STOP_SHOWING", ";": "STOP_SILENTLY", "\n": "NEWLINE"}[text]
            self._add(kind, text, start)
        elif text != "\n" or self._in_matrix():
            self._add("_COMMA" if text == "," else "_SEMICOLON", text, start)

    def _bracket(self, text: str, start: int) -> None:
        kind = _BRACKETS.get(text) or (
            "OPEN_BRACES" if self._follows_operand(start) else "OPEN_CELL"
        )
        if kind in CLOSER_OF:
            self.brackets.append(kind)
        elif self.brackets and self.brackets.pop() == "OPEN_BRACES" and text == "}":
            kind = "CLOSE_BRACES"
        self._add(kind, text, start)

    def _quote(self, text: str, start: int) -> None:
        if text == "'" and self._follows_operand(start):
            self._add("TRANSPOSE", text, start)
        elif string := scan_string(self.typed, start, self.dialect.character_strings):
            content, self.position = string
            self._add("STRING", content, start)
        elif text == "'" and self.previous.value == ">" and self.previous.end == start:
            self._add("TRANSPOSE", text, start)  # p<[0 1]>'
        else:
            line_end = self.text.find("\n", start)
            self.position = len(self.text) if line_end < 0 else line_end
            self._add("ERROR", "this string is not closed on its line", start)

    def _name(self, text: str, start: int) -> None:
        previous = self.previous
        kind = KEYWORDS.get(text, "NAME")
        if text in _SCILAB_ONLY_KEYWORDS and self.dialect.matlab_tokens:
            kind = "NAME"
        elif kind == "END" and self.brackets:
            kind = "DOLLAR"
        elif kind == "RETURN" and previous.type == "_ASSIGN":
            kind, text = "NAME", "resume"
        elif text == "resume" and previous.type != "_ASSIGN":
            kind, text = "RETURN", "return"
        if kind == "NAME" and previous.type == "_CATCH" and self._names_the_error():
            kind = "CAUGHT"
        self._add(kind, text, start)
        if kind == "NAME" and previous.type in _STATEMENT_STARTS and self._starts_command():
            self._words()

    def _names_the_error(self) -> bool:
        rest = re.match(r"[ \t]*(?:[\n%,;]|\Z)", self._ahead())
        return self.dialect.matlab_tokens and rest is not None

    def _starts_command(self) -> bool:
        """`format long`: a name, blanks, and then something that no expression could go on with."""
        match = _token_pattern(self.dialect).match(self.text, self.position)
        if not match or match.start(str(match.lastgroup)) == self.position:
            return False
        if self.previous.value in _TAKE_ANY_WORD and re.match(_ODD_WORD, self._ahead()):
            return True
        if match.lastgroup == "quote":
            return scan_string(self.typed, match.end() - 1, matlab=False) is not None
        if match.lastgroup == "name":
            return match["name"] not in KEYWORDS
        return match.lastgroup == "number"

    def _words(self) -> None:
        pattern = _token_pattern(self.dialect)
        while match := pattern.match(self.text, self.position):
            if match.lastgroup in ("separator", "comment", "open_comment"):
                return
            start = match.start(str(match.lastgroup))
            if match.lastgroup == "quote":
                self.position = start + 1
                self._quoted_word(start)
                continue
            word = re.compile(r"(?:(?!//)[^ \t\n,;])+").match(self.text, start)
            assert word is not None
            self.position = word.end()
            self._add("WORD", word[0], start)

    def _quoted_word(self, start: int) -> None:
        self._quote('"', start)
        if self.previous.type == "STRING":
            self.previous.type = "WORD"
