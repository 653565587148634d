"""Each shortcut gives what the general routine does: the same value, warning or error."""

import os
import random
import re

import numpy as np
import pytest

from polyrepl import PolyreplError, Session
from polyrepl.interpreter import elements
from polyrepl.values import dispatch, ranges
from polyrepl.values.base import Compound
from polyrepl.values.grid import Grid
from polyrepl.values.lists import List

ROUNDS = int(os.environ.get("SHORTCUT_ROUNDS", "30"))  # 1000 makes a long run
OPERANDS = """
    0 1 2 -3 0.1 2.5 %nan %inf 1e200 %i (0.3-2*%i) complex(2,0) %t %f "a" "%g" ["a";"b"] []
    [1,2,3] [0.1;-2;3] [2,1] [1,2;3,4.5] [0.3,1,2;4,5,7;1,0,0] [1,%nan,0] [%nan;1] [1,%i,0.5] [%i;1]
    [%t,%f,%t] int8([1,2,3]) ones(2,2,2) sin(1:12) matrix(sin(1:12),3,4) [0.1,2,3]'
    %s (0*%s) (1+%z) (0.1-%s+3*%s^2) (%s+%i) poly(1:30,"s","c") poly(1:60,"s","c") [%s,1,2]
    [%s;%s^2] [%s,1;2,%s] [%s;%i*%s;1] [%z,1] (%s^[1,2,3;0,4,30]) real([%s,1;2,%s^3]) [-2,0.5,3]
    (-%inf) (%nan*%s) eye() (1/(%s+1)) ((%s+1)/(%s^2+2)) (1/%z) [1/%s,1] syslin("c",1/(%s+2))
    list(1,"a") {1,2} struct("a",1)
""".split()
INDICES = (
    "1 1 2 2 3 4 0 1.5 13 %nan : : $ $+1 1:2 2:3 2:$ 1:2:$ 3:-1:1 2:1 2:2 1:5 0:1 1.5:3 "
    "[2,1] [1;3] [1,1] [1,2;2,1] [1,9] [] [%t,%f] "
    "[%t,%f,%t] [%f;%f;%t] [%f,%f,%f] [%t,%f;%t,%t] 12:-2:1"
).split()
OPERATORS = r"+ - * / \ ^ .* ./ .^ == <> < >= & |".split()
CALLS = """
    length(a) size(a) size(a,b) size(a,"*") size(a,"c") zeros(a,b) ones(a,b) eye(a,b) sum(a) prod(a)
    max(a) min(a) max(a,b) min(a,b) norm(a) modulo(a,b) and(a) or(a) find(a) abs(a) sqrt(a) log(a)
    sign(a) round(a) floor(a) real(a) cos(a) isnan(a) degree(a) coeff(a) coeff(a,b) horner(a,b)
    derivat(a) roots(a) poly(a,"x") poly(a,"x","c") poly(a,b) -a ~a a' [a,b] [a;b] [a,b,a] [a,b;b,a]
    a.' [a;b;a] [a,a,b,b,a] a-2*eye() a(:,[2,1])+b a([1,2],[2,1])
    zeros(a) ones(a) eye(a) diag(a) tril(a) triu(a) isreal(a) isempty(a) bool2s(a) norm(a,2) atan(a)
    atan(a,b) exp(a) imag(a) conj(a) clean(a) coeff(a,[0,2,7]) coeff(a,1) polyval(a,b) part("xyz",a)
    cumsum(a) sum(a,"r") sum(a,2) norm(a,"inf") norm(a,1) trace(a) spec(a) cumprod(a) gsort(a)
    gsort(a,"g","i") flipdim(a,b) diag(a,b) linspace(a,b,7) matrix(a,b,-1) matrix(a,1,3)
    matrix(a,2,6) poly(a,"x","coeff") poly(a,"x","r")
""".split()
MATLAB_OPERANDS = """
    0 1 2 -3 2.5 NaN 1i -1i (2-1i) complex(2,0) true 'a' 'abc' '' ['ab';'cd'] [] zeros(1,0)
    zeros(0,3) zeros(2,0) false(0,1) [1,2,3] [0.1;-2;3] [1,2;3,4.5] [1,1i,0.5] [0,-1i,2] [1i;1]
    [-1,0.5,2] [1,2,3;4,5,6;7,8,9] [1,2;1i,3] [true,false,true] int8([100,2,3]) single([1,2,3])
    ones(2,2,2) {1,2} cell(0,2) tokens('ab,cd',',')
""".split()
MATLAB_INDICES = "1 1 2 2 3 4 0 1.5 : : end end+1 1:2 2:3 2:1 [2,1] [1;3] [] [true,false]".split()
MATLAB_CALLS = """
    length(a) numel(a) size(a) size(a,b) zeros(a,b) ones(a,b) mod(a,b) rem(a,b) abs(a) sqrt(a)
    log(a) real(a) -a +a ~a a' a.' [a,b] [a;b] [a,b;b,a] a+b a-b a*b a.*b a/b a./b a\\b a^b a.^b
    a==b a~=b a<b a&b a(I) a(I,I) zeros(a) ones(a) eye(a) eye(a,b) zeros(size(a)) isempty(a) find(a)
    find(a>1) sum(a) any(a) all(a) max(a,b) min(a,b) polyval(a,b) norm(a) conj(a) exp(a) diag(a)
""".split()


