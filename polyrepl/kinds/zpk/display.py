"""A zero-pole-gain system as text, as LaTeX and as an expression."""

from collections import Counter

from polyrepl.engine.arrays import Array
from polyrepl.engine.control.factored import Factored
from polyrepl.kinds.zpk.value import FIELDS, Zpk
from polyrepl.printer import latex
from polyrepl.printer.columns import side_by_side
from polyrepl.printer.interface import display, formula, headed
from polyrepl.printer.source import Writer, source
from polyrepl.settings import Settings


@display.register(Zpk)
def _display(system: Zpk, name: str, settings: Settings) -> list[str]:
    columns = []
    for entries in system.entries.T:
        blocks = [_fraction(h, system.variable) for h in entries]
        width = max(len(block[1]) for block in blocks)
        lines = [line for block in blocks for line in ("", *block)][1:]
        columns.append([f"   {line.center(width)}" for line in lines])
    return headed(name, [line.rstrip() for line in side_by_side(columns, settings.width)])


@formula.register(Zpk)
def _formula(system: Zpk, settings: Settings) -> str:
    h = system.entries.item()
    above, below = (_factors(roots, system.variable, "^{{{}}}") for roots in h[:2])
    return _gain(h.gain) + latex.fraction(above, below)


@source.register(Zpk)
def _source(system: Zpk, writer: Writer) -> str:
    return f"zpk({','.join(writer.value(system.field(name)) for name in FIELDS)})"


def _fraction(h: Factored, variable: str) -> list[str]:
    above, below = (_factors(roots, variable, "^{}") for roots in h[:2])
    gain, width = _gain(h.gain), max(len(above), len(below))
    indent = " " * len(gain)
    return [indent + above.center(width), gain + "-" * width, indent + below.center(width)]


def _gain(gain: float) -> str:
    return "" if gain == 1 else "- " if gain == -1 else f"{gain:g} "


def _factors(roots: Array, variable: str, power: str) -> str:
    """Scilab's order: the origin, the real roots and then the pairs, each from the largest down."""
    counts = Counter(root for root in roots.tolist() if root.imag >= 0)
    texts = []
    for root in sorted(counts, key=lambda root: (root != 0, root.imag != 0, -abs(root))):
        if root.imag:
            text = f"({variable}{power.format(2)}{-2 * root.real:+g}{variable}{abs(root) ** 2:+g})"
        else:
            text = f"({variable}{-root.real:+g})" if root else variable
        texts.append(text + (power.format(counts[root]) if counts[root] > 1 else ""))
    return " ".join(texts) or "1"
