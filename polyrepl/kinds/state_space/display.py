"""A state-space system as text, as LaTeX and as an expression."""

from polyrepl.kinds.state_space.value import FIELDS, StateSpace
from polyrepl.printer import latex
from polyrepl.printer.interface import display, formula, summary
from polyrepl.printer.source import Writer, source
from polyrepl.settings import Settings

_CAPTIONS = (
    "  (state-space system:)",
    *(f"= {name} matrix =" for name in "ABCD"),
    "= X0 (initial state) =",
    "= Time domain =",
)


@display.register(StateSpace)
def _display(system: StateSpace, name: str, settings: Settings) -> list[str]:
    if settings.number_style != "scilab":
        shown = [*FIELDS[:4]] + ["Ts"] * (system.domain not in (None, "c"))
        prefix = f"{name}." if name else ""
        return [
            line
            for field in shown
            for line in display(system.field(field), prefix + field, settings)
        ]
    items = [display(item, "", settings) for item in system.as_list().items]
    lines = [f" {name}  =", ""] if name else [""]
    for k, (caption, item) in enumerate(zip(_CAPTIONS, items, strict=True), 1):
        lines += [f" {name}({k}){caption}", *item, ""]
    return lines


@formula.register(StateSpace)
def _formula(system: StateSpace, settings: Settings) -> str:
    a, b, c, d = (latex.latex(matrix, settings) for matrix in system.matrices[:4])
    if not system.model.order:
        return rf"y = {d} u"
    rate = r"\dot{x}" if system.domain in (None, "c") else "x^{+}"
    return rf"\begin{{aligned}} {rate} &= {a} x + {b} u \\ y &= {c} x + {d} u \end{{aligned}}"


@summary.register(StateSpace)
def _summary(system: StateSpace) -> str:
    return f"[{system.type_name}]"


@source.register(StateSpace)
def _source(system: StateSpace, writer: Writer) -> str:
    return f"syslin({','.join(map(writer.value, (system.field('dt'), *system.matrices)))})"
