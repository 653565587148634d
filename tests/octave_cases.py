"""Random expressions, subscripts and assignments, run under GNU Octave and beside it.

    python tests/octave_cases.py COUNT SEED     prints where polyrepl differs
    python tests/octave_cases.py COUNT SEED FILE     also records Octave's results

A case is a line of statements that sets y. Its result is y's class, size and elements, as text.
Octave departs from MATLAB in a few of the cases, which are printed and not recorded: it sums
integers as doubles, pads rows of characters, and may delete from a matrix into a column.
"""

import random
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

from polyrepl import PolyreplError, Session
from polyrepl.values.cells import Cell
from polyrepl.values.characters import codes_of
from polyrepl.values.grid import Characters
from polyrepl.values.plain import is_text
from polyrepl.values.singles import Single

OPERANDS = {
    "double": """0 1 2 -3 2.5 NaN Inf [1,2,3] [4;5] [2;0;-1] [1,2;3,5] [1,2,3;4,5,6] [] []
        zeros(1,0) zeros(0,1) zeros(0,3) zeros(2,0) reshape(1:12,2,3,2) reshape(1:3,1,1,3)
        zeros(2,0,2)""",
    "complex": "1i -1i (1+2i) single(2i) [1i,2,3] [1+1i;1-1i] [1,1i;2,3]",
    "logical": "true false [true,false,true] [true;false] false(0,3) ([1,2;3,0]>1)",
    "char": "'a' 'abc' ['ab';'cd'] ['abc';'xyz'] ['p';'q'] ''",
    "integer": """int8(100) int8([-128,7,3]) uint8(5) uint8([200;3]) int32([7,-7;2,1]) int16(-5)
        int64(2^40) zeros(0,3,'int8')""",
    "single": "single(0.1) single([1,2.5,3]) single([3;1e-3]) single(zeros(1,0))",
    "cell": "{} {1} {1,'ab',[]} {1;2} cell(0,3) cell(2,2)",
}
OPERANDS = {kind: text.split() for kind, text in OPERANDS.items()}
INDICES = """1 1 2 2 3 5 : : : end end+1 1:2 2:end 1:0 [] [] end:-1:1 [2,1] [1;2] [1,1;2,1]
    true false [true,false] [false;true] logical([1,0;0,1]) logical([0,0,0]) zeros(0,1) int8(2)
    ':'""".split()
OPERATORS = r"+ - .* ./ .\ * == ~= < >= & | .^".split()
CALLS = """-a +a ~a a' a.' a(:) a(:)' size(a) numel(a) length(a) isempty(a) double(a)
    single(a) int8(a) uint16(a) isreal(a) repmat(a,2,1) repmat(a,0,2) repmat(a,[1,2])
    reshape(a,1,[]) fliplr(a) abs(a)
    cat(3,a,a) zeros(size(a)) ndims(a) class(a) isnumeric(a) a*a' sum(a) max(a) sort(a) mod(a,2)
    any(a) find(a) cumsum(a) floor(a) isnan(a) real(a) conj(a) num2cell(a) circshift(a,1)""".split()
SHOW = """1;
function t = shown(y)
  t = [class(y), ' ', sprintf('%dx', size(y))(1:end-1)];
  if iscell(y), for k = 1:numel(y), t = [t, ' {', shown(y{k}), '}']; end
  elseif isempty(y)
  elseif iscomplex(y), t = [t, sprintf(' %.12g,%.12g', double([real(y(:)) imag(y(:))].') + 0)];
  elseif isinteger(y), t = [t, sprintf(' %d', y)];
  else t = [t, sprintf(' %.12g', double(y) + 0)]; end
end
warning off
"""


