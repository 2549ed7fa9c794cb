"""Complete test suites: their lengths beside the S-method's, mutants, and a large machine."""
import json
import random
import sys
import tempfile
from pathlib import Path

import harness

# Inputs and resets, as FSMlib publishes them.
S_METHOD = {
    "Mealy_R10_0VFLT": (97, 12),
    "Mealy_R14_cvs": (1514, 114),
    "Mealy_R20_08i2n": (265, 24),
    "Mealy_R30_5xfJZ": (372, 27),
    "Mealy_R40_2xv51": (606, 39),
    "Mealy_R50_4toMB": (736, 44),
    "Mealy_R60_7YTZQ": (793, 48),
}
MUTANTS = 3000
TARGET = 10  # seconds for 1,000 states

Table = dict[tuple[str, str], tuple[str, str]]


def read_table(path: Path) -> tuple[Table, str]:
    lines = [line.split() for line in path.read_text().splitlines()]
    reset = next(words[1] for words in lines if words[:1] == [".r"])
    return {(w[1], w[0]): (w[2], w[3]) for w in lines if len(w) == 4}, reset


def passes(spec: Table, mutant: Table, reset: str, tests: list[list[str]]) -> bool:
    for test in tests:
        due = state = reset
        for value in test:
            (due, wanted), (state, given) = spec[due, value], mutant[state, value]
            if wanted != given:
                return False
    return True


def is_equivalent(spec: Table, mutant: Table, reset: str) -> bool:
    values = {value for _, value in spec}
    seen, pending = {(reset, reset)}, [(reset, reset)]
    while pending:
        due, state = pending.pop()
        for value in values:
            wanted, given = spec[due, value], mutant[state, value]
            if wanted[1] != given[1]:
                return False
            if (wanted[0], given[0]) not in seen:
                seen.add((wanted[0], given[0]))
                pending.append((wanted[0], given[0]))
    return True


def survivors(path: Path, tests: list[list[str]]) -> int:
    """Faulty mutants that pass. Each has one to three entries changed."""
    spec, reset = read_table(path)
    entries, chance, count = sorted(spec), random.Random(1), 0
    for trial in range(MUTANTS):
        mutant = dict(spec)
        for entry in chance.sample(entries, 1 + trial % 3):
            output = spec[chance.choice(entries) if chance.random() < 0.1 else entry][1]
            mutant[entry] = chance.choice(entries)[0], output
        count += passes(spec, mutant, reset, tests) and not is_equivalent(spec, mutant, reset)
    return count


def find_suite(fsmtool: str, path: Path, folder: Path) -> tuple[list[list[str]], harness.Run]:
    words = [fsmtool, "sequences", str(path), "--kind=tests", "--to=json", "-q"]
    run = harness.run_once(harness.Command(words, folder / "suite.json", 60))
    if not run.succeeded:
        sys.exit(f"{path} got no suite")
    return json.loads((folder / "suite.json").read_text())["tests"], run


def write_large(path: Path, bits: int) -> None:
    """A ring on one input keeps all states within reach."""
    chance = random.Random(bits)
    with path.open("w") as file:
        for state in range(1000):
            for value in range(1 << bits):
                to = chance.randrange(1000) if value else (state + 1) % 1000
                print(f"{value:0{bits}b} s{state} s{to} {chance.randrange(2)}", file=file)


def main() -> int:
    options = harness.argument_parser(__doc__).parse_args()
    print(harness.describe_machine(), end="\n\n")
    rows, totals, slowest = [], [0] * 5, 0.0
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for path in harness.find_files(options.corpus, "conformance", "*.kiss"):
            if path.stem in S_METHOD:
                tests, run = find_suite(options.fsmtool, path, folder)
                figures = [sum(map(len, tests)), len(tests), *S_METHOD[path.stem]]
                figures.append(survivors(path, tests))
                totals = [a + b for a, b in zip(totals, figures)]
                rows.append([path.stem, *figures, f"{run.cpu_seconds:.2f}"])
        rows.append(["total", *totals, ""])
        for bits in (1, 2, 4):
            write_large(folder / "large.kiss", bits)
            tests, run = find_suite(options.fsmtool, folder / "large.kiss", folder)
            slowest = max(slowest, run.cpu_seconds)
            title = f"1,000 states, {1 << bits} inputs"
            rows.append([title, sum(map(len, tests)), len(tests), *"---", f"{run.cpu_seconds:.2f}"])
    headings = ["machine", "inputs", "resets", "S-method", "its resets", "survivors", "CPU, s"]
    harness.print_table(headings, rows)
    return int(totals[0] > totals[2] or totals[4] > 0 or slowest > TARGET)


if __name__ == "__main__":
    sys.exit(main())
