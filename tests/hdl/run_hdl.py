"""Holds generated code to the real tools: run_hdl.py PROGRAM [WORD...]

With words, only the tests whose names have one of them run.
"""
import json
import os
import re
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Callable, Iterator, Sequence

import abel
from agreement import code_agrees_with_simulate
from judges import Design, Failure, Workshop, c_compiler, ghdl, icarus
from judges import synthesis, systemverilog, verilator
from overrides import parameters_keep_their_width, reset_follows_parameters
from proofs import blif_module, prove_alike, verilog_module

HERE = Path(__file__).resolve().parent
EXAMPLES = HERE.parent.parent / "examples"
CASES = HERE.parent / "cli" / "data" / "controllers"
STYLES = ("behavioral", "structural")
FLIP_FLOPS = ("d", "t", "jk", "sr")
CLOCKINGS: Sequence[Sequence[str]] = (
    ["--async-reset"],
    ["--reset-low", "--enable"],
    ["--registered"],
    ["--async-reset", "--reset-low", "--enable", "--registered"],
)
FITTINGS: Sequence[Sequence[str]] = (
    [],
    ["--clock-port", "aclk", "--reset-port", "aresetn", "--reset-low", "--async-reset"],
    ["--state-port", "state", "--no-init", "--enable", "--registered=next"],
)
# Flat, these have too many states for the proofs that the other examples get.
CONTROLLERS = ("spi-master.json", "bus-arbiter.json", "cpu-control.json")
# These are not meant for a clock: tests/asynchronous/ runs such code.
CLOCKLESS = (
    "nor-latch.eqn",
    "nand-latch.eqn",
    "gated-d-latch.eqn",
    "master-slave.eqn",
    "edge-triggered.eqn",
    "critical-race.eqn",
    "gated-latch.txt",
    "toggle.txt",
)

Test = Callable[[Workshop], None]
Judge = Callable[[Workshop, Sequence[Design]], None]
SIMULATORS: dict[str, Judge] = {"verilog": icarus, "vhdl": ghdl, "c": c_compiler}


def design_of(path: Path, *options: str) -> Design:
    return Design("m_" + re.sub(r"\W", "_", path.stem), path, ["--fast", *options])


def example(name: str) -> Design:
    return design_of(EXAMPLES / name)


def data(name: str) -> Design:
    return design_of(HERE / "data" / name)


def styles(design: Design) -> list[Design]:
    """The behavioural one first. The examples get every flip-flop, and other machines one."""
    if design.source.suffix in (".eqn", ".pla"):
        return [design.variant(style[0], "--style", style) for style in STYLES]
    kinds = FLIP_FLOPS if design.source.parent == EXAMPLES else ["jk"]
    return [design.variant("b"), *(design.variant(ff, "--ff", ff) for ff in kinds)]


def judge_hdl(shop: Workshop, designs: Sequence[Design], to_gates: bool = False) -> None:
    icarus(shop, designs, ("2005", "2012"))
    ghdl(shop, designs)
    verilator(shop, designs)
    synthesis(shop, designs, to_gates)


def is_complete(shop: Workshop, design: Design) -> bool:
    checked = shop.run(shop.fsmtool, "check", "-q", design.source, "--to", "json")
    return bool(json.loads(checked)["complete"])


def everywhere(design: Design, shop: Workshop) -> None:
    designs = styles(design)
    is_equations = design.source.suffix in (".eqn", ".pla")
    judge_hdl(shop, designs, to_gates=design.source.parent == EXAMPLES)
    c_compiler(shop, designs + [design.variant("tables", "--tables")] * (not is_equations))
    complete = is_equations or is_complete(shop, design)
    if complete:
        prove_alike(shop, [verilog_module(shop, one) for one in designs], True)
    twins = designs[1:] if complete else designs[-1:]
    flat = [blif_module(shop, one.variant("blif")) for one in twins]
    prove_alike(shop, [verilog_module(shop, twins[0]), *flat], False)


def network(design: Design, option: str, shop: Workshop) -> None:
    """Its benches come from the machine that was taken apart, too."""
    path = shop.folder / "network.json"
    shop.run(shop.fsmtool, "decompose", "-q", design.source, option, "-o", path)
    parts = replace(design, source=path)
    everywhere(parts, shop)
    judge_hdl(shop, [parts.variant("all", *CLOCKINGS[-1], "--encoding", "one-hot")])
    if (
        len(re.findall("^module ", shop.generate(styles(parts)[0], "verilog").read_text(), re.M))
        < 4
    ):
        raise Failure("a network should have a top, its components and the outputs")
    if design.source.stem != "lattice":  # without outputs, the two show different codes
        shop.generate(design, "verilog", bench=True)
        icarus(shop, [parts])


