import json
import os
import struct
from contextlib import suppress
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from polyrepl import PolyreplError, Session
from polyrepl.interpreter.console import Console
from polyrepl.library.general.workspace.storage.files import parse_workspace
from polyrepl.printer import show
from polyrepl.session import new_runtime
from polyrepl.values.records import Encoder
from polyrepl.values.words import from_words, to_words

VERSION_1 = Path(__file__).with_name("version-1.txt")
TEXT = VERSION_1.read_text()
RECORDS = [json.loads(line) for line in TEXT.splitlines()[1:-1]]
RUNTIME = new_runtime("scilab", Console(len))


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def file_of(*records):
    return "\n".join(["polyrepl workspace 1", *map(json.dumps, records), f"end {len(records)}\n"])


def test_version_1_file_means_what_it_did(session, run, value):
    run(f'load("{VERSION_1}")')
    nan = struct.unpack(">d", bytes.fromhex("7ff8000000000123"))[0]
    wanted = np.array([[0.1, np.inf, 5e-324], [-0.0, -np.inf, nan]])
    assert session["x"].tobytes() == wanted.tobytes()
    assert session["z"].tobytes() == np.array(complex(1.5, -0.0)).tobytes()
    assert (value("big"), value("small")) == (2**64 - 1, [[-128, 127]])
    assert (value("mask"), value("words")) == ([[[True, False]]], [['π "x"'], ["a\nb"]])
    assert value("horner(p, 3)") == [[2, 3 + 1j]]
    assert value("[g.dt degree(g.den) P{2, 5} T.x S(2).a]") == [[0.25, 2, -65, 4, 2]]
    assert value("[sup(X) mid(D) rad(D)]") == [[2, 0, 1 + 2j, 0.5]]
    run("root = C{1}; v = [5 6 7];")
    assert value("[root(9) twice(4) shift(3) v(tail) v(L(2))']") == [[3, 8, 13, 6, 7, 5, 6, 7]]
    assert value("I + ones(2, 2)") == [[4, 1], [1, 4]]


def test_version_1_file_is_written_back_the_same(run):
    run(f'load("{VERSION_1}"); save("again.txt")')
    assert sorted(Path("again.txt").read_text().splitlines()) == sorted(TEXT.splitlines())


@pytest.mark.parametrize(
    "expression",
    [
        "rand(2, 3, 2) + %i",
        "int16([1 -2; 3 4])",
        '["" "é"; " " ascii(13)]',
        "[%s 0; %i 1/3]'",
        'syslin("c", [1/%s; %s/(%s^2 + 0.1)])',
        'intval("0.1") * [1 2; 3 4]',
        "polynom([1 0 %i])",
        'polynom(intval([1 2 3])/3, [2 0; 1 1; 0 0], {"x", "y"})',
        "polynom(midrad(%i, 0.1) * [1 2])",
        "polynom(0)",
        'list(list(), {}, struct(), {1 "a"; [] {2}}, struct("a", struct("b", %z)))',
        "%s*eye()",
    ],
)
def test_value_comes_back_equal(expression, run, value):
    run(f'x = {expression}; save("w", "x"); kept = x; clear x; load("w")')
    assert value("isequal(x, kept) & typeof(x) == typeof(kept)") is True


@given(st.binary(min_size=16, max_size=16))
def test_numbers_keep_every_bit(bits):
    for dtype in map(np.dtype, (float, complex, "int64", "uint8")):
        assert from_words(to_words(np.frombuffer(bits, dtype)), dtype).tobytes() == bits


def test_matlab_functions_keep_their_dialect_and_companions():
    Path("outer.m").write_text(
        "function y = outer(n)\ny = inner(n);\nfunction y = inner(n)\ny = ones(n);\n"
    )
    Session("intlab").run("k = 2; f = (@(x) k*x +\n 1); g = @outer; save w f g")
    other = Session()
    Path("outer.m").unlink()
    other.run('load("w"); y = f(g(2));')
    assert other["y"].tolist() == [[3, 3], [3, 3]]


def test_names_wildcards_and_append(session, run, value, error):
    run('a1 = 1; a2 = 2; b = 3; save("w", "a*"); a2 = 20; save("w", "-append", ["a2" "b"]); clear')
    run('kept = load("w"); load w b')
    assert session.names() == ["b", "kept"]
    assert value("[kept.a1 kept.a2 kept.b]") == [[1, 20, 3]]
    assert 'no variable "c"' in error('load("w", "a1", "c")')
    assert 'no variable "c"' in error('save("w", "c")')
    assert "a1" not in session


def test_graphics_handle_is_left_out_or_refused(run, error):
    assert "save leaves out h" in run('h = list(gca()); n = 1; save("w")')
    assert "cannot be kept in a file" in error('save("w", "h")')
    assert Path("w").read_text().endswith('"data": "1"}\nend 1\n')


def test_failed_save_leaves_the_old_file(run, error, monkeypatch):
    def full_disk(descriptor):
        raise OSError(28, "No space left on device")

    run('a = 1; save("w")')
    old = Path("w").read_bytes()
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(PolyreplError, match="No space left"):
        run('a = 2; save("w")')
    assert (os.listdir(), Path("w").read_bytes()) == (["w"], old)


