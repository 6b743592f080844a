PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint bench fuzz all-colors screenshots xvfb

run: .venv/has-drop
	$(BIN)/python -m colorpicker $(FILES)

test: .venv/has-test xvfb
	$(BIN)/python -m pytest

lint: .venv/has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/python -m scripts.import_order

bench: .venv/has-bench xvfb
	$(BIN)/python -m benchmarks $(PHOTOS)

fuzz: .venv/has-test
	FUZZ_ROUNDS=$(or $(ROUNDS),20000) $(BIN)/python -m pytest tests/formats/test_fuzz.py

all-colors: .venv/has-drop
	$(BIN)/python -m scripts.all_colors

screenshots: .venv/has-test xvfb
	$(BIN)/python -m scripts.screenshots

# One mark for each of pyproject.toml's extras.
.venv/has-%: pyproject.toml
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[$*]"
	$(BIN)/python -m compileall -q colorpicker
	touch $@

xvfb:
	@test "$$(uname)" != Linux || sh scripts/apt_install.sh Xvfb:xvfb