def content(x):
    if isinstance(x, List):
        return x.kind, list(map(content, x.items))
    if isinstance(x, Grid):
        planes = [list(map(content, plane.flat)) for plane in x.planes]
        return x.type_name, x.shape, getattr(x, "variable", ""), getattr(x, "domain", ""), planes
    if isinstance(x, Compound):
        return x.describe()
    array = np.asarray(x)
    if array.dtype.kind in "fc":  # the sign of a zero aside, and which part is NaN
        array = np.where(np.isnan(array), np.nan, array + 0)
    return type(x), array.shape, array.dtype, repr(array.tolist())


def outcomes(statements, dialect):
    session = Session(dialect)
    session.run('limits("elements", 1e5); limits("items", 1e5); limits("work", 1e8);')
    for statement in statements:
        try:
            printed = session.run(statement)
        except PolyreplError as error:
            yield statement, error.message
        else:
            yield statement, printed, content(session._runtime.scopes.get("y"))


@pytest.fixture
def agree(monkeypatch):
    def forget():
        for operation in dispatch._OPERATIONS:
            operation.forget()

    def compare(statements, dialect="scilab"):
        quick = list(outcomes(statements, dialect))
        with monkeypatch.context() as patch:
            patch.setattr(dispatch.Operation, "routine", lambda self, types: self.general)
            patch.setattr(elements, "REAL", None)
            patch.setattr(ranges, "_LARGEST", 0.0)
            forget()
            try:
                general = list(outcomes(statements, dialect))
            finally:
                forget()
        assert [pair for pair in zip(quick, general, strict=True) if pair[0] != pair[1]] == []

    return compare


def with_operands(generator, statement):
    a, b = generator.choices(OPERANDS, k=2)
    return f"a = {a}; b = {b}; {statement}"


@pytest.mark.parametrize("operator", OPERATORS)
def test_operators(agree, operator):
    generator = random.Random(operator)
    agree([with_operands(generator, f"y = a {operator} b;") for _ in range(ROUNDS)])


@pytest.mark.parametrize("call", CALLS)
def test_builtins_and_concatenation(agree, call):
    generator = random.Random(call)
    if "b" in call.removeprefix("abs"):
        agree([with_operands(generator, f"y = {call};") for _ in range(ROUNDS)])
    else:
        agree([f"a = {a}; y = {call};" for a in OPERANDS])


@pytest.mark.parametrize(
    "statement", ["y = a({});", "y = a; y({}) = b; y({}) = b; y = list(y, a);"]
)
@pytest.mark.parametrize("count", [1, 2])
def test_subscripts(agree, statement, count):
    generator = random.Random(count)

    def filled():
        subscripts = (",".join(generator.choices(INDICES, k=count)) for _ in range(2))
        return with_operands(generator, statement.format(*subscripts))

    agree([filled() for _ in range(4 * ROUNDS)])


@pytest.mark.parametrize("count", [1, 2])
def test_a_block_that_is_read_and_put_back(agree, count):
    generator = random.Random(count)

    def statement():
        i, j = (",".join(generator.choices(INDICES, k=count)) for _ in range(2))
        a = generator.choice(OPERANDS)
        return f"a = {a}; y = a; y({i}) = 2*a({i}); try, y({j}) = a({i}); end, y = list(y, a);"

    agree([statement() for _ in range(4 * ROUNDS)])


@pytest.mark.parametrize("count", [1, 2])
def test_a_matrix_of_polynomials_under_many_assignments(agree, count):
    generator = random.Random(count)
    matrices = [
        "[]",
        "1",
        "%s",
        "[1,2,3]",
        "[%s;2;3]",
        "[%s,1,0;2,%s,1;1,1,%s^2]",
        "%s*ones(1,400)",
    ]

    def statement():
        steps = [f"y = {generator.choice(matrices)}; kept = y;"]
        for _ in range(4):
            at, of = (",".join(generator.choices(INDICES, k=count)) for _ in range(2))
            new = generator.choice(["%s+2", "7", f"%s*y({of})", f"y({at})*2", "[]"])
            steps.append(f"try, y({at}) = {new}; end; seen = coeff(y+%s*y);")
        return " ".join([*steps, "y = list(y, kept, seen);"])

    agree([statement() for _ in range(4 * ROUNDS)])


def in_matlab(generator, statement):
    a, b = generator.choices(MATLAB_OPERANDS, k=2)
    statement = re.sub(r"\bI\b", lambda _: generator.choice(MATLAB_INDICES), statement)
    return f"a = {a}; b = {b}; {statement}"


@pytest.mark.parametrize(
    "statement",
    [
        *(f"y = {call};" for call in MATLAB_CALLS),
        *(f"y = a; y({at}) = b; y = {{y, a}};" for at in ("I", "I,I")),
        *(f"y = a; y({at}) = real(a({at})); y = {{y, a}};" for at in ("I", "I,I")),
    ],
)
def test_in_the_intlab_dialect(agree, statement):
    generator = random.Random(statement)
    rounds = ROUNDS * (4 if "I" in statement else 1)
    agree([in_matlab(generator, statement) for _ in range(rounds)], "intlab")


@pytest.mark.parametrize("law", ["uniform", "normal"])
def test_one_random_number(agree, law):
    agree([f'rand("{law}"); y = [rand(), rand(1, 100), rand(), rand(1, 1), rand(2, 3)(2, :)];'])
