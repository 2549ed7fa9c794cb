# Reports in Chromium and pdflatex, and the commands of the README and the tutorials.
.PHONY: pages-tests
pages-tests: $(BUILD)/fsmtool
	@PYTHONPATH=tests/cli $(PYTHON) -B tests/pages/pages.py $(BUILD)/fsmtool
