# make package-tests   the installation, the Debian package, the tarball and the schema

.PHONY: package-tests

package-tests: all
	@$(MAKE) --no-print-directory -s deb dist >/dev/null
	@MAKEFLAGS= PROJECT='$(CURDIR)' BUILT='$(abspath $(BUILD))' BUILD='$(BUILD)' VERSION=$(VERSION) \
	    $(PYTHON) tests/cli/run.py $(BUILD)/fsmtool tests/package/package.test
