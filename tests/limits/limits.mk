# make limits-tests   each limit and fault, under the caps of caps.sh, which a sanitizer cannot meet

.PHONY: limits-tests

limits-tests: $(BUILD)/fsmtool
	@BASH_ENV=$(CURDIR)/tests/limits/caps.sh $(PYTHON) tests/cli/run.py $< tests/limits/*.test
