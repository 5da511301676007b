PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed

.PHONY: try test lint bench docs

try: $(INSTALLED)
	@if [ -t 0 ] && [ -t 1 ]; then $(BIN)/mexpr edit docs/examples/tour.mexpr; \
	else $(BIN)/mexpr eval docs/examples/tour.mexpr; fi

test: $(INSTALLED)
	$(BIN)/pytest -q

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

$(INSTALLED): pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and \
	"mexpr needs Python 3.11 or later. Name one, as in: make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable '.[dev]'
	@touch $@

include editors/vscode/targets.mk
