"""Schematics against Logisim and against a model: run_schematics.py PROGRAM

Logisim runs random drawings, which the program must simulate alike; and it runs what the program
writes for random machines, which must do what their tables say. The test case of a circuit for
Digital is run on the table. Logisim-evolution and Digital are in no distribution, so what they gave
for each kind of part is on record.
"""
import json
import re
import subprocess
import sys
import tempfile
import xml.etree.ElementTree as ET
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from random import Random

from logisim import JAR, run_in_logisim
from random_drawings import INPUTS, random_project

PROGRAM = str(Path(sys.argv[1]).resolve())
HERE = Path(__file__).resolve().parent
RECORDED = [row for row in (HERE / "recorded.tsv").read_text().splitlines() if row[0] != "#"]
DRAWINGS, CLOCKS = 6, 120
OPTIONS = [
    "",
    "--ff jk --async-reset",
    "--ff t --enable --reset-low",
    "--ff sr --async-reset --reset-low",
    "--ff sr --enable --form nor",
    "--ff t --async-reset --registered",
    "--ff jk --form nand --fan-in 2",
    "--encoding one-hot --shared --registered --enable",
    "--form mux",
    "--form factored",
]


def fsmtool(*words: object) -> str:
    done = subprocess.run([PROGRAM, *map(str, words)], capture_output=True, text=True, timeout=120)
    assert done.returncode == 0, done.stderr
    return done.stdout


def simulated(path: Path, inputs: str) -> list[str]:
    run = json.loads(fsmtool("simulate", path, "--input", inputs, "--to", "json"))
    return list(run["outputs"])


def check_drawing(folder: Path, seed: int) -> None:
    path = folder / "drawing.circ"
    random_project(seed).write(path)
    random = Random(seed)
    steps = [{name: random.getrandbits(1) for name in INPUTS} for _ in range(CLOCKS)]
    inputs = ",".join("".join(map(str, step.values())) for step in steps)
    assert simulated(path, inputs) == run_in_logisim(path, steps)


def check_recorded(folder: Path, row: int) -> None:
    name, inputs, outputs = RECORDED[row].split("\t")
    assert simulated(HERE.parent / "fuzz" / "cases" / name, inputs) == outputs.split(","), name


@dataclass
class Table:
    """A machine from go and n[2:0] to q[1:0] and z, as its options clock it."""

    rows: list[list[tuple[int, str]]]
    options: str
    state: int = 0
    held: str = "000"

    def step(self, ports: dict[str, int], is_clocked: bool) -> tuple[str, str]:
        """The outputs before and after the clock. A - stands for any value."""
        resets = ports["rst_n"] == 0 if "--reset-low" in self.options else ports["rst"] == 1
        column = ports["go"] << 3 | ports["n"]
        following, outputs = self.rows[self.state][column]
        is_late = "--registered" in self.options
        before = self.held if is_late else outputs
        if is_clocked and resets:
            self.state, self.held = 0, "---"
        elif is_clocked and ports.get("en", 1):
            self.state, self.held = following, outputs
        after = self.held if is_late else self.rows[self.state][column][1]
        return "---" if resets else before, after


def write_random_table(path: Path, random: Random, options: str) -> Table:
    count = random.randint(3, 6)
    rows = []
    for state in range(count):
        kinds = [(random.randrange(count), f"{random.getrandbits(3):03b}") for _ in range(3)]
        kinds.append(((state + 1) % count, "101"))
        rows.append([kinds[3]] + [random.choice(kinds) for _ in range(15)])
    lines = [".i 4", ".o 3", ".ilb go n[2] n[1] n[0]", ".ob q[1] q[0] z", ".r s0"]
    for state, row in enumerate(rows):
        lines += [f"{x:04b} s{state} s{to} {outputs}" for x, (to, outputs) in enumerate(row)]
    path.write_text("\n".join(lines) + "\n")
    return Table(rows, options)


def fits(pattern: str, bits: str) -> bool:
    return re.fullmatch(pattern.replace("-", "[01]"), bits) is not None


