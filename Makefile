PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
BUILD_INPUTS := pyproject.toml CMakeLists.txt $(wildcard algebras/kernel/*)

.PHONY: demo test lint docs sanitize benchmark

demo: $(VENV)/installed
	$(BIN)/ncrewrite basis examples/demo.toml

test: $(VENV)/installed-dev
	$(BIN)/python -m pytest -q -n auto

lint: $(VENV)/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

docs: $(VENV)/installed-dev
	$(BIN)/mkdocs build --strict

sanitize: $(VENV)/installed-dev
	PYTHON=$(abspath $(BIN))/python .ci/sanitize

# A plain install in an environment of its own, since start-up time counts.
benchmark:
	@test -n "$(SYMBOLICDATA)" || { echo "usage: make benchmark SYMBOLICDATA=folder"; exit 2; }
	$(PYTHON) -m venv build/benchmark-venv
	build/benchmark-venv/bin/pip install --quiet ".[benchmarks]"
	build/benchmark-venv/bin/python -m benchmarks.suite $(SYMBOLICDATA)

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/installed: $(BUILD_INPUTS) | $(BIN)/python
	$(BIN)/pip install --quiet --editable .
	touch $@

$(VENV)/installed-dev: $(BUILD_INPUTS) | $(BIN)/python
	$(BIN)/pip install --quiet --editable ".[dev]"
	touch $(VENV)/installed $@
