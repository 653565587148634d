"""Handouts in the four formats, and checking Markdown."""

import io
import re
import shutil
import subprocess
from html.parser import HTMLParser
from pathlib import Path

import nbformat
import pytest
from markdown_it import MarkdownIt

from polyrepl.cli import main

AWKWARD = r"<b>&amp; 5% \end{code} \(x\) ``` `q` $a$ *b* _c_ [d](e) #1 ~ ^ -- é α ≤ x⁴ 中"
LESSON = f"""// Title <i> & 100%
// Prose {AWKWARD}.
//
//   indented
// - listed
x = poly(0, "x");
G = [x/(x^2 + 1e-9) 1; 2 x]  // beside </pre>
s = "{AWKWARD}"
mprintf("%s\\n", s)
// A picture.
plot(1:3)
xtitle(s)
q = poly(1:25, "x")
wide = rand(2, 40)
"""


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("polyrepl.cli.leave_soon_after_interrupt", lambda: None)


def exported(suffix, text=LESSON, name="lesson.sce"):
    Path(name).write_text(text, "utf-8")
    assert main(["--export", f"my out.{suffix}", name]) == 0
    return Path(f"my out.{suffix}").read_text("utf-8")


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.attributes, self.text = [], [], ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.attributes += attributes

    def handle_data(self, data):
        self.text += data


def test_html_is_one_file_in_which_text_stays_text():
    html = exported("html")
    page = Page(html)
    assert "<h1>Title &lt;i&gt; &amp; 100%</h1>" in html
    assert page.text.count(AWKWARD) == 4
    assert not {"b", "i", "a", "script", "link"} & set(page.tags)
    assert {"math", "mfrac", "mtable", "msup"} <= set(page.tags)
    assert page.tags.count("img") == 1
    assert ("alt", AWKWARD) in page.attributes
    assert ("class", "string") in page.attributes
    assert "column 1 to" in page.text
    assert "<mo>[" not in html and "ex]" not in page.text
    assert not re.search(r"https?:|url\(", html)
    assert sorted(path.name for path in Path().iterdir()) == ["lesson.sce", "my out.html"]


def test_markdown_keeps_text_and_can_be_checked(capsys):
    text = exported("md")
    page = Page(MarkdownIt().render(text))
    assert page.text.count(AWKWARD) == 4
    assert not {"b", "i", "a", "em", "li"} & set(page.tags)
    assert Path(dict(page.attributes)["src"]).read_bytes().startswith(b"\x89PNG")
    assert "$$\nG = " in text
    assert main(["--check", "my out.md"]) == 0
    Path("my out.md").write_text(text.replace("-325x ", "-326x "), "utf-8")
    assert main(["--check", "my out.md"]) == 1
    line = text.split("\n").index('--> q = poly(1:25, "x")') + 1
    assert f"my out.md:{line}:" in capsys.readouterr().out


def test_a_notebook_is_valid_and_keeps_text():
    notebook = nbformat.reads(exported("ipynb"), 4)
    nbformat.validate(notebook)
    prose = Page(MarkdownIt().render(notebook.cells[0].source))
    assert AWKWARD in prose.text
    assert set(prose.tags) == {"h1", "p", "br", "span"}
    assert notebook.metadata.kernelspec.name == "polyrepl"
    forms = [
        form for c in notebook.cells for o in c.get("outputs", ()) for form in o.get("data", ())
    ]
    assert (forms.count("text/latex"), forms.count("image/png")) == (3, 1)


def test_latex_escapes_text():
    text = exported("tex")
    assert r"\section*{Title <i> \& 100\%}" in text
    assert r"5\% \textbackslash{}end\{code\}" in text
    assert text.count(r"\begin{code}") == text.count(r"\end{code}")
    assert Path(re.findall(r"\\plot\{(.*)\}", text)[0]).read_bytes().startswith(b"%PDF")


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_latex_compiles():
    symbols = "".join(map(chr, [*range(1, 9), *range(0xA0, 0x180), *range(0x2190, 0x2290)]))
    exported("tex", f'{LESSON}// {symbols[8:]}\nmprintf("%s", ascii(1:127))\nwarning("w")')
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "my out.tex"]
    result = subprocess.run(command, capture_output=True, timeout=120)
    assert result.returncode == 0, result.stdout[-1000:]