def random_case(pick):
    def operand(*kinds):
        return pick(OPERANDS[pick(kinds)])

    def subscripts():
        return ",".join(pick(INDICES) for _ in range(pick([1, 1, 2, 2, 2, 3])))

    real = ["double", "double", "logical", "integer", "single"]
    numbers = [*real, "complex", "char"]
    kind = pick([*numbers, "double", "cell"])
    form = pick(["operate", "operate", "call", "read", "write", "write", "delete", "join", "range"])
    if form == "operate":
        operator = pick(OPERATORS)
        kinds = [*real, "char"] if operator in ("<", ">=", ".^", "./", ".\\") else numbers
        return f"a = {operand(*kinds)}; b = {operand(*kinds)}; y = a {operator} b;"
    if form == "call":
        return f"a = {operand(kind)}; y = {pick(CALLS)};"
    if form == "read":
        return f"a = {operand(kind)}; y = a({subscripts()});"
    if form == "write":
        others = {"integer": real, "single": ["double"], "complex": ["double"], "logical": real}
        value = operand(kind, *others.get(kind, ["complex", "single"] * (kind == "double")))
        return f"y = {operand(kind)}; y({subscripts()}) = {value};"
    if form == "delete":
        return f"y = {operand(kind)}; y({subscripts()}) = [];"
    if form == "join":
        kinds = {"char": ["char"], "cell": ["cell", "double"]}.get(kind, [kind, kind, *real])
        return f"y = [{pick(',;').join(operand(*kinds) for _ in range(pick([2, 2, 3])))}];"
    bounds = "0 1 3 -1 0.1 0.3 0.7 -0.2 2.5 [] [2,3]".split()
    return f"y = {':'.join(pick(bounds) for _ in range(pick([2, 3])))};"


def in_octave(cases):
    lines = [
        f"clear y; try, eval('{case}'); t = shown(y); catch, t = 'error'; end, disp(['@' t])"
        for case in (case.replace("'", "''") for case in cases)
    ]
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "cases.m")
        script.write_text(SHOW + "\n".join(lines))
        run = subprocess.run(["octave-cli", "-q", script], capture_output=True, text=True)
    return [line[1:] for line in run.stdout.splitlines() if line.startswith("@")]


def shown(y):
    if isinstance(y, Cell):
        name, array = "cell", y.items
    elif isinstance(y, str | Characters):
        name, array = "char", codes_of(y) if isinstance(y, str) else y.planes[0]
    elif is_text(y):
        return "strings"
    elif isinstance(y, Single):
        name, array = "single", y.planes[0]
    else:
        array = np.atleast_2d(y)
        name = {"f": "double", "c": "double", "b": "logical"}.get(
            array.dtype.kind, array.dtype.name
        )

    def word(x):
        if name == "cell":
            return f"{{{shown(x)}}}"
        if isinstance(x, complex):
            return f"{word(x.real)},{word(x.imag)}"
        text = str(x) if "int" in name else f"{x + 0:.12g}"
        return text.replace("nan", "NaN").replace("inf", "Inf")

    size = "x".join(map(str, array.shape))
    return " ".join([name, size, *map(word, array.ravel("F").tolist())])


def in_polyrepl(session, case):
    try:
        session.run(f"clear y; {case}")
    except PolyreplError as error:
        return f"error {'(safety net) ' * bool(error.__cause__)}{error.message}"
    return shown(session._runtime.scopes.get("y"))


def agree(ours, theirs):
    """Octave's errors bind nothing, but a fault is never right. Empty text has one shape."""
    if theirs == "error":
        return "(safety net)" not in ours
    return ours == theirs.replace("char 1x0", "char 0x0")


def compare(cases, record=None):
    session, results = Session("intlab"), in_octave(cases)
    lines = []
    for case, theirs in zip(cases, results, strict=True):
        if not agree(ours := in_polyrepl(session, case), theirs):
            print(f"{case}   Octave: {theirs[:90]}   here: {ours[:90]}")
        elif theirs != "error":
            lines.append(f"{case} => {theirs}\n")
    if record:
        Path(record).write_text("".join(lines))


if __name__ == "__main__":
    count, seed, *record = sys.argv[1:]
    pick = random.Random(int(seed)).choice
    compare(list(dict.fromkeys(random_case(pick) for _ in range(int(count)))), *record)
