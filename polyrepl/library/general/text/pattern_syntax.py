"""PCRE's and MATLAB's regular expressions, respelled for version 1 of the `regex` package.

The three share their structure. They differ in some escapes, in what a class may hold unescaped,
and in braces: `a{,2}` and `a{e}` are plain text to PCRE, but a repeat and a fuzzy match to `regex`.
"""

import re
from typing import NamedTuple

from polyrepl.errors import PolyreplError

_MOST_UNROLLED = 200_000  # `regex` writes out a counted repeat, so nested ones multiply

_WORD = "[A-Za-z0-9_]"
_START, _END = f"(?<!{_WORD})(?={_WORD})", f"(?<={_WORD})(?!{_WORD})"
_SETS = {"d": "0-9", "w": _WORD[1:-1], "s": r"\t-\r\x20"}
_PCRE_SETS = _SETS | {"h": r"\t\p{Zs}", "v": r"\n-\r\x85\u2028\u2029"}
_CONTROLS = {"a": "\a", "f": "\f", "n": "\n", "r": "\r", "t": "\t"}
_POSIX = "alnum alpha ascii blank cntrl digit graph lower print space upper word xdigit".split()
_POSIX_SETS = {name: rf"[:{name}:]&&\p{{ASCII}}" for name in _POSIX} | {"punct": r"!-/:-@\[-`{-~"}


class Syntax(NamedTuple):
    """What a letter after a backslash means. One that is in no table stands for itself."""

    characters: dict[str, str]
    sets: dict[str, str]  # the capital letter is the complement
    assertions: dict[str, str]  # outside a class only


PCRE = Syntax(
    _CONTROLS | {"e": "\x1b", "b": "\b"},
    _PCRE_SETS,
    {"b": f"(?:{_START}|{_END})", "B": f"(?!{_START}|{_END})", "Z": r"(?=\n?\Z)", "z": r"\Z"}
    | {"N": r"[^\n]", "E": ""}
    | {letter: "\\" + letter for letter in "AGKRX"},
)
MATLAB = Syntax(_CONTROLS | {"v": "\v", "b": "\b"}, _SETS, {"<": _START, ">": _END})

_ESCAPE = r"""\\(?:
    Q(?P<quoted>.*?)(?:\\E|\Z) | x(?P<hex>\{[0-9a-fA-F]+\}|[0-9a-fA-F]{1,2})
  | (?P<octal>o\{[0-7]+\}|o[0-7]{1,3}|0[0-7]{0,2}|[1-3][0-7]{2}) | c(?P<control>[ -~])
  | (?P<property>[pP](?:\{[^}]*\}|\w)) | g[<'](?P<call>[-+]?\w+)[>']
  | (?:[gk]\{|k[<']|g|(?=[1-9]))(?P<reference>(?<=[{<'])-?\w+[}>']|-?\d+) | (?P<letter>.) )"""
_TOKEN = re.compile(
    _ESCAPE
    + r"""
  | \[(?P<negated>\^?+)(?P<members>\]?+(?:\[:\^?\w+:\]|\\Q.*?\\E|\\.|[^\]])*+)\]
  | (?P<repeat>[*+?]|\{(?P<least>\d+)(?:,\d*)?\})(?P<greed>[?+]?)
  | (?P<comment>\(\?\#[^)]*\)) | (?P<verb>\(\*\w+\)) | (?P<dynamic>\(\?[?@{])
  | \(\?(?P<flags>[imsxUJ]*(?:-[imsxUJ]+)?)(?P<scope>[:)])
  | \(\?P?[<'](?P<name>\w+)[>'] | \(\?\([<']?(?P<condition>\w+)[>']?\)
  | (?P<open>\((?:\?(?:<?[=!]|[>|]|(?=\()|[-+&]?\w+|P[=>]\w+))?) | .""",
    re.VERBOSE | re.DOTALL,
)
_MEMBER = re.compile(_ESCAPE + r"| \[:(?P<posix>\^?\w+):\] | .", re.VERBOSE | re.DOTALL)


def _literal(text: str) -> str:
    return "".join(c if c.isalnum() else f"\\U{ord(c):08x}" for c in text)


