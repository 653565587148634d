"""Text to raw tokens. It never raises: what it cannot read becomes an ERROR token."""

import re
from itertools import dropwhile, takewhile

from polyrepl.dialect import Dialect
from polyrepl.syntax.shorthands import SUPERSCRIPT
from polyrepl.syntax.spellings import (
    LOOKALIKES,
    MATLAB_OPERATORS,
    OPERATORS,
    name_pattern,
    token_pattern,
)
from polyrepl.syntax.strings import scan_string
from polyrepl.syntax.tokens import (
    BARE_KEYWORDS,
    CLOSER_OF,
    KEYWORDS,
    OPERAND_ENDS,
    SOFT_KEYWORDS,
    SPACED_BRACKETS,
    TERMINATORS,
    Token,
)

_SCILAB_ONLY_KEYWORDS = ("then", "do", "select")
# After these a path or an operator is a word too: `cd ..`, `help $`.
_TAKE_ANY_WORD = ("help", "apropos", "exec", "cd", "chdir", "getd", "save", "load", "diary")
_ODD_WORD = r"[ \t]+(?:\.\.?(?=[/\s,;]|\Z)|~|/[^ /*]|[A-Za-z$])"
_MATLAB_TAKE_ANY_WORD = ("addpath", "rmpath", "run", "which")
# MATLAB's `print -dps name`. After any other name the minus subtracts.
_TAKE_OPTIONS = ("print", "clear", "clearvars", "save", "load", "close", "who", "whos", "which")
_STATEMENT_STARTS = TERMINATORS | BARE_KEYWORDS
_STATEMENT_END = r"[ \t]*(?:[\n,;%#]|\Z|(?:end\w*|else|elseif|until)\b)"
_BLOCK_COMMENT_MARK = re.compile(r"^[ \t]*[%#]([{}])[ \t]*$", re.MULTILINE)
_INTERPRETER_LINE = re.compile(r"#![ \t]*/.*")  # without its path, #! could start a name
_NO_CLASSES = (
    "classdef is not supported: keep the data in a struct, or in a tlist, "
    "whose operators a script can define"
)
_NO_ARGUMENTS_BLOCKS = (
    "arguments blocks are not supported: set defaults with nargin, and check with assert"
)
_BRACKETS = {
    "(": "OPEN",
    ".(": "OPEN",
    "[": "OPEN_MATRIX",
    ")": "CLOSE",
    "]": "CLOSE_MATRIX",
    "}": "CLOSE_CELL",
}


def is_name(text: str) -> bool:
    """Whether the text can name a variable."""
    is_plain = text == text.translate(LOOKALIKES)
    return is_plain and text not in KEYWORDS and name_pattern().fullmatch(text) is not None


def scan(text: str, dialect: Dialect) -> list[Token]:
    """Every token, with COMMENT, CONTINUATION and ERROR ones: what a highlighter needs."""
    return _Scanner(text, dialect).run()


