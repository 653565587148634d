"""Bad text gets a cause and a place, and any text gets a result or such an error."""

import os
import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from polyrepl import PolyreplError, Session
from polyrepl.dialect import DIALECTS, SCILAB
from polyrepl.errors import Source, UnfinishedInputError
from polyrepl.syntax.decoding import decode
from polyrepl.syntax.parser import parse


def failure(text):
    with pytest.raises(PolyreplError) as caught:
        parse(Source("a.sce", text), SCILAB)
    return caught.value


@pytest.mark.parametrize(
    ("text", "cause", "place"),
    [
        ("a = [1 2\nb = 3", 'this "[" is not closed', "1:5"),
        ("a = 1\nb = f(1 + 2;\nc = (3)", 'this "(" is not closed', "2:6"),
        ("a = (1]", 'this "(" is not closed', "1:5"),
        ('a = "text\nb = 2', "this string is not closed on its line", "1:5"),
        ("a = 1\n  if a then\nb = 2", 'this "if" has no "end"', "2:3"),
        ("function f()\nfor i = 1:2\nendfunction", 'this "for" has no "end"', "2:1"),
        ("a = 1 /* note", "this /* comment is not closed", "1:7"),
        ("a = 2x", 'syntax error: unexpected "x"', "1:6"),
        ("a = 1 +\n2", "syntax error: unexpected end of line", "1:8"),
        ("a = 1\nend", 'syntax error: unexpected "end"', "2:1"),
        ("a + 1 = 2", "only a variable, or a part of one, can be assigned to", "1:1"),
        ("a = `", 'the character "`" has no meaning here', "1:5"),
    ],
)
def test_cause_and_place(text, cause, place):
    error = failure(text)
    assert (str(error), error.span.place()) == (cause, f"a.sce:{place}")


@pytest.mark.parametrize("text", ["if 1 then", "a = [1 2", "f(1,", "a = 1 + ..", "/* a", "try"])
def test_more_lines_could_finish_these(text):
    assert isinstance(failure(text), UnfinishedInputError)


@pytest.mark.parametrize("text", ["a = 1 +", "a = )", "if 1 then a = * 2", 'a = "b'])
def test_no_more_lines_could_finish_these(text):
    assert not isinstance(failure(text), UnfinishedInputError)


PIECES = """
    a b p l s f 1 0 2.5 3i %s %t $ : ( ) [ ] { } < > = == + - * / \\ ^ .* ./ .' ' " , ; . .x ..
    ~ & | && @ // /* */ % if then else end for while select case function endfunction try catch
    break return resume − “ … ² ³ ⁻¹ a² p² ? p? ! != # π ≤ p<2> p<a,b> (p)< '< >+ >- += *= ++ --
    .+ || @( .( 0x1F 0b1 %{ %} \\" elseif switch otherwise global persistent until endif endfor
    endwhile endswitch end_try_catch unwind_protect unwind_protect_cleanup end_unwind_protect do
""".split()
SOUP = st.lists(st.sampled_from([*PIECES, *"   \n\t"]), max_size=14).map("".join)
# Soup seldom parses, so these are built by the grammar, and reach the compiler and the hints.
FORMS = """
    (@)(@) @² (@)³ @<@> (@)<@>+@ @'<@> p<@,@>-@ [@<@,@>␣@] @(@) @{@} @+@ @<@ @!=@ @||@ !@ @^@ [@;@]
    f(@,@) s.(@)
""".split()
BLOCKS = """
    @ a=@ a(@)=@ a+=@ a(@)++ a=b=@ @;@ if␣@,@;else␣@,endif for␣k=@,@,endfor try,@,catch,@,end
    switch␣@,case␣@,@;endswitch do␣b=@;until␣1 unwind_protect,@,unwind_protect_cleanup,@,end
    function␣y=f(a),y=@;end;f(@)
""".split()


def filled(forms, parts):
    def fill(form, texts):
        return form.replace("␣", " ").replace("{@}", "{{@}}").replace("@", "{}").format(*texts)

    return st.builds(fill, st.sampled_from(forms), st.tuples(parts, parts, parts, parts))


ATOMS = st.sampled_from("a b p l s x 1 2 0.5 $ : %s 'a' p² b⁻¹ π roots? @sin".split())
PHRASES = filled(BLOCKS, st.recursive(ATOMS, lambda parts: filled(FORMS, parts), max_leaves=12))
ANY_DIALECT = st.sampled_from(list(DIALECTS))
FUZZ = settings(max_examples=int(os.environ.get("FUZZ_EXAMPLES", "300")))


@FUZZ
@given(
    st.binary(max_size=30) | (SOUP | PHRASES | st.text(max_size=30)).map(str.encode), ANY_DIALECT
)
def test_any_file_parses_or_gets_an_error(data, dialect):
    try:
        assert isinstance(parse(Source("", decode(data, "")), DIALECTS[dialect]), list)
    except PolyreplError as error:
        assert error.report().startswith("error: ")


@FUZZ
@given(SOUP.filter(lambda text: "while" not in text and "until" not in text) | PHRASES, ANY_DIALECT)
def test_any_row_of_tokens_runs_or_gets_an_error(text, dialect):
    session = Session(dialect)
    session.run("a = [1 2; 3 4]; b = 2; p = poly([1 2], 'x'); l = list(1, 'a'); s.x = 1;")
    try:
        session.run(text)
    except PolyreplError as error:
        assert error.__cause__ is None
        assert error.report().startswith("error: ")


@pytest.mark.parametrize("state", ["damaged", "unwritable"])
def test_a_bad_cache_only_costs_time(tmp_path, monkeypatch, state):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    command = [sys.executable, "-m", "polyrepl", "-e", "1+1"]
    if state == "damaged":
        subprocess.run(command, check=True, capture_output=True)
        (table,) = (tmp_path / "polyrepl").iterdir()
        table.write_bytes(table.read_bytes()[:500])
    else:
        (tmp_path / "polyrepl").write_text("a file in the folder's place")
    done = subprocess.run(command, check=True, capture_output=True, text=True)
    assert (done.stdout.split(), done.stderr) == (["ans", "=", "2."], "")
