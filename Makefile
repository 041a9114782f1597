PYTHON ?= python3
PORT ?= 8000

BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check
NPM := $(BIN)/python hatch_build.py
BUNDLE := samweb/static/samweb/editor.js
# The tests of a file share servers, and those of a folder a browser, so their order is kept.
PYTEST := $(BIN)/pytest --numprocesses=auto --dist=loadfile --no-loadscope-reorder --durations=10
# The tests left out need no database, or name their own.
AGAIN_ON_POSTGRESQL := tests/browser/test_stories.py::test_release_purchase_order tests/samweb \
	--ignore=tests/samweb/deployment --ignore=tests/samweb/test_serve.py \
	--ignore=tests/samweb/test_live_connections.py

.PHONY: run test lint lock

run: $(BUNDLE)
	@exec $(BIN)/samweb serve --port $(PORT)

test: .venv/.dev $(BUNDLE)
	.ci/install-browser
	$(NPM) run --if-present test
ifdef PYTEST_ARGS
	$(PYTEST) $(PYTEST_ARGS)
else
	$(PYTEST)
	SAMWEB_TEST_DATABASE=postgresql $(PYTEST) $(AGAIN_ON_POSTGRESQL)
endif

lint: .venv/.dev
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache --no-logo
	$(NPM) run lint
	$(NPM) run typecheck

# Run this after changing the dependencies in pyproject.toml.
LOCK := $(BIN)/uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate
lock: .venv/.dev
	$(LOCK) pyproject.toml --group build -o requirements.txt
	$(LOCK) pyproject.toml --group dev -c requirements.txt -o requirements-dev.txt

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "samweb needs Python 3.11 or later. Name one, as in: make run PYTHON=python3.12")'
	$(PYTHON) -m venv .venv

# Installing the project runs `npm ci`, through hatch_build.py.
.venv/.installed: requirements.txt pyproject.toml package-lock.json | $(BIN)/pip
	@echo "Installing samweb into .venv. The first time, this takes a few minutes."
	@$(INSTALL) -r requirements.txt
	@$(INSTALL) --no-deps --no-build-isolation --editable .
	@touch $@

.venv/.dev: requirements-dev.txt .venv/.installed
	$(INSTALL) --no-compile -r requirements-dev.txt
	@touch $@

$(BUNDLE): .venv/.installed $(shell find frontend)
	@$(NPM) run --silent build
