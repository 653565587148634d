import os

import pytest


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


def test_an_open_file_takes_each_kind_of_writing_in_order(run, folder):
    run(r'f = mopen("a.txt", "wt"); mfprintf(f, "%d\n", [1; 2]); mputstr("é", f); mputl("x", f);')
    run('mclose(f); f = mopen("a.txt", "a"); write(f, "end"); mclose();')
    assert (folder / "a.txt").read_text("utf-8") == "1\n2\néx\nend\n"


def test_lines_are_read_a_few_at_a_time_until_the_end(run, value, folder):
    (folder / "a.txt").write_bytes(b"one\r\ntw\xe9\r\nthree")
    run('f = mopen("a.txt");')
    assert value("mgetl(f, 1)") == "one"
    assert value("meof(f)") == 0
    assert value("mgetl(f)") == [["twé"], ["three"]]
    assert value("meof(f)") == 1
    assert value("size(mgetl(f, 1))") == [[0, 0]]


def test_scanning_a_file_goes_on_where_it_stopped(run, value, folder):
    (folder / "a.txt").write_text("2 rows\n1 2\n3 4\n")
    run('f = mopen("a.txt");')
    assert value('mfscanf(f, "%d rows")') == 2
    assert value('mfscanf(-1, f, "%d %d")') == [[1, 2], [3, 4]]


def test_matlabs_file_functions(run, value):
    run(r'f = fopen("a.txt", "w"); fprintf(f, "%d\n", [1 2]); fclose(f); f = fopen("a.txt");')
    assert [value("fgetl(f)") for _ in range(3)] == ["1", "2", -1]
    assert value('fopen("missing.txt")') == -1


def test_a_table_reads_back_exactly(run, value):
    run('A = [%pi 1e-300; -%inf 1/3 + %i]; csvWrite(A, "a.csv", ";", ",");')
    assert value('isequal(csvRead("a.csv", ";", ","), A)') is True
    run('T = ["a,b" "say ""x"""]; csvWrite(T, "t.csv");')
    assert value('csvRead("t.csv", [], [], "string")') == [["a,b", 'say "x"']]


@pytest.mark.parametrize(
    ("statements", "cause"),
    [
        ('mgetl("missing.txt")', "No such file"),
        ('csvRead(".")', "directory"),
        ('mopen("no/folder.txt", "w")', "No such file"),
        ('mopen("a.txt", "q")', "mode"),
        ('mfprintf(9, "x")', "no open file"),
        ('mputl("x", "a.txt"); mputl("y", mopen("a.txt"))', "cannot write"),
        ('mgetl(mopen("a.txt", "w"))', "cannot read"),
        ('mputl(["1,2" "3"], "a.csv"); csvRead("a.csv")', "row 2 has 1"),
        ('write(6, 1, "(q3)")', "not a format"),
    ],
)
def test_a_failure_names_its_cause(error, statements, cause):
    assert cause in error(statements)


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_a_full_disk_stops_the_statement_that_writes(error):
    assert "No space left" in error('f = mopen("/dev/full", "w"); mfprintf(f, "x")')


def test_a_second_result_of_mopen_takes_the_failure(run, value):
    run('[f, failure] = mopen("missing.txt");')
    assert value("[f failure]") == [[-1, -2]]
