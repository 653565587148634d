"""A script's own operators and functions. Each expected value is what Scilab 6.1.1 gives."""

import pytest

from polyrepl import PolyreplError

TYPES = 'a = mlist(["t","x"], 2); b = tlist(["u","x"], 3);'
BINARY = dict(
    zip(
        r"+ - * / \ ^ .* ./ .\ .*. ./. .\. .^ /. *. \. == <> | & < > <= >= :".split(),
        "asmrlpxdqkyzjvuwongh1234b",
        strict=True,
    )
)


@pytest.fixture(autouse=True)
def own_types(run):
    run(TYPES)


@pytest.mark.parametrize(("operator", "code"), BINARY.items())
@pytest.mark.parametrize(
    ("left", "right", "tags"), [("a", "a", "t t"), ("b", "b", "u u"), ("1", "b", "s u")]
)
def test_binary_operators(run, value, operator, code, left, right, tags):
    name = tags.replace(" ", f"_{code}_")
    run(f"function r = %{name}(p, q), r = 7; endfunction")
    run(f"for k = 1:2, y = {left} {operator} {right}; end")
    assert value("y") == value(f"{left} {operator} {right}") == 7


@pytest.mark.parametrize(
    ("text", "name"),
    [
        *zip(["-a", "~a", "a'", "a.'"], ["t_s", "t_5", "t_t", "t_0"], strict=True),
        *zip(["[a a]", "[a; 1]", "[1 a]"], ["t_c_t", "t_f_s", "s_c_t"], strict=True),
        *zip(['"a"*2', '-"a"', '["a" 1]'], ["c_m_s", "c_s", "c_c_s"], strict=True),
        *zip(["%s < 1", "(1/%s) + a", "sin + 1"], ["p_1_s", "r_a_t", "fptr_a_s"], strict=True),
        *zip(["list(1) + 1", 'struct("a", 1) + 1'], ["l_a_s", "st_a_s"], strict=True),
        *zip(["a(1)", "a(1, 2)", "a.y", "b(1, 2)"], ["t_e", "l_e", "t_e", "u_e"], strict=True),
        *zip(["size(a)", "size(b)", "length(a)"], ["t_size", "u_size", "t_length"], strict=True),
        *zip(["string(a)", "sum(a)", 'abs("s")'], ["t_string", "t_sum", "c_abs"], strict=True),
    ],
)
def test_the_overload_of_that_name_is_called(run, value, text, name):
    run(f"function r = %{name}(varargin), r = 7; endfunction")
    assert value(text) == 7


def test_what_has_a_meaning_keeps_it(run, value):
    for name in ("s_a_s", "t_e", "u_e", "l_size"):
        run(f"function r = %{name}(varargin), r = 7; endfunction")
    assert value('[1 + 1, a.x, a("x"), b(2), size(list(1))]') == [[2, 2, 2, 3, 1]]


def test_extraction_gets_the_subscripts_as_written_and_gives_several_results(run, value):
    run("function [r, n] = %t_e(varargin), r = varargin(1); n = size(varargin); endfunction")
    run("[r, n] = a(1:3, 5);")
    assert value("[r n]") == [[1, 2, 3, 3]]
    assert value("[typeof(a($)), typeof(a(:))]") == [["polynomial", "implicitlist"]]


def test_insertion_by_subscript_field_and_path(run, value):
    run("function a = %s_i_t(i, v, a), a.x = list(i, v); endfunction")
    run("c = a; c(2:3) = 5; d = a; d.y = 6;")
    assert value("[c.x(1), c.x(2), a.x, d.x(2)]") == [[2, 3, 5, 2, 6]]
    run('function r = %t_6(i, a), r = struct("k", i); endfunction')
    run("function a = %st_i_t(i, v, a), a.x = v.k + v.m; endfunction")
    run("a(4).m = 10;")
    assert value("a.x") == 14


def test_insertion_into_a_matrix(run, value):
    run("function m = %t_i_s(i, v, m), m(i) = v.x; endfunction, m = [0 0]; m(2) = a;")
    assert value("m") == [[0, 2]]


def test_a_long_row_is_joined_from_the_left(run, value):
    run('function r = %t_c_t(p, q), r = mlist(["t","x"], [p.x q.x]); endfunction, c = [[] a a a];')
    assert value("c.x") == [[2, 2, 2]]


def test_display(run):
    run('function %t_p(a), mprintf("t of %d\\n", a.x); endfunction')
    assert run("a") == " a  =\nt of 2\n"
    assert run("disp(a)").strip() == "t of 2"


def test_an_overload_is_visible_as_any_variable_is(run):
    run('function y = f(a), deff("r = %t_s(a)", "r = 1"); y = -a; endfunction, f(a);')
    with pytest.raises(PolyreplError, match="cannot negate"):
        run("-a")


@pytest.mark.parametrize(("operator", "code"), [("&", "h"), ("|", "g")])
@pytest.mark.parametrize("answer", [True, False])
def test_logic_in_a_condition(run, value, operator, code, answer):
    run(f"function r = %t_{code}_t(p, q), r = {'%t' if answer else '%f'}; endfunction")
    run(f"if a {operator} a then y = %t; else y = %f; end")
    assert value("y") is answer


def test_deleting_a_field(run, value):
    run("function r = %0_i_u(name, none, record), r = name; endfunction; b.x = null();")
    assert value("b") == "x"
