"""What holds for every built-in. A new one is covered as soon as it is declared."""

from collections import Counter

import pytest

from docs import write_reference
from polyrepl import Session
from polyrepl.library import catalogue
from polyrepl.library.declare import Declaration, Extension

DECLARED = [
    entry
    for topic in catalogue.TOPICS
    for module in catalogue.modules_of(topic)
    for entry in catalogue.declared_in(module)
]
FUNCTIONS = [entry for entry in DECLARED if isinstance(entry, Declaration)]


def test_no_name_is_declared_twice():
    names = Counter(
        name
        for entry in DECLARED
        if not isinstance(entry, Extension)
        for name in (entry.name, *getattr(entry, "aliases", ()))
    )
    assert [name for name, count in names.items() if count > 1] == []


def test_each_extension_extends_a_function_once():
    extended = Counter(
        (entry.name, kind)
        for entry in DECLARED
        if isinstance(entry, Extension)
        for kind in entry.kinds
    )
    known = {function.name for function in FUNCTIONS}
    assert [key for key, count in extended.items() if count > 1 or key[0] not in known] == []


def test_extensions_are_where_calls_look_for_them():
    extending = {topic for topic in catalogue.TOPICS if catalogue.load_topic(topic).extensions}
    assert extending == set(catalogue.EXTENDING_TOPICS)


def test_see_also_names_what_exists():
    known = catalogue.all_entries()
    assert [(f.name, name) for f in FUNCTIONS for name in f.see if name not in known] == []


@pytest.mark.parametrize("function", FUNCTIONS, ids=lambda function: function.name)
def test_help_has_a_summary_and_examples_that_run(function, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert function.summary.endswith(".")
    assert any(name in " ".join(function.examples) for name in (function.name, *function.aliases))
    session = Session()
    for example in function.examples:
        session.run(example)


def test_the_reference_has_not_drifted():
    written = {path.name: path.read_text("utf-8") for path in write_reference.FOLDER.iterdir()}
    assert written == write_reference.pages(), "run make docs"
