PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
BUILD_INPUTS := pyproject.toml CMakeLists.txt $(wildcard algebras/kernel/*)

# The tools are installed uncompiled, so each start of one would compile it again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test lint docs sanitize sanitized-build benchmark record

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

sanitize: $(VENV)/installed-dev sanitized-build
	.ci/sanitize $(BIN)/python build/sanitized

sanitized-build: | $(BIN)/python
	rm -rf build/sanitized
	$(BIN)/pip install --quiet --no-deps --target build/sanitized \
		--config-settings=cmake.define.NCREWRITE_SANITIZE=ON .

# A plain install in an environment of its own, since start-up time counts.
benchmark:
	@test -n "$(SYMBOLICDATA)" || { echo "usage: make benchmark SYMBOLICDATA=folder"; exit 2; }
	$(PYTHON) -m venv build/benchmark-venv
	build/benchmark-venv/bin/pip install --quiet ".[benchmarks]"
	build/benchmark-venv/bin/python -m benchmarks.suite $(SYMBOLICDATA)

# It makes its own builds. FLAGS=--quick takes ten minutes.
record:
	@test -n "$(SHARED)" || { echo "usage: make record SHARED=folder [FLAGS=--quick]"; exit 2; }
	$(PYTHON) -m benchmarks.record $(SHARED) $(FLAGS)

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/installed: $(BUILD_INPUTS) | $(BIN)/python
	$(BIN)/pip install --quiet --editable .
	touch $@

# Asked for by name, the project counts as installed, so pip adds the tools and compiles nothing.
$(VENV)/installed-dev: pyproject.toml | $(VENV)/installed
	$(BIN)/pip install --quiet --no-compile "ncrewrite[dev]"
	touch $@