class _Scanner:
    def __init__(self, text: str, dialect: Dialect) -> None:
        self.typed = text
        self.text = text.translate(LOOKALIKES)
        self.dialect = dialect
        self.tokens: list[Token] = []
        self.brackets: list[str] = []
        self.previous = Token("NEWLINE", "\n", 0, 0)  # the last token that the grammar sees
        self.position = 0
        self.open_dos = 0  # the count of `do` blocks that wait for their `until`

    def run(self) -> list[Token]:
        pattern = token_pattern(self.dialect)
        if interpreter_line := _INTERPRETER_LINE.match(self.text):
            self.position = interpreter_line.end()
            self._comment(interpreter_line[0], 0)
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

    def _is_ahead(self, pattern: str) -> bool:
        return re.compile(pattern).match(self.text, self.position) is not None

    def _pass_block_comment(self, start: int) -> None:
        """`%{` and `%}` each stand alone on a line, and they nest."""
        line_start, depth = self.text.rfind("\n", 0, start) + 1, 0
        if _BLOCK_COMMENT_MARK.match(self.text, line_start):
            for mark in _BLOCK_COMMENT_MARK.finditer(self.text, line_start):
                depth += 1 if mark[1] == "{" else -1
                if not depth:
                    self.position = mark.end()
                    return

    def _comment(self, text: str, start: int) -> None:
        if self.dialect.percent_comments and text[1:2] == "{":
            self._pass_block_comment(start)
        if self.dialect.percent_comments and self.typed.startswith("\x85", self.position):
            # A ligature that was badly copied from a PDF, and no line break for MATLAB.
            self.position = max(self.position, self.typed.find("\n", self.position))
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
        if text[:2].lower() in ("0x", "0b"):
            return self._add("NUMBER", float(int(text, 0)), start)
        number = float(text.rstrip("ij").replace("d", "e").replace("D", "e"))
        self._add("NUMBER", complex(0, number) if text[-1] in "ij" else number, start)

    def _field(self, text: str, start: int) -> None:
        self._add("FIELD", text[1:].lstrip(), start)

    def _operator(self, text: str, start: int) -> None:
        if text in ("+", "-") and self._is_step(text):
            self.position += 1
            return self._add("STEP", text, start)
        if text == "~" and self._ahead().lstrip().startswith((",", "]", ")")):
            self._add("NAME", text, start)  # a result or an argument that is not wanted
            return
        table = MATLAB_OPERATORS if self.dialect.matlab_tokens else OPERATORS
        kind, standard = table[text.replace(" ", "")]  # Scilab allows `a < = b`
        self._add(kind, standard, start)

    def _is_step(self, sign: str) -> bool:
        """Octave's `k++` and `++k`, as whole statements. Elsewhere these are two signs."""
        if self.brackets or not self.dialect.matlab_tokens or not self._is_ahead(f"[{sign}]"):
            return False
        if self.previous.type in _STATEMENT_STARTS:
            return self._is_ahead(rf".[A-Za-z_][\w.]*(?:\([^()\n]*\))?{_STATEMENT_END}")
        return self.previous.type in OPERAND_ENDS and self._is_ahead(f".{_STATEMENT_END}")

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
        if kind == "OPEN" and self.previous.type == "AT":
            kind = "OPEN_PARAMETERS"
        elif text == ".(" and self.dialect.matlab_tokens:
            kind = "OPEN_FIELD"
        if kind in CLOSER_OF:
            self.brackets.append(kind)
        elif self.brackets:
            closed = self.brackets.pop()
            if (closed, text) in (("OPEN_BRACES", "}"), ("OPEN_PARAMETERS", ")")):
                kind = CLOSER_OF[closed]
        self._add(kind, text, start)

    def _quote(self, text: str, start: int) -> None:
        if text == "'" and self._follows_operand(start):
            self._add("TRANSPOSE", text, start)
        elif string := scan_string(self.typed, start, self.dialect.matlab_tokens):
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
        is_touching = previous.type in OPERAND_ENDS and previous.end == start
        if is_touching and (superscript := SUPERSCRIPT.match(text)):
            self.position = start + superscript.end()
            return self._add("RAISED", superscript[0], start)
        kind = KEYWORDS.get(text, "NAME")
        if self.dialect.matlab_tokens and text in SOFT_KEYWORDS:
            kind = SOFT_KEYWORDS[text] if self._is_keyword_here(SOFT_KEYWORDS[text]) else "NAME"
            self.open_dos += (kind == "DO") - (kind == "UNTIL")
        elif text in _SCILAB_ONLY_KEYWORDS and self.dialect.matlab_tokens:
            kind = "NAME"
        elif text == "classdef" and self.dialect.matlab_tokens:
            kind, text = "ERROR", _NO_CLASSES
        elif text == "arguments" and self._opens_arguments_block():
            kind, text = "ERROR", _NO_ARGUMENTS_BLOCKS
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

    def _is_keyword_here(self, kind: str) -> bool:
        if self.brackets or self._is_ahead(r"[ \t]*="):
            return False
        if kind == "DECLARE":
            return self._is_ahead(r"[ \t]+[A-Za-z_]")
        if kind == "DO":
            starts_body = self._is_ahead(rf"{_STATEMENT_END}|[ \t]+(?:[A-Za-z_[]|\+\+|--)")
            return starts_body and self.previous.type in _STATEMENT_STARTS
        return kind != "UNTIL" or self.open_dos > 0

    def _opens_arguments_block(self) -> bool:
        """It stands alone on the line after a function's header."""
        if not (self.dialect.matlab_tokens and self.previous.type == "NEWLINE"):
            return False
        before = (token for token in reversed(self.tokens) if token.type != "COMMENT")
        last = dropwhile(lambda token: token.type == "NEWLINE", before)
        line = takewhile(lambda token: token.type != "NEWLINE", last)
        is_alone = self._is_ahead(r"[ \t]*(?:\([A-Z]\w+\)[ \t]*)?(?:\n|%)")
        return is_alone and any(token.type == "FUNCTION" for token in line)

    def _names_the_error(self) -> bool:
        return self.dialect.matlab_tokens and self._is_ahead(r"[ \t]*(?:[\n%#,;]|\Z)")

    def _starts_command(self) -> bool:
        """`format long`: a name, blanks, and then something that no expression could go on with."""
        match = token_pattern(self.dialect).match(self.text, self.position)
        if not match or match.start(str(match.lastgroup)) == self.position:
            return False
        name, is_matlab = self.previous.value, self.dialect.matlab_tokens
        takes_any = name in _TAKE_ANY_WORD or (is_matlab and name in _MATLAB_TAKE_ANY_WORD)
        if takes_any and self._is_ahead(_ODD_WORD):
            return True
        if is_matlab and name in _TAKE_OPTIONS and self._is_ahead(r"[ \t]+-[A-Za-z]"):
            return True
        if match.lastgroup == "quote":
            return scan_string(self.typed, match.end() - 1, matlab=False) is not None
        if match.lastgroup == "name":
            if is_matlab and match["name"] in SOFT_KEYWORDS:
                return SOFT_KEYWORDS[match["name"]] not in ("END", "UNTIL")
            return match["name"] not in KEYWORDS
        return match.lastgroup == "number"

    def _words(self) -> None:
        pattern = token_pattern(self.dialect)
        if interpreter_line := _INTERPRETER_LINE.match(self.text):
            self.position = interpreter_line.end()
            self._comment(interpreter_line[0], 0)
        comment_marks = "%#" if self.dialect.percent_comments else ""
        while match := pattern.match(self.text, self.position):
            if match.lastgroup in ("separator", "comment", "open_comment"):
                return
            start = match.start(str(match.lastgroup))
            if match.lastgroup == "quote":
                self.position = start + 1
                self._quoted_word(start)
                continue
            word = re.compile(rf"(?:(?!//)[^ \t\n,;{comment_marks}])+").match(self.text, start)
            assert word is not None
            self.position = word.end()
            self._add("WORD", word[0], start)

    def _quoted_word(self, start: int) -> None:
        self._quote('"', start)
        if self.previous.type == "STRING":
            self.previous.type = "WORD"
