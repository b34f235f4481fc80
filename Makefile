PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
SCOREBOARD := build/scoreboard.json

# The matrices here are tiny, and idle BLAS threads only slow the other test worker.
export OMP_NUM_THREADS := 1

.PHONY: properties test lint docs wheel benchmarks mutation

properties: $(VENV)/.properties
	$(BIN)/pytest properties/ -n auto --scoreboard=$(SCOREBOARD)

test: $(VENV)/.test
	$(BIN)/pytest properties/ tests/ reference/ -n auto --scoreboard=$(SCOREBOARD)

lint: $(VENV)/.test $(VENV)/.lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

wheel: $(VENV)/.test
	$(BIN)/python tests/install.py

benchmarks: $(VENV)/.test
	$(BIN)/python -m tests.benchmarks

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

# One stamp for each extra of pyproject.toml.
$(VENV)/.%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[$*]"
	@mkdir -p build && touch $@