class Translation:
    """`text` is the respelled pattern; `outermost` numbers the groups that lie in no other.

    The flags are PCRE's letters i, m, s, x and U, and E for a `$` that means the very end.
    """

    def __init__(self, pattern: str, syntax: Syntax, flags: str) -> None:
        self._syntax, self._flags = syntax, set(flags)
        self._groups: dict[str | int, int] = {}
        # For each open bracket: the flags outside it, whether it captures, and the size before it.
        self._open: list[tuple[set[str], bool, int]] = []
        self._size = self._last_size = 0
        self.outermost: list[int] = []
        self.has_alternatives = False  # at the top level
        parts, at = [f"(?V1)(?-f:(?{''.join(self._flags & set('ims')) or '-i'})"], 0
        while token := _TOKEN.match(pattern, at):
            at = token.end()
            if "x" in self._flags and token[0] == "#":
                at = pattern.find("\n", at) + 1 or len(pattern)
            elif not (token["comment"] or ("x" in self._flags and token[0].isspace())):
                parts.append(self._respelled(token))
        if self._open:
            raise PolyreplError("a ( is not closed")
        self.text = "".join(parts) + ")"

    def _respelled(self, token: re.Match[str]) -> str:
        if token["repeat"]:
            return self._repeat(token)
        if token["dynamic"]:
            raise PolyreplError("code inside a pattern is not supported")
        if token[0][0] == "(":
            return token["verb"] or self._opening(token)
        if token[0] == ")":
            if not self._open:
                raise PolyreplError("a ) closes nothing")
            self._flags, _, before = self._open.pop()
            self._last_size = self._size - before
            return ")"
        self._size, self._last_size = self._size + 1, 1
        if token["members"] is not None:
            return f"[{token['negated']}{self._members(token['members'])}]"
        if token[0] in ("[", "\\"):
            raise PolyreplError("a [ is not closed" if token[0] == "[" else "it ends in a \\")
        if token[0][0] == "\\":
            return self._reference(token) or self._escape(token, self._syntax.assertions)
        self.has_alternatives |= token[0] == "|" and not self._open
        if token[0] == "^" and "m" in self._flags:
            return r"(?:\A|^(?!\Z))"  # no line starts after the last line end
        if token[0] == "$" and self._flags & {"E", "m"} == {"E"}:
            return r"\Z"
        return token[0] if token[0] in "^$.|" else _literal(token[0])

    def _repeat(self, token: re.Match[str]) -> str:
        self._size += self._last_size * max(0, int((token["least"] or "1")[:9]) - 1)
        if self._size > _MOST_UNROLLED:
            raise PolyreplError("its counted repeats are too large")
        swapped = {"": "?", "?": "", "+": "+"}[token["greed"]]
        return token["repeat"] + (swapped if "U" in self._flags else token["greed"])

    def _opening(self, token: re.Match[str]) -> str:
        captures = token[0] == "(" or bool(token["name"])
        if captures and (key := token["name"] or len(self._groups)) not in self._groups:
            self._groups[key] = len(self._groups) + 1
            if not any(inside for _, inside, _ in self._open):
                self.outermost.append(len(self._groups))
        if token["scope"] != ")":
            self._open.append((self._flags, captures, self._size))
        if token["scope"]:
            on, _, off = token["flags"].partition("-")
            self._flags = (self._flags | set(on)) - set(off)
            on, off = ("".join(c for c in "ims" if (c in self._flags) == s) for s in (True, False))
            return f"(?{on}-{off}f{token['scope']}"
        if token["name"]:
            return f"(?P<{token['name']}>"
        return f"(?({token['condition']})" if token["condition"] else token[0]

    def _reference(self, token: re.Match[str]) -> str | None:
        if call := token["call"]:
            return f"(?&{call})" if call[0].isalpha() else f"(?{call})"
        if not token["reference"]:
            return None
        group = token["reference"].rstrip("}>'")
        if re.fullmatch(r"-\d{1,5}", group):
            group = str(len(self._groups) + 1 + int(group))
        elif re.fullmatch(r"\\[1-7][0-7]", token[0]) and int(group) > len(self._groups):
            return _literal(chr(int(group, 8)))
        return rf"\g<{group}>"

    def _members(self, members: str) -> str:
        parts = []
        for token in _MEMBER.finditer(members):
            if name := token["posix"]:
                if name.lstrip("^") not in _POSIX_SETS:
                    raise PolyreplError(f"there is no class [:{name}:]")
                parts.append(f"[{'^' * (name[0] == '^')}[{_POSIX_SETS[name.lstrip('^')]}]]")
            elif token[0][0] == "\\":
                parts.append(self._escape(token, {"E": ""}))
            else:
                parts.append("-" if token[0] == "-" else _literal(token[0]))
        # A dash makes a range only between two characters, the first of which ends no range.
        end_of_range = -1
        for k in (k for k, part in enumerate(parts) if part == "-"):
            beside = parts[k - 1 : k + 2 : 2] if k > end_of_range + 1 else []
            if len(beside) == 2 and not any(p.startswith(("[", r"\p", r"\P")) for p in beside):
                end_of_range = k + 1
            else:
                parts[k] = _literal("-")
        return "".join(parts)

    def _escape(self, token: re.Match[str], assertions: dict[str, str]) -> str:
        if token["quoted"] is not None:
            return _literal(token["quoted"])
        if token["property"]:
            return token[0]
        if token["control"]:
            return _literal(chr(ord(token["control"].upper()) ^ 64))
        if digits := token["hex"] or token["octal"] or re.fullmatch(r"\\[0-7]+", token[0]):
            code = int(token[0].strip("\\xo{}"), 16 if digits == token["hex"] else 8)
            if code > 0x10FFFF:
                raise PolyreplError(f"{token[0]} is no character")
            return _literal(chr(code))
        letter = token[0][1:]
        if letter in assertions:
            return assertions[letter]
        if letter.lower() in self._syntax.sets:
            return f"[{'^' * letter.isupper()}{self._syntax.sets[letter.lower()]}]"
        return _literal(self._syntax.characters.get(letter, letter))