def clocking(design: Design, shop: Workshop) -> None:
    designs = [
        design.variant(f"{kind}{i}", *options, *style)
        for i, options in enumerate(CLOCKINGS)
        for kind, style in (("b", ["--style", "behavioral"]), ("s", ["--ff", FLIP_FLOPS[i]]))
    ]
    judge_hdl(shop, designs)


def controllers(shop: Workshop) -> None:
    """With short timers, since a bench waits them out."""
    spi, arbiter, cpu = map(example, CONTROLLERS)
    machines = [
        spi.variant("s", "--set=DIV=6", "--set=CS_GAP=4"),
        arbiter.variant("s", "--set=TIMEOUT=9"),
        cpu,
    ]
    machines += [
        design_of(CASES / f"{name}.json")
        for name in ("decode", "handshake", "stream", "macro-name")
    ]
    machines += [design_of(path) for path in sorted((HERE / "controllers").iterdir())]
    designs = [
        machine.variant(style[0], "--style", style, *FITTINGS[(i + j) % len(FITTINGS)])
        for i, machine in enumerate(machines)
        for j, style in enumerate(STYLES)
    ]
    judge_hdl(shop, designs)
    systemverilog(shop, designs)
    verilator(shop, [*designs, spi, arbiter], "systemverilog")
    c_compiler(shop, [machine.variant("c") for machine in machines])
    c_compiler(
        shop, [machines[0].variant("tables", "--tables"), machines[1].variant("gates", "--ff", "d")]
    )


def wide_ports_as_gates(shop: Workshop) -> None:
    """BLIF has no comparisons."""
    design = design_of(HERE / "controllers" / "wide.json", "--style", "structural")
    (shop.folder / "narrower.json").write_text(design.source.read_text().replace("63", "7"))
    design = replace(design, source=shop.folder / "narrower.json")
    blif = blif_module(shop, design.variant("blif"))
    prove_alike(shop, [verilog_module(shop, design), blif], False)


def benches_try_real_data(shop: Workshop) -> None:
    """A top bit that is not passed on, and a comparison that misses its upper half."""
    right = design_of(HERE / "controllers" / "wide.json")
    code = shop.generate(right, "verilog")
    sound = code.read_text()
    for old, new in (("= data;", "= {1'b0, data[62:0]};"), ("== mine", "== mine[31:0]")):
        code.write_text(sound.replace(old, new))
        must_fail("verilog", right, right, shop)


def defaults_in_illegal_states(shop: Workshop) -> None:
    """The states have the codes 00, 01 and 10, and some request is made."""
    machine = design_of(CASES / "illegal-state.json", "--encoding", "binary")
    upsets = {"behavioral": "dut.state = 3;", "structural": "dut.y1_ff.q = 1; dut.y2_ff.q = 1;"}
    for style, upset in upsets.items():
        design = machine.variant(style[0], "--style", style)
        bench = shop.generate(design, "verilog", bench=True)
        first = f"initial begin\n#1 {upset} inputs = 3; #1 check(2'b00); start(0);\n"
        bench.write_text(bench.read_text().replace("initial begin\n", first))
        icarus(shop, [design])


def counter_runs_on(shop: Workshop) -> None:
    """Where a row is missing, the equations may never restart the timer, as here they are made not
    to. VHDL stops at a number that is out of its range."""
    path = shop.folder / "gap.json"
    rows = [{"from": "a", "when": "x", "after": 3, "to": "a", "output": "1"}]
    path.write_text(json.dumps({"inputs": ["x"], "outputs": ["z"], "transitions": rows}))
    design = design_of(path, "--style", "structural")
    code, bench = shop.with_benches([design], "vhdl")
    code.write_text(re.sub(r"timer_start <= [^;]*;", "timer_start <= '0';", code.read_text()))
    idle = '\\1step("0", "-", 20);\n\\2'
    bench.write_text(
        re.sub(r'( *)-- at power-up.*(report "PASS)', idle, bench.read_text(), flags=re.S)
    )
    ghdl(shop, [design])


