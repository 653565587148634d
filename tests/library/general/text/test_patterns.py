"""Regular expressions are PCRE's in Scilab, and MATLAB's in its dialect."""

import random
import re

import pytest

from polyrepl import Session


# The matches that Scilab 6.1.1 finds.
@pytest.mark.parametrize(
    ("text", "pattern", "matches"),
    [
        ("a b", "/[[:word:]]/", "a b"),
        ("a1", "/[[:^alpha:]]/", "1"),
        ("a$+", "/[[:punct:]]/", "$ +"),
        ("aéb", r"/\w/", "a b"),
        ("aéb", r"/\p{L}/", "a é b"),
        ("aéb", r"/\x{e9}/", "é"),
        ("aÉb", "/é/i", "É"),
        ("a.b", r"/\Qa.\Eb/", "a.b"),
        ("a\n", r"/a\Z/", "a"),
        ("a\n", r"/a\z/", ""),
        ("a\n", "/a$/E", ""),
        ("a\nb\n", r"/b\s^/m", ""),
        ("aaa", "/a+/U", "a a a"),
        ("aaa", "/(?U)a+?/", "aaa"),
        ("baa", "/a/A", ""),
        ("aa{,2}", "/a{,2}/", "a{,2}"),
        ("ab{e}", "/b{e}/", "b{e}"),
        ("aa", r"/(a)\g{-1}/", "aa"),
        ("aa", r"/(?<n>a)\k<n>/", "aa"),
        ("ab", r"/(a|b)\g<1>/", "ab"),
        ("a b", r"/\H/", "a b"),
        ("a\nb", r"/\N/", "a b"),
        ("amy", r"/\m\y/", "my"),
        ("ab", r"/a\Kb/", "b"),
        ("(a(b))", r"/\((?:[^()]|(?R))*\)/", "(a(b))"),
        ("AB", "/a(?i)b/", ""),
        ("a/b", "#a/b#", "a/b"),
        ("a b", "/a[ ]b # c/x", "a b"),
        ("a-1", r"/[\d-a]/", "a - 1"),
        ("a[b", "/[[]/", "["),
        ("ab", "/a(*SKIP)(*F)|b/", "b"),
        ("abc", "/x*/", ""),
    ],
)
def test_patterns_are_pcres(session, value, text, pattern, matches):
    session["t"], session["p"] = text, pattern
    session.run("[first, last, found] = regexp(t, p);")
    assert value('strcat(found, " ")') == matches


def test_the_syntax_that_all_engines_share_means_the_same(session):
    rng = random.Random(0)
    atoms = r"a b - \d \w \W \s [ab] [^a] [a-c1] [\d-] \. \x61 (a|b1) (?:a-) . (?=a)a \b1".split()
    for _ in range(300):
        repeats = ["", "", "*", "+", "?", "{2}", "+?"]
        pattern = "".join(rng.choice(atoms) + rng.choice(repeats) for _ in range(3))
        session["t"] = text = "".join(rng.choices("aab1-. ", k=12))
        session["p"] = f"/{pattern}/"
        session.run("first = regexp(t, p);")
        starts = [match.start() + 1 for match in re.finditer(pattern, text) if match[0]]
        assert session["first"].ravel().tolist() == starts, pattern


@pytest.mark.parametrize(
    ("pattern", "cause"),
    [
        ("/[[:foo:]]/", "no class"),
        ("/(a/", "not closed"),
        ("/a)(/", "closes nothing"),
        (r"/\1/", "not a regular expression"),
        ("/((a{999}){999}){999}/", "too large"),
        ("/" + "(" * 5000 + ")" * 5000 + "/", "too large"),
        ("a", "looks like"),
    ],
    ids=range(7),
)
def test_bad_patterns_are_refused(error, pattern, cause):
    assert cause in error(f'regexp("a", "{pattern}")')


def test_a_catastrophic_pattern_ends(error):
    text = "a" * 60 + "b"
    assert "backtracks" in error(f'limits("work", 1e9); regexp("{text}", "/^(a|aa)+$/")')


@pytest.mark.parametrize(
    ("statements", "text"),
    [
        (r"t = regexprep('abc', '(b)', '[$1$0\$1\\\n]');", "a[bb$1\\\n]c"),
        (r"t = regexprep('abc', 'x*', '-');", "abc"),
        (r"t = regexprep('abc', 'b*', '-', 'emptymatch');", "-a--c-"),
        (r"t = regexprep('aaa', 'a', 'b', 'once');", "baa"),
        (r"t = regexprep('aaa', 'a', 'b', 2);", "aba"),
        (r"t = regexprep('abc', {'a', 'b'}, {'b', 'c'});", "ccc"),
        (r"t = regexprep('My MY my', 'my', 'our', 'preservecase');", "Our OUR our"),
        (r"t = regexprep('k=2', '(?<a>.)=(?<b>.)', '$<b>=$<a>');", "2=k"),
        (r"t = regexprep('pole zero', '\<(.)', '${upper($1)}');", "Pole Zero"),
        (r"t = regexprep('a''); x = 1; (''', '.+', '${upper($0)}');", "A'); X = 1; ('"),
        (r"t = strjoin(regexprep({'ab', 'b'}, 'b', 'x'));", "ax x"),
        (r"t = regexp(sprintf('a\nb'), 'a.b', 'match', 'once');", "a\nb"),
        (r"t = regexp(sprintf('a\nb'), 'a.b', 'match', 'once', 'dotexceptnewline');", ""),
        (r"t = regexp(sprintf('a\nb'), '^b', 'match', 'once', 'lineanchors');", "b"),
        (r"t = regexpi('Root', 'r\w', 'match', 'once');", "Ro"),
        (r"[a, b] = regexp('1+2', '\+', 'split', 'match'); t = [a{2} b{1}];", "2+"),
        (
            r"[a, b, e, m, k] = regexp('x y1', '(y)(\d)'); t = [mat2str(e{1}) k{1}{2}];",
            "[3 3;4 4]1",
        ),
        (r"n = regexp('a1 b2', '(?<l>\w)(?<d>\d)', 'names'); t = [n(2).l n(1).d];", "b1"),
        (r"t = strjoin(regexp('3.5 m', '(\d(\.\d)?) (k)?(m)', 'tokens', 'once'), '|');", "3.5||m"),
        (r"c = regexp({'a1', 'b2'}, '\d', 'match', 'once'); t = [c{:}];", "12"),
        (r"t = regexptranslate('wildcard', '*.m?');", r".*\.m."),
    ],
)
def test_matlab_has_its_own_meanings(statements, text):
    session = Session("intlab")
    session.run(statements)
    assert session["t"] == text
