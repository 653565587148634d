"""Routh's table in fractions."""

from typing import Any

from flint import fmpq_poly

from polyrepl.engine.control import routh
from polyrepl.engine.exact import polynomials
from polyrepl.engine.exact.entries import each
from polyrepl.engine.exact.ratios import Ratio
from polyrepl.errors import PolyreplError
from polyrepl.kinds.exact.value import Exact, ExactRational
from polyrepl.library.declare import Call
from polyrepl.library.exact.extending import OnePoly, Rationals, exactly
from polyrepl.values.plain import object_array


@exactly("routh_t")
def routh_t(
    call: Call, h: Rationals | OnePoly, gain: OnePoly | None = None, normalized: bool = True
) -> Any:
    if isinstance(h, ExactRational) == (gain is None) or not h.variable:
        return None
    symbol = gain.variable if gain else ""
    if symbol and call.nargout > 1:
        raise PolyreplError("the count of unstable roots needs a number as the gain", argument=2)
    parts = (h.item.num, h.item.den, gain.item) if gain else (fmpq_poly(0), h.item, fmpq_poly(0))
    loop = routh.Characteristic(*map(polynomials.coefficients, parts))
    rows = routh.routh_table(loop, normalized)
    entries = (Ratio(*entry) for column in zip(*rows, strict=True) for entry in column)
    table: Any = ExactRational(object_array(entries, (len(rows), len(rows[0]))), symbol or "eps")
    if symbol and not normalized:
        table = table.part("num")
    elif not symbol and all(entry.is_number for row in rows for entry in row):
        table = Exact(each(lambda ratio: ratio.num[0], table.entries))
    return (table, float(routh.right_half_plane_count(loop))) if call.nargout > 1 else table