def macro_names(shop: Workshop) -> None:
    """Each macro that this compiler's headers define, as the name of a port."""
    headers = ("stdbool", "stdint", "stdio", "stdlib")
    (shop.folder / "headers.c").write_text("".join(f"#include <{name}.h>\n" for name in headers))
    said = shop.run("cc", "-D_GNU_SOURCE", "-dM", "-E", "headers.c")
    names = [*re.findall(r"^#define ([A-Za-z]\w*)", said, re.M), "FSM_M_MACROS_H"]
    rows = [{"from": a, "to": b, "output": z} for a, b, z in zip("ab", "ba", "10")]
    path = shop.folder / "macros.json"
    path.write_text(json.dumps({"inputs": names, "outputs": ["z"], "transitions": rows}))
    files = shop.with_benches([design_of(path)], "c")
    for flag in ("-O0", "-D_GNU_SOURCE"):
        shop.run("cc", flag, "-o", "macros", *files, silent=True)
    shop.run(shop.folder / "macros")


def codes_survive_without_init(shop: Workshop) -> None:
    design = example("cpu-control.json").variant("bare", "--no-init")
    said = shop.run(
        "yosys", "-p", "proc; opt -nosdff -nodffe; fsm", shop.generate(design, "verilog")
    )
    if "Recoding FSM" in said or "initial" in shop.generate(design, "verilog").read_text():
        raise Failure(said[-2000:])


def encodings(shop: Workshop) -> None:
    """Reset is not the first state, and its code is not zero; each bench starts without a reset."""
    path = shop.folder / "late.kiss"
    path.write_text((EXAMPLES / "ctrl.kiss").read_text().replace(".r idle", ".r write_done"))
    names = ("best", "binary", "gray", "johnson", "one-hot", "output", "partition")
    judge_hdl(
        shop,
        [
            design_of(path).variant(f"{i}{style[0]}", "--encoding", name, "--style", style)
            for i, name in enumerate(names)
            for style in STYLES
        ],
    )


def forms(shop: Workshop) -> None:
    choices = (["--shared"], ["--pos"], ["--minimize"], ["--self-start", "--state-vars", "Q[2:0]"])
    designs = [example("ctrl.kiss").variant(str(i), *options) for i, options in enumerate(choices)]
    gates = (["--form", "nand", "--fan-in", "2"], ["--form", "mux"], ["--active-low", "req,ack"])
    designs += [example("ctrl.kiss").variant(f"g{i}", *options) for i, options in enumerate(gates)]
    designs.append(data("adder.eqn").variant("nor", "--form", "nor"))
    function = example("seven-segment.pla")
    designs.append(function.variant("factored", "--form", "factored"))
    designs += [function.variant("shared", "--shared"), function.variant("pos", "--pos")]
    judge_hdl(shop, [*designs, function.variant("late", *CLOCKINGS[-1])])
    c_compiler(shop, designs)


def alone_in_verilator(shop: Workshop) -> None:
    """Some of its remarks concern only the ports and the name of a sole top module."""
    for design in (data("names.json"), data("own-names.json")):
        verilator(shop, [design])
    for name in ("t", "q", "state", "x", "y1"):
        verilator(shop, [Design(name, EXAMPLES / "detector-0101.kiss", ["--ff", "t"])])


def as_cplusplus(shop: Workshop) -> None:
    machine = data("own-names.json")
    designs = [*styles(machine), machine.variant("tables", "--tables"), data("adder.eqn")]
    files = [shop.generate(design, "c") for design in designs]
    shop.run("c++", "-xc++", "-fsyntax-only", "-Wall", "-Wextra", *files, silent=True)


def long_timer(shop: Workshop) -> None:
    design = data("second.json")
    c_compiler(shop, [design, design.variant("tables", "--tables")], "-O2")
    verilator(shop, [design])
    synthesis(shop, [design], to_gates=True)
    shop.run("ghdl", "-s", *shop.with_benches([design], "vhdl"), silent=True)
    shorter = shop.folder / "shorter.json"
    shorter.write_text(design.source.read_text().replace("50000000", "1024"))
    judge_hdl(shop, [design_of(shorter)])


def illegal_state(shop: Workshop) -> None:
    design = example("ctrl.kiss")
    bench = shop.generate(design, "verilog", bench=True)
    upset = "\\1dut.state = 3'b111; inputs = 0; tick;\n"
    bench.write_text(re.sub(r"(initial begin\n)", upset, bench.read_text()))
    icarus(shop, [design])


