"""`evstr(sci2exp(x))` is `x`. Values are built here, without the writer that is tested."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra import numpy as arrays

from polyrepl import Session
from polyrepl.engine import dense
from polyrepl.engine.intervals import Disc, Interval
from polyrepl.engine.sparse.terms import Terms
from polyrepl.kinds.interval.value import Intval
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.polynom.value import Polynom
from polyrepl.kinds.rational.value import Rational
from polyrepl.values.base import Compound
from polyrepl.values.cells import Cell, Struct
from polyrepl.values.grid import Grid
from polyrepl.values.lists import List
from polyrepl.values.plain import EMPTY, as_array, from_array, object_array

shapes = st.sampled_from([(1, 1), (1, 2), (2, 1), (2, 2), (2, 1, 2)])
finite = st.floats(allow_nan=False, allow_infinity=False)
nonzero = finite.filter(bool)
names = st.sampled_from(["s", "z", "x", "θ_long"])
NUMERIC = "float64 complex128 bool int8 int16 int32 int64 uint8 uint16 uint32 uint64".split()


def matrices_of(items, shape=shapes):
    def of_shape(shape):
        size = int(np.prod(shape))
        return st.lists(items, min_size=size, max_size=size).map(lambda x: object_array(x, shape))

    return shape.flatmap(of_shape)


plain = st.one_of(
    arrays.arrays(st.sampled_from(NUMERIC), shapes).map(from_array),
    matrices_of(
        st.text(
            st.sampled_from("a '\"\n\r\t\0\\%/.,;é’“\xa0−…") | st.characters(codec="utf-8"),
            max_size=4,
        )
    ).map(from_array),
    st.just(EMPTY),
)
coefficients = arrays.arrays(st.sampled_from([float, complex]), st.integers(1, 3)).map(dense.trim)
denominators = st.lists(nonzero, min_size=1, max_size=3).map(np.array)
polys = st.builds(Poly.of, matrices_of(coefficients), names)
rationals = shapes.flatmap(
    lambda shape: st.builds(
        Rational,
        matrices_of(coefficients, st.just(shape)),
        matrices_of(denominators, st.just(shape)),
        names,
        st.sampled_from([None, "c", "d", 0.1]),
    )
)


def intervals(shape, bounds=finite):
    ends = arrays.arrays(float, (2, *shape), elements=bounds)
    real = ends.map(lambda x: Interval(x.min(axis=0), x.max(axis=0)))
    return real | st.builds(lambda x, r: Disc(x[0] + 1j * x[1], abs(r[0])), ends, ends)


@st.composite
def polynoms(draw):
    variables = draw(st.lists(names, min_size=1, max_size=2, unique=True))
    powers = st.tuples(*[st.sampled_from([0, 1, 2, 500])] * len(variables))
    rows = sorted(draw(st.sets(powers, min_size=1, max_size=3)), reverse=True)
    shape = (len(rows),)
    c = draw(arrays.arrays(float, shape, elements=nonzero) | intervals(shape, nonzero))
    return Polynom(Terms(np.array(rows), c), variables)


def containers(items):
    lists = st.lists(items, max_size=3)
    fields = shapes.flatmap(
        lambda shape: st.dictionaries(names, matrices_of(items, st.just(shape)), min_size=1).map(
            lambda planes: Struct(planes, shape)
        )
    )
    typed = st.builds(
        lambda x, kind: List([np.array([["t", "a"]], object), x], kind),
        items,
        st.sampled_from(["tlist", "mlist"]),
    )
    return st.one_of(lists.map(List), typed, matrices_of(items).map(Cell), fields)


def content(x):
    """Everything that makes the value what it is; `repr` tells -0 from 0, and NaN equals NaN."""
    if isinstance(x, Poly | Rational):
        entries = [[content(c + 0j) for c in plane.flat] for plane in x.planes]
        return x.type_name, x.shape, x.variable, getattr(x, "domain", None), entries
    if isinstance(x, Polynom):
        planes = x.coefficients.planes if x.is_interval else [x.coefficients]
        return x.variables, x.exponents.tolist(), [content(plane + 0.0) for plane in planes]
    if isinstance(x, Intval):
        return Intval, [content(plane + 0.0) for plane in x.planes]
    if isinstance(x, Grid):
        items = [list(map(content, plane.ravel().tolist())) for plane in x.planes]
        return type(x), x.shape, x.field_names(), items
    if isinstance(x, Compound):
        return x.kind, list(map(content, x.items))
    return as_array(x).shape, repr(as_array(x).tolist()), as_array(x).dtype


def read_back(x):
    session = Session()
    scopes = session._runtime.scopes
    scopes.set("x", x)
    session.run("y = evstr(sci2exp(x));")
    return scopes.get("y")


intvals = shapes.flatmap(intervals).map(Intval)
KINDS = {
    "plain": plain,
    "poly": polys,
    "rational": rationals,
    "intval": intvals,
    "polynom": polynoms(),
}
KINDS["container"] = st.recursive(st.one_of(*KINDS.values()), containers, max_leaves=6)


@pytest.mark.parametrize("kind", KINDS)
@settings(max_examples=40)
@given(data=st.data())
def test_the_text_reads_back_exactly(kind, data):
    x = data.draw(KINDS[kind])
    assert content(read_back(x)) == content(x)


@pytest.mark.parametrize(
    "expression",
    ["{}", "list()", "struct()", "list(1,,3)", "2*eye()", "$-1", "polynom()", "{{1}}"],
)
def test_special_values_read_back(value, expression):
    assert value(f"isequal(evstr(sci2exp({expression})), {expression})") is True


@pytest.mark.parametrize("text", ["-%i", "-2.5*%i", "0-%i*2", "complex(1,-0)", "-0"])
def test_the_sign_of_a_zero_part_is_kept(value, text):
    assert value(f"sci2exp({text})") == text


def test_a_range_with_a_dollar_reads_back(run, value):
    run("v = 1:5;")
    assert value("v(evstr(sci2exp(2:2:$)))") == [[2, 4]]


def test_the_format_does_not_round_the_text(value, run):
    run('format("v", 5)')
    assert value("sci2exp(%pi)") == "3.141592653589793"


def test_continued_lines_read_back(run, value):
    run('x = list(1:40, "a,b;c"); text = sci2exp(x, "y", 30); execstr(text);')
    assert value("max(length(text))") <= 30
    assert value("isequal(x, y)") is True


def test_the_intlab_dialect_gets_text_without_percent_signs():
    session = Session("intlab")
    session.run("x = {[Inf 1+2i], 1 > 0, 'it''s'}; same = isequal(eval(sci2exp(x)), x);")
    assert session["same"].item() is True


@pytest.mark.parametrize("expression", ["string([1 22; 3 4])", "string([1 22])", "['ab'; 'cd']"])
def test_strings_side_by_side_read_back_apart_in_the_intlab_dialect(expression):
    session = Session("intlab")
    session.run(f"x = {expression}; eval(['y = ' sci2exp(x) ';']);")
    assert session["y"].tolist() == session["x"].tolist()


@pytest.mark.parametrize("shape", [(1, 1), (2, 3)])
def test_a_struct_without_fields_keeps_its_size(shape):
    assert content(read_back(Struct({}, shape))) == content(Struct({}, shape))
