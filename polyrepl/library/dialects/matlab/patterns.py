"""Regular expressions."""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache, partial
from typing import Annotated, Literal

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Converter, Count, Strings
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.language.running import evstr
from polyrepl.library.general.text.elementwise import cell_row, in_order, row_of, strings_of
from polyrepl.library.general.text.pattern_syntax import MATLAB
from polyrepl.library.general.text.patterns import Match, Pattern, between, replaced
from polyrepl.values.base import Value
from polyrepl.values.cells import Cell, Struct
from polyrepl.values.plain import EMPTY, from_array, object_array, to_value

_RESULTS = ("start", "end", "tokenextents", "match", "tokens", "names", "split")
# The word that sets a flag, and the one that clears it. "0" stands for matches of no length.
_MODES = {
    "i": ("ignorecase", "matchcase"),
    "s": ("dotall", "dotexceptnewline"),
    "m": ("lineanchors", "stringanchors"),
    "x": ("freespacing", "literalspacing"),
    "0": ("emptymatch", "noemptymatch"),
}
_REPLACEMENT = re.compile(
    r"\$(?P<group>\d)|\$<(?P<name>\w+)>|\$\{(?P<code>(?:[^{}]|\{[^{}]*\})*)\}|\$(?P<side>[&`'])"
    r"|\\(?P<escaped>x\{[0-9a-fA-F]{1,5}\}|x[0-9a-fA-F]{1,2}|o\{[0-7]{1,6}\}|o[0-7]{1,3}|.)",
    re.DOTALL,
)


def _to_text_cell(value: Value) -> Cell | None:
    is_texts = isinstance(value, Cell) and all(isinstance(item, str) for item in value.items.flat)
    return value if isinstance(value, Cell) and is_texts else None


TextCell = Annotated[Cell, Converter("a cell of strings", _to_text_cell)]


def _flags(words: Sequence[str], others: Sequence[str]) -> str:
    known = [*others, *(word for pair in _MODES.values() for word in pair)]
    for word in words:
        if word not in known:
            raise PolyreplError(f'there is no option "{word}"', hint="it has " + ", ".join(known))
    flags = "E"
    for flag, pair in _MODES.items():
        given = [word == pair[0] for word in words if word in pair]
        flags += flag * (given[-1] if given else flag == "s")
    return flags


@lru_cache(maxsize=64)
def _compiled(pattern: str, flags: str) -> Pattern:
    return Pattern(pattern, MATLAB, flags)


def _texts(value: str | Cell) -> list[str]:
    return [value] if isinstance(value, str) else in_order(value.items)


@builtin(
    "[first, last, extents, match, tokens, names, split] = regexp(text, pattern)",
    "regexp(text, pattern, words...)",
    see=["regexpi", "regexprep"],
)
def regexp(text: str | TextCell, pattern: str | TextCell, *words: str) -> tuple[Value, ...]:
    """Match a regular expression. A cell of texts or of patterns gives cells of results.

    The words start, end, tokenExtents, match, tokens, names and split put those results first.
    Others are once, ignorecase, emptymatch, dotexceptnewline, lineanchors, freespacing, their
    opposites, and forceCellOutput.

    --> regexp('x12 y3', '[0-9]+', 'match')
    --> regexp('k=2', '(?<name>.)=(?<value>.)', 'names')
    """
    words = tuple(word.lower() for word in words)
    flags = _flags(words, (*_RESULTS, "once", "all", "forcecelloutput", "warnings"))
    order = dict.fromkeys([*(word for word in words if word in _RESULTS), *_RESULTS])
    texts, patterns = _texts(text), _texts(pattern)
    if len(texts) != len(patterns) and 1 not in (len(texts), len(patterns)):
        raise PolyreplError(
            f"wants one pattern or one a text, not {len(patterns)} for {len(texts)}"
        )
    model = pattern if len(texts) == 1 and isinstance(pattern, Cell) else text
    found = [
        _results(texts[k % len(texts)], patterns[k % len(patterns)], flags, "once" in words)
        for k in range(len(_texts(model)))
    ]
    if isinstance(model, str) and "forcecelloutput" not in words:
        return tuple(found[0][word] for word in order)
    shape = (1, 1) if isinstance(model, str) else model.shape
    return tuple(Cell(object_array([own[word] for own in found], shape)) for word in order)


@builtin("regexpi(text, pattern, words...)", see=["regexp"])
def regexpi(text: str | TextCell, pattern: str | TextCell, *words: str) -> tuple[Value, ...]:
    """regexp, ignoring the case of letters.

    --> regexpi('Root', 'r', 'match')
    """
    return regexp(text, pattern, "ignorecase", *words)