def test_save_follows_a_link_and_keeps_permissions(run):
    Path("real").touch(0o600)
    Path("link").symlink_to("real")
    run('a = 1; save("link")')
    assert Path("real").read_text().endswith("end 1\n")
    assert Path("real").stat().st_mode & 0o777 == 0o600


def test_file_survives_an_editor(run, value):
    Path("w").write_bytes(TEXT.replace("\n", "\r\n").encode("utf-16"))
    run('load("w")')
    assert value("twice(2)") == 4


def test_file_cut_anywhere_is_refused():
    for length in range(1, len(TEXT) - 1):
        with pytest.raises(PolyreplError, match="cut short"):
            parse_workspace(RUNTIME, TEXT[:length], "w")


def function(text):
    return {"type": "function", "dialect": "scilab", "text": text, "captured": {}}


ONE = {"type": "real", "size": [1, 1], "data": "1"}


@pytest.mark.parametrize(
    ("record", "cause"),
    [
        (function('function f(), endfunction, mputl("x", "ran")'), "one definition"),
        (function('mputl("x", "ran")'), "one definition"),
        (function('@(x) 1), mputl("x", "ran"') | {"dialect": "intlab"}, "one definition"),
        (ONE | {"data": "sqrt(2)"}, "not a real number"),
        (ONE | {"data": "nan:0000000000000000"}, "not a real number"),
        (ONE | {"data": "1 2"}, "2 numbers for 1x1"),
        (ONE | {"type": "int8", "data": "128"}, "does not fit"),
        (ONE | {"size": [10**6, 10**6]}, "over the limit"),
        ({"type": "struct", "size": [10**6, 10**6], "fields": [], "values": []}, "over the limit"),
        (RECORDS[11] | {"name": "b", "exponents": "9999999999 1 0 3"}, "over the limit"),
        (RECORDS[11] | {"name": "b", "exponents": "0 3 2 1"}, "out of order"),
        ({"type": "interval", "size": [1, 1], "inf": "2", "sup": "1"}, "out of order"),
        (ONE | {"name": "%pi"}, "cannot name"),
        (ONE | {"name": "a"}, "twice"),
        ({"type": "builtin", "function": "__import__"}, "no built-in"),
        ({"type": "pickle"}, "no type"),
    ],
)
def test_bad_record_is_refused_and_changes_nothing(record, cause, session, run, error):
    Path("w").write_text(file_of({"name": "a"} | ONE, {"name": "b"} | record))
    run("a = 5;")
    assert cause in error('load("w")')
    assert (session.names(), session["a"].item(), os.listdir()) == (["a"], 5, ["w"])


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "is empty"),
        (b"a = 1\n", "not a polyrepl workspace"),
        (b"\x89HDF\r\n\x1a\n\0\0", "Scilab's binary format: it is cut short"),
        (b"polyrepl workspace 3\nend 0\n", "version 3"),
        (b"polyrepl workspace 1\n" + b"[" * 100_000 + b"\nend 1\n", "nested too deeply"),
    ],
    ids=["empty", "script", "scilab", "later", "deep"],
)
def test_foreign_file_is_refused_with_its_cause(data, cause, error):
    Path("w").write_bytes(data)
    assert cause in error('load("w")')


def test_save_refuses_what_load_would(run, error):
    run('limits("characters", 1e4); wide = 1; for k = 1:60, wide = list(wide, wide); end')
    assert "over the limit" in error('save("w", "wide")')
    run('limits("characters", 1e8); deep = 1; for k = 1:999, deep = struct("a", deep); end')
    run('save("w", "deep"); load("w"); deep = list(deep);')
    assert "over the limit" in error('save("w", "deep")')


def places_in(item):
    keys = item if isinstance(item, dict) else range(len(item)) if isinstance(item, list) else ()
    for key in keys:
        yield item, key
        yield from places_in(item[key])


PARTS = [holder[key] for holder, key in places_in(RECORDS)]
JUNK = st.sampled_from(PARTS) | st.none() | st.integers() | st.floats() | st.text(max_size=5)


@given(st.sampled_from(RECORDS), st.data())
def test_any_record_gives_a_usable_value_or_an_error(record, data):
    record = json.loads(json.dumps(record))
    for _ in range(data.draw(st.integers(1, 3))):
        holder, key = data.draw(st.sampled_from(list(places_in(record))))
        holder[key] = json.loads(json.dumps(data.draw(JUNK | st.lists(JUNK, max_size=3))))
    check_readable_or_refused(file_of(record))


@given(
    st.integers(0, len(TEXT)), st.integers(0, 5), st.text('0123456789-e., "[]{}:\n\\x', max_size=4)
)
def test_any_edit_gives_usable_values_or_an_error(start, length, text):
    check_readable_or_refused(TEXT[:start] + text + TEXT[start + length :])


def check_readable_or_refused(text):
    variables = {}
    with suppress(PolyreplError):
        variables = parse_workspace(RUNTIME, text, "w")
    for name, value in variables.items():
        written = file_of({"name": name} | Encoder().record(value))
        again = parse_workspace(RUNTIME, written, "w")[name]
        assert file_of({"name": name} | Encoder().record(again)) == written
        with np.errstate(all="ignore"), suppress(PolyreplError):
            assert show(name, value, RUNTIME.settings)
