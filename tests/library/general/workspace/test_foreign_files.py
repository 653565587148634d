"""The files of Scilab, Octave and MATLAB. samples/make.sce and make.m made the samples.

DAMAGED_FILES=1000 in the environment makes a long run of the test of damaged files.
"""

import os
import random
import re
import struct
import zlib
from pathlib import Path

import h5py
import numpy as np
import pytest
from scipy.io import loadmat

from polyrepl import PolyreplError, Session
from polyrepl.library.general.workspace.storage import reader_process

SAMPLES = Path(__file__).with_name("samples")
FILES = sorted(path.name for path in SAMPLES.iterdir() if path.suffix in (".mat", ".sod"))
DAMAGED_FILES = int(os.environ.get("DAMAGED_FILES", "20"))


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="module")
def reader():
    return reader_process.ReaderProcess()


@pytest.fixture(autouse=True)
def one_reader_for_all(reader, monkeypatch):
    read = reader_process.ReaderProcess.read
    monkeypatch.setattr(reader_process.ReaderProcess, "read", lambda _, *a: read(reader, *a))


def made_by(script):
    """A session with the values that the peer saved, and their names."""
    text = re.split("(?://|%) Only", (SAMPLES / script).read_text())[0]
    session = Session("intlab" if script.endswith(".m") else "scilab")
    session.run(text)
    return session, session.names()


def assert_same(session, names, kind):
    for name in names:
        for shown in ("{}", kind + "({})"):
            ours, theirs = shown.format(name), shown.format(f"kept.{name}")
            session.run(f"same = isequal({ours}, {theirs});")
            assert session["same"].item(), ours


def test_scilabs_file_gives_the_values_that_made_it():
    session, names = made_by("make.sce")
    session.run(f'kept = load("{SAMPLES}/scilab.sod");')
    assert_same(session, names, "typeof")
    session.run("assert_checkequal(kept.sp, [1 0 0; 0 2 3]); assert_checkequal(kept.bs, [%t %f]);")
    session.run('assert_checkequal(list(kept.G.dt, kept.D.dt, varn(kept.p)), list("c", 0.1, "x"));')


def test_version_7_3_gives_the_values_that_made_it():
    session, _ = made_by("make.sce")
    session.run(f'kept = load("{SAMPLES}/scilab-v7.3.mat"); C = ["ab"; "cd"]; sp = [1 0 0; 0 2 3];')
    assert_same(session, "A z e i8 H C st sa sp".split(), "typeof")


@pytest.mark.parametrize("version", [4, 6, 7])
def test_octaves_file_gives_the_values_that_made_it(version):
    session, names = made_by("make.m")
    session.run(f"kept = load('{SAMPLES}/octave-v{version}'); sp = [1 0 0; 0 2 3];")
    assert_same(session, "a A z T".split() if version == 4 else [*names, "sp"], "class")


def test_scilabs_dialect_gets_its_own_kinds_from_a_mat_file(run):
    run(f'loadmatfile("{SAMPLES}/octave-v7", "T", "f", "e3");')
    run('assert_checkequal(list(T, typeof(f), size(e3)), list(["ab "; "cde"], "constant", [0 0]));')


@pytest.mark.parametrize("how", ["w -mat", "-v6 w", "w.mat"])
def test_a_mat_file_keeps_matlabs_values(how):
    session, names = made_by("make.m")
    session.run(f"save {how}\nkept = load('w');")
    assert_same(session, names, "class")
    assert loadmat("w.mat")["A"].tolist() == [[1, 2, 3], [4, 5, np.inf]]


def test_text_is_written_as_both_scilab_and_octave_read_it(run):
    run('a = "plain"; b = "π≤é"; savematfile("w", "-v6");')
    data = Path("w.mat").read_bytes()
    assert b"plain" in data and "π≤é".encode("utf-16-le") in data


def test_matlabs_forms_of_save_and_load():
    session = Session("intlab")

    def names_after(text):
        session.run(f"clear; a1 = 1; a2 = 2; s.x = 3; s.y = 4; {text}")
        return session.names()

    assert names_after("save; clear; load") == ["a1", "a2", "s"]
    assert names_after("save w.mat -struct s; clear; load w") == ["x", "y"]
    assert names_after("save w.mat a1 -append; clear; load w.mat") == ["a1", "x", "y"]
    assert names_after("save('w.mat', '-regexp', '^a'); clear; load w") == ["a1", "a2"]
    assert names_after("clear; load('w', '-regexp', '2$')") == ["a2"]
    assert names_after("clear; load -mat w a*") == ["a1", "a2"]
    assert names_after("save v a1; clear; load v.mat") == ["a1"]
    assert names_after("save t.txt a1 a2 -ascii -tabs; clear; load -ascii t.txt") == ["t"]
    assert names_after("p = polynom([1 2]); save p.mat p; clear; load p") == ["p"]


