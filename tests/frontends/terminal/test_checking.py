import pytest

from polyrepl.errors import Source, UnreadableFileError
from polyrepl.frontends.terminal.checking import check_transcript

COUNT = '--> mprintf("%d\\n", (1:4)\')\n'


def differences(text):
    return check_transcript(Source("notes.txt", text))


@pytest.mark.parametrize(
    "text",
    [
        "Some prose first.\n--> a = 1 + 2\n\n a  =   \n   3.\n\n\n--> a;\n",
        ">> a = 2;\n>> if a\nmprintf('yes')\nend\nyes",
        "-->a = [1\n-->2];\n \n-->mprintf('%d', a(2))\n2",
        "    --> for k = 1:2\n      >   mprintf('%d', k)\n      >\n      > end\n    12",
        "-->\u00a01 + 1\n\u00a0ans\u00a0 =\n\u00a0\u00a0 2.",
        COUNT + "...",
        COUNT + "1\n...\n4",
        COUNT + "...\n2\n...\n3\n4\n...",
        "--> x\nerror: undefined variable or function: x\n  <prompt>:1:1\n  x\n  ^\n--> 1;",
        "--> n = input('Degree: ');\nDegree: 2 + 3\n--> mprintf('%d', n)\n5",
        "--> // dialect: intlab\n--> disp(size(ones(3), 2)) % square\n     3",
        "--> quit",
    ],
)
def test_transcript_holds(text):
    assert differences(text) == []


@pytest.mark.parametrize(
    "text",
    [
        COUNT,
        COUNT + "1\n2\n3",
        COUNT + "1\n2\n3\n 4",
        COUNT + "...\n3",
        COUNT + "2\n...",
        COUNT + "...\n5\n...",
        "--> 1;\nunprinted",
        "--> undefined_name;",
        "--> quit\n--> 1;",
    ],
)
def test_transcript_does_not_hold(text):
    assert len(differences(text)) == 1


def test_difference_has_place_statement_and_diff():
    (difference,) = differences("--> a = 1;\n\n--> a + 1\n ans  =\n   3.\n")
    heading, *rest = str(difference).split("\n")
    assert heading.startswith("notes.txt:3:")
    assert rest == ["--> a + 1", "  ans  =", "-   3.", "+   2."]


def test_text_without_statements_is_refused():
    with pytest.raises(UnreadableFileError, match="no line starts with"):
        differences("a = 1\n")
