# make asynchronous-tests   flow tables and loops of gates, against brute force and Icarus Verilog

.PHONY: asynchronous-tests

asynchronous-tests: $(BUILD)/fsmtool
	@$(PYTHON) -B tests/asynchronous/run_asynchronous.py $<
