r"""String literals.

Scilab escapes either quote with another quote, so `"it''s"` is it's, and that reading is tried
first. MATLAB's, where the other quote is plain text, comes next, and last Scilab 5's, where either
quote closes. Octave's `"a \"b\""` is read where MATLAB's reading would leave a quote too many.
A curly quote delimits only a string that a curly quote opened.
"""

import re

SINGLE_QUOTES, DOUBLE_QUOTES = "'‘’‚′", '"“”„″'
_CONTINUATION = r"\.\.+[ \t]*\n"
_SCILAB = re.compile(rf"""((?:['"]['"]|{_CONTINUATION}|[^'"\n])*+)(['"])""")
_OCTAVE = re.compile(r"""((?:[^"\\\n]|\\.)*+)"(?=[ \t]*(?:[,;)\]}%#]|$))""", re.MULTILINE)
_SCILAB_ESCAPE = re.compile(rf"""['"](['"])|{_CONTINUATION}""")


def scan_string(text: str, start: int, matlab: bool) -> tuple[str, int] | None:
    """The content and end of the string that opens at `start`; None if its line leaves it open."""
    quote = text[start]
    family = SINGLE_QUOTES if quote in SINGLE_QUOTES else DOUBLE_QUOTES
    if quote != family[0]:
        return _closed_by(family, text, start)
    octave = _OCTAVE.match(text, start + 1) if matlab and quote == '"' else None
    # "a\", "b" is two of MATLAB's strings.
    if octave and '\\"' in octave[1] and not re.match(r'[^"]*"[ \t]*[,;+)\]}]', octave[1]):
        return octave[1].replace('\\"', '"'), octave.end()
    scilab = None if matlab else _SCILAB.match(text, start + 1)
    reading = (_SCILAB_ESCAPE.sub(r"\1", scilab[1]), scilab.end()) if scilab else None
    if scilab and scilab[2] == quote and not text[scilab.end() : scilab.end() + 1].isalnum():
        return reading
    return _closed_by(quote, text, start) or reading or _closed_by(family, text, start)


def _closed_by(quotes: str, text: str, start: int) -> tuple[str, int] | None:
    pattern = re.compile(rf"((?:[{quotes}]{{2}}|[^{quotes}\n])*+)[{quotes}]")
    match = pattern.match(text, start + 1)
    return (re.sub(rf"[{quotes}]([{quotes}])", r"\1", match[1]), match.end()) if match else None
