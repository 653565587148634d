"""How a formula fits a page."""

import re

_BRACKETS = re.compile(r"\\left\b|\\right\b|\\begin\b|\\end\b|\\.|[{}]|[-+]")
_DEPTHS = {"{": 1, r"\left": 1, r"\begin": 1, "}": -1, r"\right": -1, r"\end": -1}
_INVISIBLE = re.compile(r"\\(?:begin|end)\{\w+\}|\\[a-zA-Z]+|\\.|[{}^_ ]")
ROW_END = re.compile(r"\\\\(?:\[.*?\])?")
_WIDEST = 130  # characters; the page shrinks or scrolls what is wider than itself
_MOST_ROWS = 36


def summands(formula: str) -> list[str]:
    """The formula, cut before each sign where a line may break."""
    cuts, depth = [0], 0
    for mark in _BRACKETS.finditer(formula):
        depth += _DEPTHS.get(mark[0], 0)
        before = formula[cuts[-1] : mark.start()].rstrip()
        if mark[0] in "+-" and not depth and before and not before.endswith("="):
            cuts.append(mark.start())
    return [formula[a:b] for a, b in zip(cuts, [*cuts[1:], None], strict=True)]


def width(formula: str) -> int:
    """About how many characters the widest piece has that cannot be broken."""
    rows = (row for piece in summands(formula) for row in ROW_END.split(piece))
    return max(len(_INVISIBLE.sub("", row)) + row.count("&") for row in rows)


def fits_page(formula: str) -> bool:
    return width(formula) <= _WIDEST and len(ROW_END.findall(formula)) < _MOST_ROWS
