PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
SCOREBOARD := build/scoreboard.json
TRANSFORMS := convex_profit/model/costs/transforms.py

# The matrices here are tiny, and idle BLAS threads only slow the other test worker.
export OMP_NUM_THREADS := 1

.PHONY: properties test proofs certify lint docs site-test pdf figures wheel oldest benchmarks large-cases mutation

# A file's tests share their large instances and caches, so each file stays on one worker.
properties: $(VENV)/.properties
	$(BIN)/pytest properties/ -n auto --dist loadfile --scoreboard=$(SCOREBOARD)

test: $(VENV)/.test
	$(BIN)/pytest properties/ tests/ reference/ -n auto --dist loadfile --scoreboard=$(SCOREBOARD)

# Only this target and the next need Coq.
proofs:
	$(PYTHON) proofs_notes/formal/check.py

# Checks the folder VECTORS, or else fresh vectors. SAMPLE=N tries only N of each operation.
certify: $(if $(VECTORS),,$(VENV)/.properties)
ifndef VECTORS
	rm -rf build/vectors
	$(BIN)/convex-profit vectors build/vectors
endif
	$(PYTHON) -m proofs_notes.formal.certify "$(or $(VECTORS),build/vectors)" $(if $(SAMPLE),--sample $(SAMPLE))

lint: $(VENV)/.test $(VENV)/.lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

docs: $(VENV)/.docs $(SCOREBOARD)
	rm -rf build/site
	$(BIN)/sphinx-build --quiet --fail-on-warning --conf-dir docs/site . build/site
	@echo "The site is in build/site/index.html"

# The built site, read in Chromium. `make test` skips these tests, as there is no site yet.
site-test: docs $(VENV)/.test
	CONVEX_PROFIT_SITE=build/site $(BIN)/pytest tests/docs/site

# The only target that needs pandoc and typst. conda-forge has both.
pdf:
	$(PYTHON) -m docs.pdf build/notes.pdf

figures: $(VENV)/.docs $(SCOREBOARD)
	$(BIN)/python -m docs.site.formal
	$(BIN)/python -m docs.figures

# It colours the graph of statements, so a failing run is no reason to stop.
$(SCOREBOARD): $(shell find properties reference -name '*.py')
	-$(MAKE) properties

wheel:
	$(PYTHON) tests/install.py

# The tests under the lowest version of each library that pyproject.toml allows. TESTS picks some.
oldest:
	$(PYTHON) -m venv build/oldest
	grep -oE '"[a-z0-9-]+(\[[a-z]+\])?>=[0-9.]+' pyproject.toml \
	    | sed -E 's/"//; s/\[.*\]//; s/>=/==/' > build/oldest/lowest.txt
	build/oldest/bin/pip install --quiet --constraint build/oldest/lowest.txt --editable ".[test]"
	build/oldest/bin/pytest $(or $(TESTS),properties/ tests/ reference/) -n auto --dist loadfile

benchmarks: $(VENV)/.test
	$(BIN)/python -m tests.benchmarks

# The verifier's large cases, against every seeded mistake and on many seeds.
large-cases: $(VENV)/.test
	$(BIN)/python -m tests.benchmarks large

# mutmut wants the package under src/, so it works on a copy. It skips decorated functions, so the
# copy of ḡ loses its cache. It ends by listing the survivors.
mutation: $(VENV)/.mutation
	rm -rf build/mutation && mkdir -p build/mutation
	cp -R reference build/mutation/src
	grep -v '^@lru_cache' reference/$(TRANSFORMS) > build/mutation/src/$(TRANSFORMS)
	cp -R properties tests pyproject.toml build/mutation
	cd build/mutation && $(abspath $(BIN))/mutmut run && $(abspath $(BIN))/mutmut results

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

# One stamp for each extra of pyproject.toml.
$(VENV)/.%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[$*]"
	@touch $@
