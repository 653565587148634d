"""Sweeps every built-in, from its declaration, with arguments that it may not expect.

Each call must give a result that can be shown, or an error that the built-in worded itself.
SWEEP_CALLS=3000 in the environment makes a long run.
"""

import io
import os
import random

import pytest

from polyrepl import PolyreplError, Session
from polyrepl.dialect import DIALECTS, SCILAB
from polyrepl.library import catalogue
from polyrepl.library.declare import Declaration
from polyrepl.library.signature import signature_of

CALLS = int(os.environ.get("SWEEP_CALLS", "25"))
AWKWARD = """
    [] 0 -1 1 2 3 0.5 %nan %inf -%inf 1e18 1e300 %i %t "" "x" ["a","b"] [1,2,3] [3;1] [1,2;3,4]
    [0,0] [1,%nan] [1,%inf;0,1] [1,%i] ones(2,2,2) int8([1,2]) eye() : 1:$ sin identity
    %s 0*%s %s^2+%i %s+%nan [%s,1;2,%s] %z+1 1/(%s+1) [1/%s,%s] syslin("c",1/(%s+1))
    polynom([1,0,-2]) polynom(0) %s*%z polynom([infsup(1,2),1]) infsup(-1,2) midrad([%i,1],1)
    list() list(1,"a") {1,"a"} struct("a",1)
""".split()
# With a sound argument these wait, or leave the test's folder.
NOT_SWEPT = {"sleep", "pause", "cd", "chdir"}
SWEPT = {
    name if dialect is SCILAB else f"{name} in {dialect.name}": (entry, dialect)
    for dialect in DIALECTS.values()
    for name, entry in catalogue.all_entries(dialect).items()
    if isinstance(entry, Declaration) and name == entry.name and name not in NOT_SWEPT
    if dialect is SCILAB or entry is not catalogue.lookup(name)
}


@pytest.fixture(scope="module")
def values():
    session = Session()
    session.run(f"function y = identity(x), y = x; endfunction, all = list({','.join(AWKWARD)});")
    return dict(zip(AWKWARD, session._runtime.scopes.get("all").items, strict=True))


def argument_lists(entry, values):
    """Wrong counts, then mostly values that pass the annotations and so reach the code."""
    signature = signature_of(entry.implementation)
    parameters = signature.positional + [signature.rest] * (3 if signature.rest else 0)
    accepted = [
        [text for text, value in values.items() if parameter.converter.unpack(value) is not None]
        for parameter in parameters
    ]
    yield from ([], ["1"] * (len(parameters) + 1))
    generator = random.Random(entry.name)
    for _ in range(CALLS if parameters else 0):
        count = generator.randint(max(signature.required, 1), len(parameters))
        yield [
            generator.choice(choices if choices and generator.random() < 0.85 else AWKWARD)
            for choices in accepted[:count]
        ]


@pytest.mark.parametrize("name", SWEPT)
def test_a_result_or_a_worded_error(name, values, tmp_path, monkeypatch, capfd):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("sys.stdin", io.StringIO())
    session = Session()
    session.run('limits("elements", 1e6); limits("items", 1e5); limits("work", 1e9);')
    faults = {}
    entry, dialect = SWEPT[name]
    for k, arguments in enumerate(argument_lists(entry, values)):
        session.run("function y = identity(x), y = x; endfunction")
        results = ("", "a = ", "", "[a, b] = ")[k % 4]
        call = f"{results}{entry.name}({', '.join(arguments)})"
        try:
            if dialect is SCILAB:
                session.run(call)
            else:  # the arguments are written in Scilab's dialect
                session.run("".join(f"x{n} = {text};" for n, text in enumerate(arguments)))
                names = ", ".join(f"x{n}" for n in range(len(arguments)))
                with session._runtime.dialect(dialect):
                    session.run(f"{results}{entry.name}({names})")
        except PolyreplError as error:
            if error.__cause__:
                faults.setdefault(repr(error.__cause__)[:50], f"{call}: {error.__cause__!r}")
    assert list(faults.values()) == []
    assert capfd.readouterr() == ("", ""), "a library printed past the console"
