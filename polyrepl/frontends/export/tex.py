"""A handout as LaTeX. It needs pdflatex and only the packages that every installation has."""

import re
import unicodedata
from importlib.resources import files

from pylatexenc.latexencode import unicode_to_latex

from polyrepl.frontends.export.document import (
    LETTERING,
    Block,
    Document,
    Heading,
    Output,
    Paragraph,
    Printed,
)
from polyrepl.frontends.export.formulas import summands
from polyrepl.frontends.highlighting import pieces
from polyrepl.plotting.figure import Figure

_SPECIALS = str.maketrans(
    {c: "\\" + c for c in "#$%&_{}"}
    | {c: f"{{{c}}}" for c in "[*"}  # after \\ they would be its options
    | {
        "\\": r"\textbackslash{}",
        "^": r"\textasciicircum{}",
        "~": r"\textasciitilde{}",
        "`": r"\textasciigrave{}",
    }
    | dict.fromkeys([*range(32), 127], " ")
)
_LIGATURE = re.compile(r"([-<>,'])(?=\1)")
_MATH_SYMBOL = re.compile(r"\\ensuremath\{(\\[a-zA-Z]+)\}")
_LONGEST_LINE = 90  # characters of code or output that fit across the page


def written(document: Document) -> str:
    preamble = files(__package__).joinpath("preamble.tex").read_text("utf-8")
    body = "\n\n".join(_block(block, document) for block in document.blocks) or r"\null"
    body = unicodedata.normalize("NFC", body)
    spares = "".join(_spare(c) for c in sorted(set(body)) if not c.isascii())
    return f"{preamble}{spares}\n\\begin{{document}}\n\n{body}\n\n\\end{{document}}\n"


def _spare(character: str) -> str:
    """What stands for a character if pdflatex lacks it: a symbol, or else its number."""
    code = f"{ord(character):04X}"
    text = rf"\mbox{{[U+{code}]}}"
    position, _, base = unicodedata.decomposition(character).partition(" ")
    plain = unicodedata.normalize("NFKC", character).replace("−", "-")
    if position in ("<super>", "<sub>") and base and plain.isascii():
        text = rf"\text{'super' if position == '<super>' else 'sub'}script{{{_escaped(plain)}}}"
    elif character in "─−":
        text = "-"
    elif symbol := _MATH_SYMBOL.fullmatch(unicode_to_latex(character, unknown_char_warning=False)):
        text = rf"\ifdefined{symbol[1]}{symbol[0]}\else{text}\fi"
    return f"\\spare{{{character}}}{{{code}}}{{{text}}}\n"


def _escaped(text: str) -> str:
    return _LIGATURE.sub(r"\1{\\kern0pt}", text.translate(_SPECIALS))


def _block(block: Block, document: Document) -> str:
    if isinstance(block, Heading):
        return rf"\{'sub' * (block.level - 1)}section*{{{_escaped(block.text)}}}"
    if isinstance(block, Paragraph):
        return "\\newline\n".join(map(_prose_line, block.lines))
    code = _listing("code", list(pieces(block.code, block.dialect)))
    return "\n".join([code, *filter(None, (_output(o, document) for o in block.outputs))])


def _prose_line(line: str) -> str:
    indent = len(line) - len(line.lstrip())
    return (rf"\hspace*{{{min(indent, 20) / 2}em}}" if indent else "") + _escaped(line.lstrip())


def _listing(environment: str, runs: list[tuple[str, str]]) -> str:
    """Typewriter lines that keep their blanks. One that is too long for the page is cut."""
    lines, column = [""], 0
    for role, text in runs:
        for k, rest in enumerate(text.expandtabs(4).split("\n")):
            if k:
                lines.append("")
                column = 0
            while rest:
                if column == _LONGEST_LINE:
                    lines.append("")
                    column = 0
                piece, rest = rest[: _LONGEST_LINE - column], rest[_LONGEST_LINE - column :]
                column += len(piece)
                piece = _escaped(piece).replace(" ", "~").replace("'", r"\textquotesingle{}")
                lines[-1] += rf"\role{{{role}}}{{{piece}}}" if role else piece
    body = "".join(f"\\row{{{line}}}\n" for line in lines)
    return f"\\begin{{{environment}}}\n{body}\\end{{{environment}}}"


def _output(output: Output, document: Document) -> str:
    if isinstance(output, Figure):
        from polyrepl.plotting.picture import rendered

        path = document.attach(rendered(output, "pdf", lettering=LETTERING), "pdf")
        return rf"\plot{{{path}}}"
    formula = None if isinstance(output, Printed) else output.on_page
    if formula and formula.isascii():
        is_sum = len(summands(formula)) > 1
        return rf"\{'longresult' if is_sum else 'result'}{{{formula}}}"
    role = output.kind if isinstance(output, Printed) and output.kind != "output" else ""
    text = output.text.strip("\n")
    return _listing("printed", [(role, text)]) if text else ""
