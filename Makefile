PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin

.PHONY: audit test quick lint reports campaign exhaustive benchmark mutation

audit: $(VENV)/installed
	@$(BIN)/sofa audit

test: $(VENV)/installed-dev
	@$(BIN)/python -m compileall -q sofa emulator # or each test's subprocess may compile them again
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -q -n 2 --dist worksteal

quick: $(VENV)/installed-dev
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -q -n 2 --dist worksteal -m "not slow"

lint: $(VENV)/installed-dev
	$(BIN)/pip install --quiet -c constraints.txt -e '.[lint-script]'
	DENO_NO_UPDATE_CHECK=1 $(BIN)/deno lint --quiet sofa/reports/explorer/explorer.js
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# Everything generated that a test holds to the code, except the long campaigns.
reports: $(VENV)/installed
	$(BIN)/sofa audit --out reports/audit > /dev/null
	cd reports/archive && ../../$(BIN)/sofa compare decks --printouts pages --out report \
		> /dev/null || test $$? = 1
	$(BIN)/sofa quirks --format markdown > docs/quirks.md
	$(BIN)/python -c 'from sofa.harness.mended import mended_program as text; print(text(), end="")' \
		> reports/mended_program.py

campaign: $(VENV)/installed
	$(BIN)/sofa campaign --count 100000 --seed 1981 --profile all --jobs 2 --out reports/campaign

# The second takes about an hour, and its log some gigabytes.
exhaustive: $(VENV)/installed
	$(BIN)/sofa campaign --exhaustive --districts 2 --plans 2 --jobs 2 --out reports/exhaustive/2x2
	$(BIN)/sofa campaign --exhaustive --districts 3 --plans 2 --jobs 2 --out reports/exhaustive/3x2

benchmark: $(VENV)/installed
	$(BIN)/pip install --quiet -c constraints.txt -e '.[benchmark]'
	$(BIN)/python -m benchmarks.solver --limit 3
	$(BIN)/python -m benchmarks.ratios
	$(BIN)/python -m benchmarks.campaign --scale 0.3
	$(BIN)/python -m benchmarks.reading
	$(BIN)/python -m benchmarks.limits
	$(BIN)/python -m benchmarks.ports
	$(BIN)/python -m benchmarks.strength

# PARTS="checker causes" runs only those.
mutation: $(VENV)/installed-dev
	$(BIN)/pip install --quiet -c constraints.txt -e '.[mutation]'
	$(BIN)/python -m benchmarks.mutation $(PARTS)

$(VENV)/installed: pyproject.toml constraints.txt
	@echo "Installing into $(VENV) ..." >&2
	@$(PYTHON) -m venv $(VENV)
	@$(BIN)/pip install --quiet -c constraints.txt -e .
	@touch $@

$(VENV)/installed-dev: $(VENV)/installed
	@$(BIN)/pip install --quiet -c constraints.txt -e '.[dev]'
	@touch $@
