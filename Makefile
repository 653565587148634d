PYTHON ?= python3
BIN := .venv/bin
OLDEST := .venv-oldest

.PHONY: run test test-oldest bench docs

run: .venv/running
	@$(BIN)/polyrepl

test: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/pytest -q -n auto

# The tests, with each dependency at the lowest version that pyproject.toml allows.
test-oldest:
	$(PYTHON) -m venv $(OLDEST)
	sed -nE 's/.*"([A-Za-z0-9_-]+)>=([0-9.]+).*/\1==\2/p' pyproject.toml > $(OLDEST)/lowest.txt
	$(OLDEST)/bin/python -m pip install --quiet --constraint $(OLDEST)/lowest.txt --editable '.[test]'
	$(OLDEST)/bin/pytest -q -n auto

bench: .venv/installed
	$(BIN)/python -m benchmarks

docs: .venv/installed
	$(BIN)/python docs/write_reference.py

.venv/running: pyproject.toml
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable .
	$(BIN)/python -m compileall -q polyrepl
	touch $@

.venv/installed: .venv/running
	$(BIN)/python -m pip install --quiet --editable '.[dev]'
	touch $@
