"""The rows on exact numbers, beside bare python-flint, SymPy and MPSolve."""

import random

from benchmarks.runners import Measurement, Script, mpsolve
from benchmarks.speed import Row

# Left to itself, SymPy would hand the work to python-flint.
_IMPORTS = {
    "python-flint": "from flint import fmpq_mat, fmpq_poly as P\nM = fmpq_mat\n",
    "SymPy": "import os\nos.environ['SYMPY_GROUND_TYPES'] = 'python'\n"
    "from sympy import QQ, Poly, Symbol\nfrom sympy.polys.matrices import DomainMatrix\n"
    "P = lambda c: Poly(c[::-1], Symbol('x'), domain=QQ)\n"
    "M = lambda rows: DomainMatrix.from_list(rows, QQ)\n",
}
_MODULUS = 1_000_003


def _integers(count: int, digits: int, seed: int) -> list[int]:
    generator = random.Random(seed)
    return [generator.choice((-1, 1)) * generator.randrange(1, 10**digits) for _ in range(count)]


def _exact(numbers: list[int]) -> str:
    return f'exact(strsplit("{",".join(map(str, numbers))}", ",")\')'


def _poly(c: list[int]) -> str:
    return f'poly({_exact(c)}, "x", "coeff")'


def _row(work: str, ours: Script, peer: str, theirs: Script) -> Row:
    theirs = theirs._replace(setup=_IMPORTS[peer] + theirs.setup)
    target, runs = (None, 1) if peer == "SymPy" else (1.5, 3)
    return Row(work, target, ours.polyrepl, {peer: theirs.python}, runs)


def _factoring(peer: str, count: int, degree: int) -> Row:
    factors = [_integers(degree + 1, 20, seed) for seed in range(count)]
    ours = Script(
        f"factor(exact(%s)); p = {'*'.join(map(_poly, factors))};",
        "[f, m] = factor(p);",
        "length(m)",
    )
    method = "factor_list" if peer == "SymPy" else "factor"
    setup = f"p = {'*'.join(f'P({c})' for c in factors)}"
    work = f"exact `factor`, {count} factors of degree {degree} and 20 digits"
    return _row(work, ours, peer, Script(setup, f"f = p.{method}()[1]", "len(f)"))


def _determinant(peer: str, order: int) -> Row:
    numbers = _integers(order**2, 30, order)
    ours = Script(
        f"det(exact(1)); A = matrix({_exact(numbers)}, {order}, {order});",
        "d = det(A);",
        f"double(pmodulo(d, {_MODULUS}))",
    )
    rows = [numbers[k : k + order] for k in range(0, len(numbers), order)]
    theirs = Script(f"A = M({rows})", "d = A.det()", f"int(d.numerator) % {_MODULUS}")
    return _row(f"exact `det`, order {order}, 30 digits", ours, peer, theirs)


def _product(peer: str, degree: int) -> Row:
    a, b = (_integers(degree + 1, 100, seed) for seed in (1, 2))
    ours = Script(
        f"p = {_poly(a)}; q = {_poly(b)};",
        "r = p*q;",
        f"double(pmodulo(coeff(r, {degree}), {_MODULUS}))",
    )
    middle = f"r.nth({degree})" if peer == "SymPy" else f"r[{degree}]"
    theirs = Script(f"p, q = P({a}), P({b})", "r = p*q", f"int({middle}) % {_MODULUS}")
    return _row(f"exact product, degree {degree:,}, 100 digits", ours, peer, theirs)


def _digits_row() -> Row:
    c = _integers(101, 2, 100)
    ours = Script(
        f"roots(vpa(%s^2 - 2, 9)); p = vpa({_poly(c)}, 1000);",
        "r = roots(p);",
        "double(sum(abs(r)))",
    )

    def by_mpsolve() -> Measurement:
        roots, seconds, megabytes = mpsolve(list(map(float, c)), digits=1000)
        return Measurement(seconds, megabytes, (sum(map(abs, roots)),))

    work = "1,000 digits of the exact `roots`, random, degree 100"
    return Row(work, 1, ours.polyrepl, {"MPSolve": by_mpsolve})


def _system(unknowns: int, equations: list[str]) -> Script:
    setup = "".join(f'x{k} = polynom([1 0], "x{k}"); ' for k in range(unknowns))
    work = f"[Z, proved] = polysolve({{{', '.join(equations)}}});"
    return Script(setup, work, "size(Z, 1), sum(proved)")


def _katsura(n: int) -> Script:
    places = range(-n, n + 1)
    sums = [
        "+".join(f"x{abs(k)}*x{abs(m - k)}" for k in places if abs(m - k) <= n) + f"-x{m}"
        for m in range(n)
    ]
    return _system(n + 1, [*sums, "+".join(f"x{abs(k)}" for k in places) + "-1"])


def _cyclic(n: int) -> Script:
    runs = [
        ["*".join(f"x{(i + j) % n}" for j in range(length)) for i in range(n)]
        for length in range(1, n + 1)
    ]
    return _system(n, [*map("+".join, runs[:-1]), runs[-1][0] + "-1"])


def _system_row(name: str, script: Script, count: int) -> Row:
    def all_proved() -> Measurement:
        measurement = script.polyrepl()
        if measurement.answer != (count, count):
            raise RuntimeError(f"{name}: found and proved {measurement.answer}, not {count}")
        return measurement

    return Row(f"exact `polysolve`, {name}, all {count} proved", None, all_proved, {})


def rows() -> list[Row]:
    return [
        _factoring("python-flint", 10, 100),
        _factoring("SymPy", 4, 25),
        _determinant("python-flint", 200),
        _determinant("SymPy", 40),
        _product("python-flint", 50_000),
        _product("SymPy", 2000),
        _digits_row(),
        _system_row("Katsura 6", _katsura(6), 64),
        _system_row("cyclic 6", _cyclic(6), 156),
    ]
