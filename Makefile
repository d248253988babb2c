PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/pip install --quiet --constraint constraints.txt
PEER := build/peer/bin/python
PYTEST := $(BIN)/pytest -q -n auto --maxprocesses 4 --dist worksteal
RELEASE := ee6eb3b

# Some images set it, and then each process that a test starts compiles the whole product again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: install serve test test-all lint revision accuracy bench load

install: .venv/installed

serve: .venv/installed
	$(BIN)/tithical serve $(if $(HOST),--host $(HOST)) $(if $(PORT),--port $(PORT))

test: .venv/installed-dev
	$(PYTEST) -m 'not exhaustive'

test-all: .venv/installed-dev
	$(PYTEST)

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

revision: .venv/installed-dev
	$(BIN)/python -m tests.fingerprint

accuracy: .venv/installed-dev
	$(BIN)/python -m tests.accuracy

bench: .venv/installed $(PEER) build/release
	$(BIN)/python -m benchmarks.speed --peer $(PEER) $(PARTS)

load: .venv/installed build/release
	$(BIN)/python -m benchmarks.load --release $(ARGS)

.venv/installed: pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(PIP) --editable .
	touch $@

.venv/installed-dev: .venv/installed
	$(PIP) --editable '.[dev]'
	touch $@

$(PEER):
	$(PYTHON) -m venv build/peer
	build/peer/bin/pip install --quiet drik-panchanga==2.0.0 || { rm -r build/peer; exit 1; }

build/release:
	mkdir -p $@
	git archive $(RELEASE) | tar -x -C $@ || { rm -r $@; exit 1; }
