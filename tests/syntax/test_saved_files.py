"""A file gives the same result however it was saved."""

import pytest

from polyrepl import PolyreplError, Session

CLEAN = "a = [1 -2\n3 4]'; // café\nb = a(1,2) - ...\n 1;\ns = \"é – “x”\";\nt = 'q';\n"
SAVED = {
    "crlf": CLEAN.replace("\n", "\r\n").encode(),
    "cr": CLEAN.replace("\n", "\r").encode(),
    "no final newline": CLEAN.rstrip().encode(),
    "utf-8 mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.replace("\n", "\r\n").encode("utf-16"),
    "utf-16 without a mark": CLEAN.encode("utf-16-be"),
    "windows-1252": CLEAN.encode("cp1252"),
    "tabs": CLEAN.replace(" = ", "\t=\t").replace("1 -2", "1\t-2").encode(),
    "no-break spaces": CLEAN.replace(" = ", "\u00a0=\u202f").replace("1 -", "1\u00a0-").encode(),
    "unicode minus": CLEAN.replace("-", "−").encode(),
    "curly quotes": CLEAN.replace("'q'", "‘q’").replace("]'", "]’").encode(),
    "ellipsis": CLEAN.replace("...", "…").encode(),
    "ctrl-z": CLEAN.encode() + b"\x1a",
}


@pytest.mark.parametrize("form", SAVED)
@pytest.mark.parametrize("through_exec", [False, True])
def test_same_result_as_a_clean_file(tmp_path, form, through_exec):
    path = tmp_path / "leçon un.SCE"
    path.write_bytes(SAVED[form])
    session = Session()
    if through_exec:
        session.run(f'exec("{path}")')
    else:
        session.run_file(path)
    assert session["a"].tolist() == [[1, 3], [-2, 4]]
    assert [session[name].item() for name in "bst"] == [2, "é – “x”", "q"]


def test_a_capital_m_chooses_the_intlab_dialect(tmp_path, session):
    (tmp_path / "A.M").write_text("z = zeros(2); %note")
    session.run_file(tmp_path / "A.M")
    assert session["z"].shape == (2, 2)


@pytest.mark.parametrize(
    ("content", "cause"),
    [(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "binary"), ("a = 1".encode("utf-16")[:-1], "UTF-16")],
)
def test_what_is_not_text_is_refused(tmp_path, session, content, cause):
    (tmp_path / "a.sce").write_bytes(content)
    with pytest.raises(PolyreplError, match=cause):
        session.run_file(tmp_path / "a.sce")


def test_a_missing_file_and_a_folder_are_refused(tmp_path, error):
    assert "no such file" in error(f'exec("{tmp_path}/none.sce")')
    assert "directory" in error(f'exec("{tmp_path}")')
