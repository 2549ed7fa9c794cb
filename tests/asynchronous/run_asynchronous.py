"""Tests of asynchronous circuits: run_asynchronous.py PROGRAM [COUNT [FIRST_SEED]]

Random flow tables go to equations and back, and run in Icarus Verilog with random gate delays.
Random loops of gates are analyzed, and compared with a search by brute force.
"""
import json
import random
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

from feedback_model import Feedback, Gate, words_of

SLOWEST_GATE = 4
DEEPEST_LOGIC = 16  # in gates, so that a loop is slower than any path
LOOP_DELAY = SLOWEST_GATE * DEEPEST_LOGIC
SETTLING_TIME = 200 * LOOP_DELAY
CHANGES = 60
STYLES = [
    "--ff none",
    "--ff none --minimize",
    "--encoding race-free --ff sr --minimize",
    "--ff none --minimize --form nand --fan-in 3",
    "--encoding race-free --form nor",
    "--encoding race-free --ff sr --shared",
    "--ff none --minimize --shared --pos",
]


def run(command: list[str], text: str = "") -> str:
    done = subprocess.run(command, input=text, capture_output=True, text=True, check=False)
    assert done.returncode == 0, f"{' '.join(command)}\n{text}\n{done.stdout}{done.stderr}"
    return done.stdout


def neighbours(column: str) -> list[str]:
    return [column[:i] + "10"[int(bit)] + column[i + 1 :] for i, bit in enumerate(column)]


@dataclass
class FlowTable:
    columns: list[str]
    rows: list[dict[str, Optional[int]]]
    outputs: dict[tuple[int, str], str]  # of the stable states

    def text(self) -> str:
        lines = ["state  " + "  ".join(self.columns)]
        for own, row in enumerate(self.rows):
            cells = [
                f"(s{own}),{self.outputs[own, column]}"
                if row[column] == own
                else f"s{row[column]}".replace("sNone", "-")
                for column in self.columns
            ]
            lines.append(f"s{own}  " + "  ".join(cells))
        return "\n".join(lines) + "\n"

    def walk(self, chance: random.Random) -> list[tuple[str, str]]:
        """Inputs that change one at a time, from the first row on, each with its output."""
        row, column = 0, next(c for c in self.columns if self.rows[0][c] == 0)
        steps = [(column, self.outputs[row, column])]
        for _ in range(CHANGES):
            moves = [(n, c) for c in neighbours(column) if (n := self.rows[row][c]) is not None]
            row, column = chance.choice(moves or [(row, column)])
            steps.append((column, self.outputs[row, column]))
        return steps


def random_table(chance: random.Random) -> FlowTable:
    """Half are primitive, with dashes wherever several inputs would change."""
    columns = words_of(chance.choice([1, 2, 2, 2, 3]))
    is_primitive = chance.random() < 0.5
    count = chance.randint(len(columns), len(columns) + 5) if is_primitive else chance.randint(2, 7)
    homes = [{columns[row % len(columns)]} for row in range(count)]
    for home in homes if not is_primitive else []:
        home |= {column for column in columns if chance.random() < 0.3}

    rows: list[dict[str, Optional[int]]] = []
    for own, home in enumerate(homes):
        rows.append({column: own if column in home else None for column in columns})
        for column in sorted({c for stable in home for c in neighbours(stable)} - home):
            ends = [row for row in range(count) if column in homes[row]]
            if ends and chance.random() < 0.92:
                rows[own][column] = chance.choice(ends)
    values = words_of(chance.randint(1, 2))
    outputs = {(row, c): chance.choice(values) for row in range(count) for c in sorted(homes[row])}
    return FlowTable(columns, rows, outputs)


def with_gate_delays(name: str, circuit: Feedback, chance: random.Random) -> str:
    """Each gate has a delay of its own. A latch is two NOR gates, and then a loop's delay."""
    lines: list[str] = []

    def wire_of(gate: Gate) -> str:
        if not gate.operands:
            return f"1'b{gate.kind}" if gate.kind in "01" else gate.kind
        operands = ", ".join(wire_of(operand) for operand in gate.operands)
        wire = f"w{len(lines)}"
        lines.append(f"{gate.kind} #{chance.randint(1, SLOWEST_GATE)} ({wire}, {operands});")
        return wire

    wires = {target: wire_of(gate) for target, gate in circuit.gates.items()}
    for state, start in zip(circuit.states, circuit.declared["reset"][0]):
        assert start == "0"
        slow = f"#{chance.randint(LOOP_DELAY, 3 * LOOP_DELAY)}"
        if state in wires:
            lines.append(f"assign {slow} {state} = ~rst & {wires.pop(state)};")
        else:
            sets, resets = wires.pop(f"{state}.S"), wires.pop(f"{state}.R")
            high, low = f"{state}_q", f"{state}_n"
            lines.append(f"nor #{chance.randint(1, SLOWEST_GATE)} ({high}, {resets}, rst, {low});")
            lines.append(f"nor #{chance.randint(1, SLOWEST_GATE)} ({low}, {sets} & ~rst, {high});")
            lines.append(f"assign {slow} {state} = {high};")
    lines += [f"assign {target} = {wire};" for target, wire in wires.items()]
    ports = [f"input {x}" for x in circuit.inputs] + [f"output {z}" for z in circuit.outputs]
    inner = [f"w{i}" for i in range(len(lines))] + circuit.declared.get("wire", [])
    inner += [state + side for state in circuit.states for side in ("", "_q", "_n")]
    body = "\n".join(lines)
    head = f"module {name}({', '.join(ports)}, input rst);"
    return f"{head}\nwire {', '.join(inner)};\n{body}\nendmodule\n"