def abel_equations(shop: Workshop) -> None:
    """ABEL has no power-up values, so the test of those is left out."""
    designs = [
        example("ctrl.kiss").variant(f"{ff}{i}", "--ff", ff, "--encoding", "one-hot", *options)
        for ff in FLIP_FLOPS
        for i, options in enumerate([(), *CLOCKINGS])
    ]
    designs.append(example("seven-segment.pla"))
    for design in designs:
        path = shop.generate(design, "abel")
        path.with_suffix(".v").write_text(abel.as_verilog(path.read_text()))
        bench = shop.generate(design, "verilog", bench=True)
        bench.write_text(re.sub(r"// at power-up\n.*", "", bench.read_text()))
    icarus(shop, designs)
    abel.as_verilog(shop.generate(data("names.json"), "abel").read_text())


def must_fail(language: str, right: Design, wrong: Design, shop: Workshop) -> None:
    shop.generate(replace(right, name=wrong.name), language, bench=True)
    try:
        SIMULATORS[language](shop, [wrong])
    except Failure as failure:
        if "FAIL: test" in str(failure):
            return
        raise
    raise Failure(f"the {language} bench of {right.name} passes {wrong.name}")


def mutants(shop: Workshop) -> None:
    """tests/codegen/hdl_test.c tries every such change on the plan that the benches follow."""
    changes = (
        ("detector-0101.kiss", r"(1 +d +c +)1", r"\g<1>0"),
        ("detector-0101.kiss", r"(1 +d +)c", r"\g<1>a"),
        ("vending.txt", "five/snack", "ten/snack"),
        ("uart-rx.json", '"after": 160', '"after": 161'),
        ("traffic-light.json", '"to": "ns_go"', '"to": "ew_go"'),
    )
    for i, (name, pattern, replacement) in enumerate(changes):
        path = shop.folder / f"mutant{i}{Path(name).suffix}"
        path.write_text(re.sub(pattern, replacement, (EXAMPLES / name).read_text(), count=1))
        for language in SIMULATORS:
            must_fail(language, example(name), design_of(path), shop)
    right = example("ctrl.kiss")
    for language in ("verilog", "vhdl"):
        must_fail(language, right.variant("a", "--async-reset"), right, shop)


def proofs_can_fail(shop: Workshop) -> None:
    right = example("traffic-light.json")
    path = shop.folder / "slow.json"
    path.write_text(right.source.read_text().replace("45", "46"))
    try:
        prove_alike(shop, [verilog_module(shop, one) for one in (right, design_of(path))], True)
    except Failure as failure:
        if "not proved" in str(failure):
            return
        raise
    raise Failure("two different machines were proved alike")


def tests() -> Iterator[tuple[str, Test]]:
    outputless = HERE.parent / "cli" / "data" / "lattice.txt"
    own = [path for path in sorted((HERE / "data").iterdir()) if path.name != "second.json"]
    for path in [*sorted(EXAMPLES.iterdir()), *own]:
        if path.name in CONTROLLERS + CLOCKLESS:
            continue
        if path.suffix in (".kiss", ".json", ".txt", ".eqn", ".pla"):
            yield f"{path.name} in every language", partial(everywhere, design_of(path))
    for design, option in (
        (example("serial.txt"), "--serial"),
        (example("traffic-light.json"), "--parallel"),
        (design_of(outputless), "--parallel"),
    ):
        yield f"the network of {design.source.name}", partial(network, design, option)
    for design in (example("vending.txt"), data("own-names.json")):
        yield f"resets, enables and registers on {design.source.name}", partial(clocking, design)
    yield "code agrees with simulate", code_agrees_with_simulate
    for test in (
        controllers,
        parameters_keep_their_width,
        reset_follows_parameters,
        wide_ports_as_gates,
        benches_try_real_data,
        defaults_in_illegal_states,
        counter_runs_on,
        macro_names,
        codes_survive_without_init,
        encodings,
        forms,
        alone_in_verilator,
        as_cplusplus,
        long_timer,
        illegal_state,
        abel_equations,
        mutants,
        proofs_can_fail,
    ):
        yield test.__name__.replace("_", " "), test


def passes(fsmtool: str, named: tuple[str, Test]) -> bool:
    with tempfile.TemporaryDirectory() as folder:
        try:
            named[1](Workshop(fsmtool, Path(folder)))
        except Failure as failure:
            print(f"FAILED: {named[0]}\n{failure}", flush=True)
            return False
    return True


def main() -> int:
    fsmtool, words = str(Path(sys.argv[1]).resolve()), sys.argv[2:] or [""]
    chosen = [test for test in tests() if any(word in test[0] for word in words)]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(partial(passes, fsmtool), chosen))
    print(f"{results.count(True)} passed, {results.count(False)} failed")
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