def check_logisim_machine(folder: Path, seed: int) -> None:
    random = Random(seed)
    table = write_random_table(folder / "m.kiss", random, OPTIONS[seed])
    fsmtool("codegen", folder / "m.kiss", *table.options.split(), "-o", folder / "m.circ")
    steps = []
    for clock in range(CLOCKS):
        resets = int(clock == 0 or random.random() < 0.05)
        step = {"rst": resets, "rst_n": 1 - resets, "go": random.getrandbits(1)}
        step["en"] = int("--enable" not in table.options or random.random() < 0.8)
        steps.append({**step, "n": random.getrandbits(3)})
    for step, outputs in zip(steps, run_in_logisim(folder / "m.circ", steps)):
        assert fits(table.step(step, True)[0], outputs), step
    if not re.search("--enable|--registered", table.options):
        fsmtool("equiv", folder / "m.kiss", folder / "m.circ")


def check_digital_machine(folder: Path, seed: int) -> None:
    table = write_random_table(folder / "m.kiss", Random(seed), OPTIONS[seed])
    fsmtool("codegen", folder / "m.kiss", *table.options.split(), "-o", folder / "m.dig")
    script = ET.parse(folder / "m.dig").findtext(".//dataString", "")
    loop = re.compile(r"loop\(n,(\d+)\)\n(.*?)end loop\n", re.DOTALL)
    script = loop.sub(lambda found: found[2] * int(found[1]), script)
    heading, *rows = [line.split() for line in script.splitlines() if line and line[0] != "#"]
    compared = set()
    for row in rows:
        cells = dict(zip(heading, row, strict=True))
        ports = {name: int(cell, 0) for name, cell in cells.items() if cell not in "CX"}
        state = table.state
        outputs = table.step(ports, cells["clk"] == "C")[1]
        if cells["z"] != "X":
            assert outputs == cells["q"].removeprefix("0b") + cells["z"], row
            compared.add(state)
    assert len(compared) == len(table.rows)
    if not re.search("--enable|--registered", table.options):
        fsmtool("equiv", folder / "m.kiss", folder / "m.dig")


def check_function(folder: Path, seed: int) -> None:
    """A parity of many inputs, and a sum of more products than a gate of Logisim has inputs."""
    names = "abcdefg"
    points = [x for x in range(128) if x.bit_count() % 2]
    products = [
        " & ".join("!" * (1 - (x >> i & 1)) + n for i, n in enumerate(names)) for x in points
    ]
    lines = [f"p = {' ^ '.join(names)}", f"s = {' | '.join(products)}", "one = 1", "same = a"]
    (folder / "f.eqn").write_text("\n".join(lines) + "\n")
    fsmtool("codegen", folder / "f.eqn", "-o", folder / "f.circ")
    steps = [{name: x >> i & 1 for i, name in enumerate(names)} for x in range(128)]
    due = [f"{x.bit_count() % 2}" * 2 + f"1{x & 1}" for x in range(128)]
    assert run_in_logisim(folder / "f.circ", steps) == due, seed


Check = Callable[[Path, int], None]


def failure_of(case: tuple[Check, int]) -> str:
    check, seed = case
    with tempfile.TemporaryDirectory() as folder:
        try:
            check(Path(folder), seed)
        except (AssertionError, subprocess.SubprocessError, KeyError) as error:
            return f"{check.__name__}, seed {seed}: {error!r}\n"
    return ""


def main() -> int:
    if not JAR.exists():
        sys.exit("Logisim is missing; ./bootstrap test installs it")
    cases: list[tuple[Check, int]] = [(check_function, 0)]
    cases += [(check_drawing, seed) for seed in range(DRAWINGS)]
    cases += [(check_recorded, row) for row in range(len(RECORDED))]
    for check in (check_logisim_machine, check_digital_machine):
        cases += [(check, seed) for seed in range(len(OPTIONS))]
    with ThreadPoolExecutor(2) as pool:
        failures = [failure for failure in pool.map(failure_of, cases) if failure]
    print(f"{''.join(failures)}schematics: {len(cases) - len(failures)} of {len(cases)} passed")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
