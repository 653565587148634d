"""Help, made from the declarations."""

import re
import textwrap
from collections.abc import Iterable

from polyrepl.errors import PolyreplError
from polyrepl.interpreter.functions import UserFunction
from polyrepl.interpreter.runtime import Runtime
from polyrepl.library import catalogue
from polyrepl.library.declare import Call, Constant, Declaration, builtin
from polyrepl.library.general.workspace import manual
from polyrepl.library.general.workspace.listing import in_columns, type_and_size
from polyrepl.library.suggestions import advice
from polyrepl.values.base import Function

_WIDEST, _NARROW = 100, 79
_STATEMENTS = {
    ("if", "then", "elseif", "else"): (
        "Run the first branch whose condition holds.",
        "if x > 0 then s = 1, elseif x < 0 then s = -1, else s = 0, end",
    ),
    ("select", "case", "switch", "otherwise"): (
        "Run the first case that equals the value.",
        'select n, case 1 then disp("linear"), else disp("higher"), end',
    ),
    ("for", "break", "continue", "do"): (
        "Loop over a range, columns or items; break leaves, and continue starts the next round.",
        "for k = 1:5, disp(k^2), end",
    ),
    ("while",): ("Loop as long as a condition holds.", "while x > 1, x = x/2; end"),
    ("try", "catch"): (
        "Go on in the second part if the first has an error.",
        "try, inv(A), catch, disp(lasterror()), end",
    ),
    ("function", "endfunction", "return", "resume"): (
        "Define a function. It reads its callers' variables, and writes only its own.",
        "function [s, d] = both(a, b), s = a + b; d = a - b; endfunction",
    ),
    ("end", "$"): ("In a subscript, the last index. Elsewhere end closes a block.", "v($)"),
}
LANGUAGE_HELP = {word: page for words, page in _STATEMENTS.items() for word in words}
_TOPIC_ALIASES = {"roots": "polynomials", "polynom": "polynomials"}
_ENDING = re.compile(r"(.{4,}?)(?:ations?|atives?|ating|ated?|ants?|ions?|ing|als?|ed|es|s|e)")
# The start of a word, and then others that the help may use for the same thing.
_KINDRED = (
    ("interpol", "interp", "polyfit", "spline"),
    ("differenti", "derivat"),
    ("deriv", "differentiat"),
    ("regress", "least squares", "polyfit"),
    ("fitt", "polyfit", "datafit", "least squares"),
    ("zero", "roots"),
    ("evalu", "horner", "polyval"),
    ("graph", "plot"),
)
_FIRST_STEPS = (
    ('x = poly(0, "x")', "then p = x^2 - 2, roots(p), p<2>, plot(p)"),
    ("help tutorial", "a first session"),
    ("help roots", "a function's call forms and examples; so does roots?"),
    ("apropos interval", "search for a word"),
    ("demo", "the lessons"),
    ("dialect intlab", "MATLAB's meanings; dialect scilab goes back"),
    ("who, whos", "your variables"),
    ("quit", "or Ctrl-D"),
)


def _filled(text: str, width: int, indent: str = "  ") -> list[str]:
    """Paragraphs to the width. One with an indented line is a table, and keeps its lines."""
    lines: list[str] = []
    for paragraph in text.split("\n\n"):
        is_table = re.search(r"^[ *-] ", paragraph, re.MULTILINE)
        for part in paragraph.split("\n") if is_table else [paragraph]:
            lines += textwrap.wrap(
                part, width, initial_indent=indent, subsequent_indent=indent, break_on_hyphens=False
            )
        lines.append("")
    return lines