def bench_for(name: str, steps: list[tuple[str, str]]) -> str:
    """An output must end as the table says, and change no more often than that needs."""
    inputs, outputs = len(steps[0][0]), len(steps[0][1])
    ports = [f"x[{i}]" for i in range(inputs)] + [f"z[{i}]" for i in range(outputs)]
    lines = [
        f"module {name}_bench;",
        f"reg rst = 1; reg [0:{inputs - 1}] x = 'b{steps[0][0]}; wire [0:{outputs - 1}] z;",
        f"reg [0:{outputs - 1}] held = 0, due = 0;",
        f"{name} circuit({', '.join(ports)}, rst);",
        f'always @(z) #0 if ((z ^ due) & held) $display("{name}: a glitch at %0t", $time);',
        f"initial begin #{SETTLING_TIME} rst = 0; #{SETTLING_TIME};",
    ]
    for column, output in steps:
        lines.append(f"due = 'b{output}; held = ~(z ^ due); x = 'b{column}; #{SETTLING_TIME}")
        lines.append(f'if (z !== due) $display("{name}: %b for %b at %0t", z, due, $time);')
    return "\n".join(lines) + f'\n$display("{name}: done"); end\nendmodule\n'


def check_design(program: str, seed: int) -> str:
    """Returns the Verilog that is still to run."""
    chance = random.Random(seed)
    table, style = random_table(chance), STYLES[seed % len(STYLES)].split()
    equations = run([program, "equations", "-q", *style], table.text())
    circuit, told = Feedback(equations), f"seed {seed}:\n{table.text()}\n{equations}"
    assert not list(circuit.static_hazards()), told

    found = json.loads(run([program, "analyze", "-q", "--to", "json"], equations))
    assert not any(race["critical"] for race in found["races"]), told
    assert not found["oscillations"] + found["static_hazards"] + found["forbidden"], told

    steps, state = table.walk(chance), circuit.declared["reset"][0]
    for column, output in steps:
        on_the_way = circuit.reached(column, state)
        assert not any(code in circuit.reached(column, code) for code in on_the_way), told
        (state,) = [code for code in on_the_way | {state} if not circuit.successors(column, code)]
        at = circuit.point(column, state)
        shown = "".join(str(circuit.value(Gate(z), at) // 2) for z in circuit.outputs)
        assert shown == output, told

    code = run([program, "codegen", "-q", *style, "--name", f"code{seed}"], table.text())
    gates = with_gate_delays(f"gates{seed}", circuit, chance)
    return code + gates + bench_for(f"code{seed}", steps) + bench_for(f"gates{seed}", steps)


def simulate(verilog: str, benches: int) -> None:
    with tempfile.TemporaryDirectory() as folder:
        source, compiled = Path(folder, "all.v"), Path(folder, "all")
        source.write_text(verilog, encoding="utf-8")
        run(["iverilog", "-o", str(compiled), str(source)])
        lines = run(["timeout", "60", "vvp", "-n", str(compiled)]).splitlines()
    faults = [line for line in lines if not line.endswith(": done")]
    assert not faults and len(lines) == benches, "\n".join(faults[:20])


def random_loops(chance: random.Random) -> str:
    inputs = ["u", "v"][: chance.randint(1, 2)]
    states = ["p", "q", "r", "s"][: chance.randint(1, 4)]

    def term() -> str:
        names = chance.sample(inputs + states, chance.randint(1, 2))
        return " ".join(name + chance.choice(["", "'"]) for name in names)

    sums = [f"{y} = " + " + ".join(term() for _ in range(chance.randint(1, 3))) for y in states]
    return "\n".join(
        [f"input {' '.join(inputs)}", f"state {' '.join(states)}", "clock none", *sums]
    )


def can_go_round(circuit: Feedback, inputs: str, state: str) -> bool:
    """For ever, so that no variable is left excited without changing."""
    ring = {
        code for code in circuit.reached(inputs, state) if state in circuit.reached(inputs, code)
    }
    return bool(ring) and not any(
        all(code[bit] == state[bit] != circuit.next_state(inputs, code)[bit] for code in ring)
        for bit in range(len(state))
    )


def check_analysis(program: str, seed: int) -> None:
    text = random_loops(random.Random(seed))
    circuit = Feedback(text)
    columns, codes = words_of(len(circuit.inputs)), words_of(len(circuit.states))
    stable = {(y, x) for y in codes for x in columns if circuit.next_state(x, y) == y}
    races, cycles = {}, set()
    for state in {y for y, _ in stable} or {codes[0]}:
        for inputs in columns:
            met = circuit.reached(inputs, state) | {state}
            ends = sorted(code for code in met if (code, inputs) in stable)
            if any(can_go_round(circuit, inputs, code) for code in met):
                cycles.add((state, inputs))
            if any(len(circuit.successors(inputs, code)) > 1 for code in met):
                races[state, inputs] = (len(ends) != 1 or (state, inputs) in cycles, ends)

    found = json.loads(run([program, "analyze", "-q", "--to", "json"], text))
    assert {(s["state"], s["input"]) for s in found["stable"]} == stable, text
    assert {(s["state"], s["input"]) for s in found["oscillations"]} == cycles, text
    assert {(r["state"], r["input"]): (r["critical"], r["ends"]) for r in found["races"]} == races
    assert bool(found["static_hazards"]) == bool(list(circuit.static_hazards())), text


def main(program: str, count: str = "70", first: str = "0") -> None:
    seeds = range(int(first), int(first) + int(count))
    simulate("".join(check_design(program, seed) for seed in seeds), 2 * len(seeds))
    for seed in seeds:
        check_analysis(program, seed)
    print(f"{len(seeds)} flow tables ran rightly, and {len(seeds)} analyses agree with brute force")


if __name__ == "__main__":
    main(*sys.argv[1:])
