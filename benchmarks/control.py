"""The rows on linear systems, beside Scilab: the loops in which students search for a gain."""

from benchmarks.runners import Script
from benchmarks.speed import Row

_PLANT = 'G = syslin("c", (%s + 0.3)/(%s*(%s + 1.1)*(%s + 5)*(%s + 7))); S = tf2ss(G); total = 0;'


def _sweep(work: str, term: str) -> Row:
    script = Script(_PLANT, f"for k = 1:500, total = total + {term}; end", "total")
    return Row(f"500 gains: {work}", None, script.polyrepl, {"Scilab": script.scilab})


def rows() -> list[Row]:
    return [
        _sweep("`g_margin` and `p_margin`", "g_margin(k*G) + p_margin(k*G)"),
        _sweep("a loop in state space, and its poles", "max(abs(spec((S /. k).A)))"),
        _sweep("`ss2tf` of that loop", "horner(ss2tf(S /. k), 1)"),
    ]