def _table(rows: Iterable[tuple[str, str]], width: int) -> list[str]:
    rows = list(rows)
    column = max(len(left) for left, _ in rows) + 2
    hanging = " " * (column + 2 if column < width // 3 else 6)
    return [
        line
        for left, right in rows
        for line in textwrap.wrap(
            f"  {left:<{column}}{right}", width, subsequent_indent=hanging, break_on_hyphens=False
        )
    ]


def _overview(width: int) -> list[str]:
    topics = [(name, catalogue.load_topic(name).title) for name in catalogue.TOPICS]
    return [
        *_table(_FIRST_STEPS, width),
        "",
        "help topic NAME lists functions:",
        *_table(topics, width),
        "",
        "help page NAME shows the manual:",
        *in_columns(list(manual.pages()), width),
        "",
    ]


def _topic_page(name: str, width: int) -> list[str]:
    name = _TOPIC_ALIASES.get(name, name)
    if name not in catalogue.TOPICS:
        hint = f"the topics are {', '.join(catalogue.TOPICS)}"
        raise PolyreplError(f'there is no topic "{name}"', hint=hint)
    topic = catalogue.load_topic(name)
    return [topic.title, "", *in_columns(sorted(topic.entries, key=str.lower), width), ""]


def _manual_page(name: str, width: int) -> list[str]:
    pages = manual.pages()
    if (path := pages.get(name.removesuffix(".md"))) is None:
        raise PolyreplError(f'there is no page "{name}"', hint=f"the pages are {', '.join(pages)}")
    return manual.page_lines(path, width)


def _code(lines: Iterable[str], width: int) -> list[str]:
    """Broken at blanks, and only for a screen too narrow for the longest examples."""
    if width >= _NARROW:
        return [f"  {line}" for line in lines]
    wrap = textwrap.TextWrapper(width, "  ", " " * 6, break_on_hyphens=False).wrap
    return [part for line in lines for row in line.split("\n") for part in wrap(row)]


def _heading(name: str, summary: str, width: int) -> list[str]:
    return _filled(f"{name}: {summary}", width, indent="")


def _builtin_page(entry: Declaration, width: int) -> list[str]:
    lines = [*_heading(entry.name, entry.summary, width), *_code(entry.forms, width), ""]
    if entry.details:
        lines += _filled(entry.details, width)
    if entry.examples:
        lines += ["Examples", *_code(entry.examples, width), ""]
    for label, names in (("Also named", entry.aliases), ("See also", entry.see)):
        if names:
            lines += textwrap.wrap(f"{label}: {', '.join(names)}", width, subsequent_indent="  ")
    return [*lines, ""] if lines[-1] else lines


def _function_page(function: UserFunction) -> list[str]:
    """Its first line, and the comments that follow it."""
    header, *body = function.text.split("\n")
    comments = []
    for line in body:
        if not (comment := re.fullmatch(r"\s*(?://+|#+|%+(?!\w)) ?(.*)", line)):
            break
        comments.append(f"  {comment[1]}".rstrip())
    return [header, *comments, ""]


def help_page(runtime: Runtime, name: str, width: int) -> list[str]:
    value, entry = runtime.scopes.get(name), catalogue.lookup(name, runtime.settings.dialect)
    if isinstance(meaning := runtime.meaning(name), UserFunction):
        return _function_page(meaning)
    if isinstance(entry, Constant):
        return _heading(name, entry.summary, width)
    has_page = name.removesuffix(".md") in manual.pages()
    pointer = _filled(f"The manual has more: help page {name}", width, "") if has_page else []
    if entry:
        return _builtin_page(entry, width) + pointer
    if name in LANGUAGE_HELP:
        summary, example = LANGUAGE_HELP[name]
        return [*_heading(name, summary, width), *_code([example], width), ""]
    if has_page:
        functions = _topic_page(name, width) if name in catalogue.TOPICS else []
        return _manual_page(name, width) + functions
    if name in catalogue.TOPICS:
        return _topic_page(name, width)
    if value is not None:
        return _heading(name, f"a variable, {type_and_size(value)}", width)
    hint = advice(name, runtime.scopes.names()) or f"apropos {name} searches for the word"
    raise PolyreplError(f'there is nothing named "{name}"', hint=hint)


@builtin(
    "help",
    "help name",
    "help topic name",
    "help page name",
    see=["apropos", "demo"],
    aliases=["doc"],
)
def show_help(call: Call, subject: str | Function | None = None, topic: str | None = None) -> None:
    """Show a function's call forms and examples, a topic's functions, or a page of the manual.

    For a function of your own it shows the first line, and the comments under it. `roots?` is
    `help roots`, and `help tutorial` is `help page tutorial`.

    --> help roots
    --> help topic intervals
    """
    width = min(call.settings.width, _WIDEST) - 1
    if topic is not None and subject not in ("topic", "page"):
        raise PolyreplError("takes one name", hint="apropos searches for several words")
    if topic is not None:
        lines = (_topic_page if subject == "topic" else _manual_page)(topic, width)
    elif isinstance(subject, UserFunction):
        lines = _function_page(subject)
    elif subject is None or subject in ("topic", "topics", "page", "pages", "manual"):
        lines = _overview(width)
    else:
        lines = help_page(
            call.runtime, subject if isinstance(subject, str) else subject.name, width
        )
    call.runtime.write_lines(lines)


def _stem(word: str) -> str:
    """Without its ending, so that "interpolation" finds "interpolate" and "interpolant"."""
    return stem[1] if (stem := _ENDING.fullmatch(word)) else word


def _mentions(text: str, stem: str) -> bool:
    kin = (words for words in _KINDRED if stem.startswith(words[0]))
    return stem in text or any(word in text for words in kin for word in words[1:])


@builtin("apropos word ...", see=["help"], aliases=["lookfor"])
def apropos(call: Call, word: str, *more: str) -> None:
    """List the functions whose help holds all the words, the closest first.

    --> apropos derivative
    """
    words = [_stem(w) for w in " ".join((word, *more)).lower().split()]
    found, entries = [], catalogue.all_entries(call.dialect)
    for entry in {entry.name: entry for entry in entries.values()}.values():
        names = " ".join((entry.name, *getattr(entry, "aliases", ())))
        texts = (names, f"{names} {entry.summary}", f"{names} {getattr(entry, 'doc', '')}")
        prose = [re.sub(r"--> .*", "", text).lower() for text in texts]
        prose.append(" ".join((prose[-1], *getattr(entry, "see", ()))))
        ranks = [k for k, text in enumerate(prose) if all(_mentions(text, w) for w in words)]
        if ranks:
            found.append((ranks[0], entry.name, entry.summary))
    if not found:
        hint = advice(word, ())
        nothing = f'Nothing mentions "{" ".join((word, *more))}"'
        return call.runtime.write_lines([f"{nothing}; {hint}" if hint else f"{nothing}."])
    rows = [(name, summary) for _, name, summary in sorted(found)]
    call.runtime.write_lines([*_table(rows, call.settings.width - 1), ""])
