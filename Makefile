PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin

.PHONY: demo test lint docs bench mutate test-versions test-oldest test-newest clean

demo: $(VENV)/.installed
	$(BIN)/sealkb recommend "mineral oil" --temp -20..80

test: lint
	PYTHONDONTWRITEBYTECODE= $(BIN)/pytest -n auto --dist worksteal

lint: $(VENV)/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

docs: $(VENV)/.installed
	$(BIN)/python docs/generate.py

# make bench BENCH="--effort short commands" passes options on.
bench: $(VENV)/.installed
	$(BIN)/python benchmarks/side_by_side.py $(BENCH)

mutate: $(VENV)/.installed-dev
	$(BIN)/python benchmarks/mutation.py

# The tests with the oldest and the newest libraries that pyproject.toml allows. Not part of CI.
# TESTS=tests/importing runs a part. Each set that passes is left in build/, as constraints.
test-versions: test-oldest test-newest

test-oldest: PINS = sed -n '/^dependencies/,/^]/s/.*"\(.*\)>=\([^,"]*\).*/\1==\2/p' pyproject.toml
test-newest: PINS = true
test-oldest test-newest: test-%:
	$(PYTHON) -m venv --clear build/$*
	$(PINS) > build/$*/pins.txt
	build/$*/bin/python -m pip install --quiet --constraint build/$*/pins.txt --editable ".[dev]"
	build/$*/bin/pytest $(or $(TESTS),-n auto)
	build/$*/bin/python -m pip freeze --exclude-editable > build/$*.txt

clean:
	rm -rf $(VENV) build dist

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.installed: pyproject.toml constraints.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable .
	touch $@

$(VENV)/.installed-dev: pyproject.toml constraints.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable ".[dev]"
	touch $@ $(VENV)/.installed