@pytest.mark.parametrize(
    "expression",
    [
        "exact(%s)/3 - 1",
        "vpa(%pi, 30)",
        'series([1 2 3], "laguerre")',
        'syslin("c", [0 1; -2 -3], [0; 1], [1 0])',
        'zpk(-1, [-2 -3], 4, "c")',
        "midrad(%i, 0.1) * [1 %inf]",
    ],
)
def test_every_kind_becomes_mathml_with_no_latex_left(expression):
    formulas = "".join(re.findall("<math.*</math>", exported("html", f"v = {expression}")))
    assert formulas
    assert not set("&\\") & set(Page(formulas).text)


def test_a_variables_name_is_no_markup():
    html = exported("html", "P = polynom([1 0], '<b>')\nL = $ + 1")
    assert not {"b", "math"} & set(Page(html).tags)


def test_a_transcript_keeps_its_errors_answers_and_dialect():
    text = "--> % dialect: intlab\n--> n = input('n? ');\nn? 2\n--> ones(n)\nold\n--> n(3)\n--> n\n"
    page = exported("md", text, "lesson.txt")
    assert "n? 2\n" in page
    assert "     1     1\n     1     1\n" in page
    assert "  ^^^^\n" in page
    assert main(["--check", "my out.md"]) == 0
    notebook = nbformat.reads(exported("ipynb", text, "lesson.txt"), 4)
    assert notebook.metadata.kernelspec.name == "polyrepl-intlab"
    assert [cell.metadata.get("tags") for cell in notebook.cells][2] == ["raises-exception"]


def test_a_matlab_script_has_sections_and_its_title_first():
    text = (
        "%% Squares\n% About them.\ny = f(2)\npause\n%% More\ny\nfunction y = f(x)\ny = x^2;\nend\n"
    )
    page = exported("md", text, "lesson.m")
    assert page.startswith("# Squares\n\nAbout them.\n")
    assert "\n## More\n" in page
    assert main(["--check", "my out.md"]) == 0


def test_a_file_of_functions_without_ends_runs_its_first():
    page = exported("md", "function main\ny = f(3)\nfunction y = f(x)\ny = x^2;\n", "main.m")
    assert "--> main\ny =\n     9\n" in page
    assert main(["--check", "my out.md"]) == 0


def test_a_script_asks_the_user_and_may_quit(monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO("4\n"))
    page = exported("md", 'n = input("n? ")\nhalt\nquit\nlost = 1')
    assert "n? 4\n n  =\n\n   4." in page
    assert "lost" not in page
    assert main(["--check", "my out.md"]) == 0


def test_each_drawing_is_shown_once():
    page = exported("md", "plot(1:3)\nxgrid\nclf\nplot(1:4)\n// Now with a title.\nxtitle('t')")
    assert page.count("![") == 3


@pytest.mark.parametrize("suffix", ["html", "md", "tex", "ipynb"])
def test_the_same_text_gives_the_same_file(suffix):
    assert exported(suffix, "plot(1:2)") == exported(suffix, "plot(1:2)")


def test_an_error_in_a_script_leaves_the_old_handout(capsys):
    old = exported("html", "1")
    assert main(["--export", "my out.html", "-e", "a = 1\na(2)"]) == 1
    assert "^^^^" in capsys.readouterr().err
    assert Path("my out.html").read_text() == old


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("out.pdf a.sce", "must end in"),
        ("out.md a.sce b.sce", "takes one"),
        ("a.md a.md", "write over"),
        ("no/out.md a.sce", "no folder"),
        ("out.md absent.sce", "absent.sce"),
    ],
)
def test_a_wrong_call_is_refused(arguments, cause, capsys):
    assert main(["--export", *arguments.split()]) == 2
    assert cause in capsys.readouterr().err


def test_check_reads_only_polyrepl_fences_wherever_they_stand(capsys):
    Path("page.md").write_text(
        "--> prose\n\n````text\n```polyrepl\n--> wrong\n```\n````\n\n"
        "1. In a list:\n\n   ```polyrepl\n   --> a = 2;\n   ```\n\n"
        "> ~~~polyrepl\n> --> disp(a)\n>    2.\n> ~~~\n"
    )
    assert main(["--check", "page.md"]) == 0
    assert "2 of 2" in capsys.readouterr().out
    Path("none.md").write_text("--> 1\n")
    assert main(["--check", "none.md"]) == 2
