"""What to say of a name that does not exist."""

from collections.abc import Iterable

from polyrepl.errors import PolyreplError
from polyrepl.library import catalogue
from polyrepl.library.absent import absence

# Words of MATLAB, INTLAB, Scilab and numpy, with the function that does their work here.
COUNTERPARTS = {
    "eigvals": "spec",
    "surfc": "surf",
    "meshc": "mesh",
    "contour3": "contour",
    "annotation": "text",
    "datestr": "date",
    "now": "clock",
    "fdisp": "disp",
    "output_precision": "format",
    "importdata": "readmatrix",
    "textscan": "fscanf",
    "savefig": "saveas",
    "lsqcurvefit": "datafit",
    "lsqnonlin": "lsqrsolve",
    "fmincon": "optim",
    "nichols": "black",
    "freqresp": "repfreq",
    "routh": "routh_t",
    "charpoly": "poly",
    "poly2str": "pol2str",
    "deriv": "derivat",
    "source": "exec",
    "len": "length",
    "ln": "log",
    "lg": "log10",
    "arcsin": "asin",
    "arccos": "acos",
    "arctan": "atan",
    "tg": "tan",
    "pow": "power",
    "derivative": "derivat",
    "differentiate": "derivat",
    "evaluate": "horner",
    "shape": "size",
    "cls": "clc",
    "man": "help",
    "interval": "infsup",
    "wid": "diam",
}
# Slips cost less than a wrong letter, which costs 1.
_WRONG_CASE, _SWAP, _GAP = 0.2, 0.7, 0.9


def unknown_name(name: str, variables: Iterable[str]) -> PolyreplError:
    if refusal := absence(name):
        return refusal
    return PolyreplError(f"undefined variable or function: {name}", hint=advice(name, variables))


def advice(name: str, variables: Iterable[str]) -> str | None:
    """The other toolbox's word, or the nearest name."""
    entries, own = catalogue.all_entries(), set(variables)
    plain = name.removeprefix("mtlb_")
    if (word := COUNTERPARTS.get(plain, plain)) in entries:
        return f"polyrepl has {word} for that: see help {word}"
    if f"%{name}" in entries:
        return f"did you mean %{name}?"
    # Every short name is near some other, so the longer the name, the more is forgiven.
    allowed = 0.5 if len(name) < 3 else 1 if len(name) < 7 else 2
    near = [
        (distance - _likelihood(known, own), known)
        for known in (*own, *entries)
        if abs(len(known) - len(name)) <= allowed
        and len(set(name.lower()) ^ set(known.lower())) <= 2 * allowed
        and (distance := _distance(name, known)) <= allowed
    ]
    return f"did you mean {min(near)[1]}?" if near else None


def _likelihood(name: str, variables: set[str]) -> float:
    if name in variables:
        return 0.45
    return 0.05 * (name in catalogue.load_topic("polynomials").entries)


def _distance(typed: str, known: str) -> float:
    """Damerau and Levenshtein's, with the cheaper slips."""
    typed, known = typed[:64], known[:64]
    rows = [[_GAP * j for j in range(len(known) + 1)]]
    for i, a in enumerate(typed):
        row = [_GAP * (i + 1)]
        for j, b in enumerate(known):
            change = 0 if a == b else _WRONG_CASE if a.lower() == b.lower() else 1
            best = min(rows[i][j] + change, rows[i][j + 1] + _GAP, row[j] + _GAP)
            if i and j and a == known[j - 1] and b == typed[i - 1]:
                best = min(best, rows[i - 1][j - 1] + _SWAP)
            row.append(best)
        rows.append(row)
    return rows[-1][-1]
