"""What holds for every built-in. A new one is covered as soon as it is declared."""

import re
from collections import Counter
from pathlib import Path

import pytest

from docs import write_reference
from polyrepl import Session
from polyrepl.dialect import INTLAB, SCILAB
from polyrepl.library import catalogue
from polyrepl.library.declare import Declaration, Extension


def declared_in(*topics):
    modules = (module for topic in topics for module in catalogue.modules_of(topic))
    return [entry for module in modules for entry in catalogue.declared_in(module)]


DECLARED = declared_in(*catalogue.TOPICS)
FUNCTIONS = [entry for entry in DECLARED if isinstance(entry, Declaration)]
MATLAB = declared_in("matlab")
# MATLAB's overlay may repeat a name of the rest, and nothing else may.
LAYERS = {"scilab": declared_in(*(t for t in catalogue.TOPICS if t != "matlab")), "matlab": MATLAB}


@pytest.mark.parametrize("layer", LAYERS)
def test_no_name_is_declared_twice(layer):
    names = Counter(
        name for entry in LAYERS[layer] if isinstance(entry, catalogue.Entry) for name in entry.keys
    )
    assert [name for name, count in names.items() if count > 1] == []


@pytest.mark.parametrize("layer", LAYERS)
def test_each_extension_extends_a_function_once(layer):
    extended = Counter(
        (entry.name, kind)
        for entry in LAYERS[layer]
        if isinstance(entry, Extension)
        for kind in entry.kinds
    )
    known = {function.name for function in FUNCTIONS}
    assert [key for key, count in extended.items() if count > 1 or key[0] not in known] == []


@pytest.mark.parametrize(("layer", "dialect"), [("scilab", SCILAB), ("matlab", INTLAB)])
def test_extensions_are_where_calls_look_for_them(layer, dialect):
    for entry in (entry for entry in LAYERS[layer] if isinstance(entry, Extension)):
        for kind in entry.kinds:
            assert catalogue.extension_for(entry.name, kind, dialect) is entry.implementation


def test_see_also_names_what_exists():
    known = catalogue.all_entries()
    assert [(f.name, name) for f in FUNCTIONS for name in f.see if name not in known] == []


@pytest.mark.parametrize("function", FUNCTIONS, ids=lambda function: function.name)
def test_help_has_a_summary_and_examples_that_run(function, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert function.summary.endswith(".")
    assert any(name in " ".join(function.examples) for name in (function.name, *function.aliases))
    session = Session("intlab" if function in MATLAB else "scilab")
    for example in function.examples:
        session.run(example)


def test_the_reference_has_not_drifted():
    written = {path.name: path.read_text("utf-8") for path in write_reference.FOLDER.iterdir()}
    assert written == write_reference.pages(), "run make docs"


def test_no_built_in_asks_which_dialect_is_on():
    files = Path(catalogue.__file__).parent.rglob("*.py")
    asking = re.compile(r"(call|settings)\.dialect(\.(?!plots)| is | [!=]= )")
    assert [path.name for path in files if asking.search(path.read_text("utf-8"))] == []