def _results(text: str, source: str, flags: str, once: bool) -> dict[str, Value]:
    pattern = _compiled(source, flags)
    matches = pattern.matches(text, 1 if once else None, empty="0" in flags)
    spans = [_token_spans(pattern, match) for match in matches]
    shape = (1, len(matches)) if matches else (0, 0)
    fields = {name: object_array([m[name] or "" for m in matches], shape) for name in pattern.names}
    lists: dict[str, list[Value]] = {
        "tokenextents": [np.reshape(own, (-1, 2)) + np.array([1.0, 0]) for own in spans],
        "match": [match[0] for match in matches],
        "tokens": [cell_row([text[start:stop] for start, stop in own]) for own in spans],
    }
    results: dict[str, Value] = {
        "start": to_value(row_of([match.start() + 1 for match in matches])),
        "end": to_value(row_of([match.end() for match in matches])),
        "names": Struct(fields, shape),
        "split": cell_row(between(text, matches)),
    }
    if once and not matches:
        nothing: dict[str, Value] = {"match": "", "tokens": Cell(object_array([], (0, 0)))}
        return results | dict.fromkeys(_RESULTS[:3], EMPTY) | nothing
    return results | {word: items[0] if once else cell_row(items) for word, items in lists.items()}


def _token_spans(pattern: Pattern, match: Match) -> list[tuple[int, int]]:
    """The outermost groups of the alternative that matched, or without any the whole match."""
    spans, end = [], match.start()
    for group in pattern.translation.outermost:
        if group <= len(match.groups()) and match[group] is not None:
            spans.append(match.span(group))
            end = match.end(group)
        elif not pattern.translation.has_alternatives:
            spans.append((end, end))
    return spans or [match.span()]


@builtin("regexprep(text, pattern, new)", "regexprep(text, pattern, new, words...)", see=["regexp"])
def regexprep(
    call: Call,
    text: TextCell | Strings,
    pattern: str | TextCell,
    new: str | TextCell,
    *options: str | Count,
) -> Value:
    r"""Replace each match of a bare regular expression. Cells of patterns apply one after another.

    In the new text, $0 is the match, $1 its first group, $<name> a named one, ${code} the value of
    an expression in these, and \n a new line. The words are regexp's modes, once and preservecase.
    A number n replaces the n-th match only.

    --> regexprep("x^2 + x^10", "\^([0-9]+)", "^{$1}")
    --> regexprep("pole zero", "\<(.)", "${upper($1)}")
    """
    words = [option.lower() for option in options if isinstance(option, str)]
    keeps_case = "preservecase" in words
    flags = _flags(words, ("once", "all", "preservecase", "warnings")) + "i" * keeps_case
    only = next((n for n in options if isinstance(n, int)), int("once" in words))
    patterns, templates = _texts(pattern), _texts(new)
    if len(templates) not in (1, len(patterns)):
        raise PolyreplError(f"wants one replacement or {len(patterns)}, not {len(templates)}")

    def edited(whole: str) -> str:
        for k, source in enumerate(patterns):
            matches = _compiled(source, flags).matches(whole, only or None, empty="0" in flags)
            expand = partial(_expanded, call, templates[k % len(templates)])
            matches = matches[only - 1 :] if only else matches
            whole = replaced(whole, matches, _in_same_case(expand) if keeps_case else expand)
        return whole

    if isinstance(text, Cell):
        return Cell(strings_of(text.items, edited))
    return from_array(strings_of(text, edited))


def _in_same_case(expand: Callable[[Match], str]) -> Callable[[Match], str]:
    def cased(match: Match) -> str:
        changes = (str.lower, str.upper, str.capitalize)
        return next((f for f in changes if f(match[0]) == match[0]), str)(expand(match))

    return cased


def _expanded(call: Call, template: str, match: Match) -> str:
    def part(token: re.Match[str]) -> str:
        if escaped := token["escaped"]:
            if len(escaped) > 1:
                return chr(int(escaped[1:].strip("{}"), 16 if escaped[0] == "x" else 8))
            return MATLAB.characters.get(escaped, escaped)
        if token["code"] is not None:
            value = evstr(call._replace(nargout=1), _REPLACEMENT.sub(quoted, token["code"]))
            if not isinstance(value, str):
                raise PolyreplError(f"{token[0]} must give a string")
            return value
        before, after = between(match.string, [match]) if token["side"] else ("", "")
        named = {"&": match[0], "`": before, "'": after} | match.groupdict("")
        named |= {str(k): group for k, group in enumerate((match[0], *match.groups("")))}
        return str(named.get(token["group"] or token["name"] or token["side"], token[0]))

    def quoted(token: re.Match[str]) -> str:
        """Matched text goes into code by its character codes, so that it is never run."""
        if token["escaped"] or token["code"] is not None:
            return token[0]
        codes = " ".join(str(ord(c)) for c in part(token))
        return f"char([{codes}])" if codes else "''"

    return _REPLACEMENT.sub(part, template)


@builtin("regexptranslate(kind, text)", see=["regexp"])
def regexptranslate(kind: Literal["escape", "wildcard"], text: Strings) -> Array:
    """The pattern that matches a text as it is, or with * and ? as wildcards.

    --> regexptranslate('wildcard', '*.m')
    """
    signs = {sign: "\\" + sign for sign in "$.?[]^*+(){}|\\"}
    table = str.maketrans(signs | ({"*": ".*", "?": "."} if kind == "wildcard" else {}))
    return strings_of(text, lambda item: item.translate(table))
