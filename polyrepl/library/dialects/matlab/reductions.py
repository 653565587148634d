"""Reductions, which work along the first dimension that is longer than 1."""

from collections.abc import Iterator, Sequence

from polyrepl.library.declare import Declaration, Extension
from polyrepl.library.dialects.matlab.adapters import adapted
from polyrepl.values.base import NOTHING, Value
from polyrepl.values.lists import List

# By the arguments that come before the dimension.
_REDUCTIONS = {
    "A": """sum prod cumsum cumprod min max mean median geomean harmean mad msd strange iqr nansum
        nanmean nanmedian nanstdev variance stdev center quart""",
    "A, order": "diff moment cmoment",
    "A, counts": "meanf variancef stdevf",
}
_ALIASES = {"min": ["mini"], "max": ["maxi"], "stdev": ["st_deviation"]}


def _by_columns(name: str, leading: str) -> Iterator[Declaration | Extension]:
    place = leading.count(",") + 1

    def with_direction(given: Sequence[Value]) -> Sequence[Value]:
        rest = given[place:]
        is_arithmetic = len(rest) == 1 and type(rest[0]) is str and rest[0] in ("native", "double")
        if not given or isinstance(given[0], List) or (rest and not is_arithmetic):
            return given
        return [*[*given, NOTHING][:place], "m", *rest]

    example = {"A": "", "A, order": ", 1"}.get(leading, ", [1 1; 2 2]")
    doc = f"Scilab's {name}, of a vector or of each column.\n\n--> {name}([1 2; 3 4]{example})"
    dimension = "[], dimension" if name in ("min", "max") else "dimension"
    forms = f"{name}({leading})", f"{name}({leading}, {dimension})"
    yield from adapted(with_direction, *forms, doc=doc, aliases=_ALIASES.get(name, ()))


DECLARED = tuple(
    entry
    for leading, names in _REDUCTIONS.items()
    for name in names.split()
    for entry in _by_columns(name, leading)
)