def test_what_a_mat_file_cannot_hold_is_refused_or_left_out_aloud(run, error):
    run('a = 1; p = %s; T = ["a" "bc"];')
    assert "p: a MAT file cannot hold" in error('savematfile("w", "a", "p")')
    assert "version 4 holds only" in error('savematfile("w", "T", "-v4")')
    assert "-v7.3 is not supported" in error('savematfile("w", "a", "-v7.3")')
    assert not os.listdir()
    assert "leaves out p" in run('save("w.mat", "-mat")')
    assert [text.item() for text in loadmat("w.mat")["T"].flat] == ["a", "bc"]
    assert "another format" in error('save("w", "a"); save("w", "a", "-mat", "-append")')


def test_a_compiled_function_is_left_out_aloud(session, run, error):
    assert "f holds a compiled function" in error(f'load("{SAMPLES}/function.sod", "a", "f")')
    assert not session.names()
    assert "leaves out f" in run(f'load("{SAMPLES}/function.sod")')
    assert session.names() == ["a"]


def test_a_missing_h5py_is_named(monkeypatch, error):
    monkeypatch.setattr(reader_process, "find_spec", lambda name: None)
    assert "takes h5py" in error(f'load("{SAMPLES}/scilab.sod")')


@pytest.mark.parametrize("name", ["scilab.sod", "octave-v7.mat", "scilab-v7.3.mat"])
def test_the_limits_hold(name, session, error):
    assert "over the limit" in error(f'limits("elements", 10); load("{SAMPLES}/{name}", "H")')
    assert not session.names()


def add_variable(file, how):
    if how == "external link":
        file["x"] = h5py.ExternalLink(SAMPLES / "scilab.sod", "/a")
        return
    if how == "soft link":
        file["x"] = h5py.SoftLink("/a")
        return
    if how == "cycle":
        file["x/0"] = file.create_group("x")
    elif how == "virtual":
        layout = h5py.VirtualLayout((1, 1), float)
        layout[:] = h5py.VirtualSource(SAMPLES / "scilab.sod", "a", (1, 1))
        file.create_virtual_dataset("x", layout)
    elif how == "external data":
        Path("data").write_bytes(bytes(8))
        file.create_dataset("x", (1, 1), float, external=[("data", 0, 8)])
    else:
        file.create_dataset("x", (10**6, 10**6), float, chunks=(1, 1))
    file["x"].attrs["SCILAB_Class"] = "list" if how == "cycle" else "double"


@pytest.mark.parametrize(
    ("how", "cause"),
    [
        ("external link", "never followed"),
        ("soft link", "never followed"),
        ("virtual", "another file"),
        ("external data", "another file"),
        ("cycle", "over the limit"),
        ("huge", "over the limit"),
    ],
)
def test_reading_stays_inside_the_file(how, cause, session, error):
    Path("w").write_bytes((SAMPLES / "function.sod").read_bytes())
    with h5py.File("w", "a") as file:
        add_variable(file, how)
    assert cause in error('load("w")')
    assert not session.names()


def damaged(data, generator):
    data = bytearray(data)
    if generator.random() < 0.25:
        return data[: generator.randrange(len(data))]
    used = [k for k, byte in enumerate(data) if byte]
    for at in generator.sample(used, generator.choice([1, 1, 2, 8])):
        at = min(at + generator.choice([0, 0, 3]), len(data) - 1)
        data[at] = generator.choice([0, 1, 0x7F, 0xFF, generator.randrange(256)])
    return data


def compressed(data):
    """A MAT file whose variables are packed after the damage, which no checksum then shows."""
    packed = zlib.compress(data[128:])
    return data[:128] + struct.pack("<2I", 15, len(packed)) + packed


@pytest.mark.parametrize("name", FILES)
def test_a_damaged_file_is_read_or_refused(name, monkeypatch):
    monkeypatch.setattr(reader_process, "_SECONDS", 2)
    generator, data, refusals = random.Random(name), (SAMPLES / name).read_bytes(), 0
    sessions = [Session(), Session("intlab")]
    for k in range(DAMAGED_FILES):
        session, broken = sessions[k % 2], damaged(data, generator)
        Path("w").write_bytes(compressed(broken) if "v6" in name and k % 5 == 0 else broken)
        session.run("clear; a = 5;")
        try:
            session.run('load("w")')
        except PolyreplError as error:
            assert error.__cause__ is None, "only the safety net caught it"
            assert (session.names(), session["a"].item()) == (["a"], 5)
            refusals += 1
        else:
            session.run('save("again")')
    assert refusals
