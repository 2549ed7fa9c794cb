# make hdl-tests   generated code under Icarus Verilog, GHDL, Verilator, Yosys, ABC and cc

.PHONY: hdl-tests

hdl-tests: $(BUILD)/fsmtool
	@$(PYTHON) -B tests/hdl/run_hdl.py $<
