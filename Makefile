PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed

MATHJS := .cache/mathjs/node_modules
DOCUMENT_TOOLS := pandoc texlive-pictures lmodern poppler-utils

.PHONY: try test test-install test-emacs test-documents test-report lint bench bench-recovery docs
.PHONY: print-examples screenshot-report

try: $(INSTALLED)
	@if [ -t 0 ] && [ -t 1 ]; then $(BIN)/mexpr edit docs/examples/tour.mexpr; status=$$?; \
	[ $$status = 2 ] || exit $$status; fi; $(BIN)/mexpr eval docs/examples/tour.mexpr

test: $(INSTALLED)
	$(BIN)/pytest -q -n auto --maxprocesses 4 --dist worksteal

test-install: $(INSTALLED)
	$(BIN)/pytest -q tests/install

# As root on Debian, it installs what is missing. Elsewhere a missing Emacs or Eglot fails the test.
test-emacs: $(INSTALLED)
	@if [ "$$(id -u)" = 0 ] && command -v apt-get >/dev/null \
	&& ! emacs --batch -f package-initialize -l eglot 2>/dev/null; then \
	apt-get update -qq && apt-get install -qqy --no-install-recommends emacs-nox elpa-eglot; fi
	$(BIN)/pytest -q tests/editors/emacs

# Likewise. The LaTeX packages are the fewest that compile a report.
test-documents: $(INSTALLED)
	@if [ "$$(id -u)" = 0 ] && command -v apt-get >/dev/null \
	&& ! dpkg -s $(DOCUMENT_TOOLS) >/dev/null 2>&1; then apt-get update -qq \
	&& DEBIAN_FRONTEND=noninteractive apt-get install -qqy --no-install-recommends $(DOCUMENT_TOOLS); fi
	$(BIN)/pytest -q tests/export/documents

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: $(INSTALLED) $(MATHJS)
	$(BIN)/python -m compileall -q server
	NODE_PATH=$(MATHJS) $(BIN)/python -m tests.benchmarks.speed $(MEASURES)

bench-recovery: $(INSTALLED)
	$(BIN)/python -m tests.benchmarks.recovery $(OPTIONS)

docs: $(INSTALLED)
	$(BIN)/python -m tests.docs.builtins_page
	$(BIN)/python -m tests.docs.diagnostics_page
	$(BIN)/python -m tests.docs.units_page

$(MATHJS):
	npm install --silent --no-package-lock --prefix $(@D) mathjs@15.3.0

$(INSTALLED): pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and \
	"mexpr needs Python 3.11 or later. Name one, as in: make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable '.[dev]'
	$(BIN)/python -m compileall -q server
	@touch $@

include editors/vscode/targets.mk

test-report: $(INSTALLED) $(VSCODE_TOOLS)
	$(BROWSER) pytest -q tests/export/browser

print-examples: $(INSTALLED) $(VSCODE_TOOLS)
	$(BROWSER) python tests/export/browser/printing.py .cache/reports docs/examples/*.mexpr

screenshot-report: $(INSTALLED) $(VSCODE_TOOLS)
	$(BROWSER) python tests/export/browser/printing.py docs/images/report.png docs/examples/beam.mexpr
