# make bench CORPUS=folder [BENCH_FLAGS=...]   fsmtool beside whichever peers are on PATH
#
# Each script takes the folder and looks there for the files that it can use.

BENCHMARKS := $(filter-out harness generate shapes workloads,$(basename $(notdir $(wildcard bench/*.py))))

.PHONY: bench $(BENCHMARKS:%=bench-%)

bench:
	@for name in $(BENCHMARKS) web; do $(MAKE) --no-print-directory bench-$$name || exit; done

$(BENCHMARKS:%=bench-%): bench-%: $(BUILD)/fsmtool
	$(if $(CORPUS),,$(error name the folder of benchmark files, as in: make $@ CORPUS=folder))
	$(PYTHON) -B bench/$*.py --fsmtool $< $(BENCH_FLAGS) '$(CORPUS)'

.PHONY: bench-web
bench-web: $(BUILD)/fsmtool
	$(if $(CORPUS),,$(error name the folder of benchmark files, as in: make $@ CORPUS=folder))
	@if command -v emcc >/dev/null && command -v chromium >/dev/null; then \
	    $(MAKE) --no-print-directory web && FSMTOOL=$< node web/tests/bench.js '$(CORPUS)'; \
	 else echo "emcc or chromium is not on PATH, so the page is left out"; fi
