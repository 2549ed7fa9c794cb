"""`fsmtool decompose` on a folder of KISS2 machines, and on products and cascades that it builds.

Every decomposition is checked with `fsmtool equiv`. The status is 1 if one is wrong, or costs more
than the machine was built with.
"""
import itertools
import json
import math
import random
import sys
import tempfile
from pathlib import Path
from typing import Any, Sequence

import harness
from harness import Command, Run

SIZES = [(25, 40), (2, 500), (500, 2), (8, 125), (31, 32), (10, 10, 10), (4, 16, 16)]
SECONDS = 120


def build(sizes: Sequence[int], cascade: bool, input_bits: int, rng: random.Random) -> str:
    """Every combination of states, reachable or not, with names and rows shuffled."""
    states = list(itertools.product(*map(range, sizes)))
    names = dict(zip(states, rng.sample(range(len(states)), len(states))))
    tables: dict[object, int] = {}
    rows = []
    for state, value in itertools.product(states, range(2**input_bits)):
        following = tuple(
            tables.setdefault(
                (i, value, state[: i + 1] if cascade else state[i]), rng.randrange(size)
            )
            for i, size in enumerate(sizes)
        )
        on = f"{value:0{input_bits}b}"
        rows.append(f"{on} s{names[state]} s{names[following]} {rng.randrange(4):02b}\n")
    rng.shuffle(rows)
    return "".join(rows)


def decompose(program: str, machine: Path, flags: list[str], work: Path) -> tuple[Run, Any]:
    network, stats = work / "network.json", work / "stats.json"
    words = [program, "decompose", str(machine), "--to", "json", "--stats", str(stats), *flags]
    run = harness.run_once(Command(words, network, SECONDS))
    check = Command([program, "equiv", str(machine), str(network)], work / "answer", SECONDS)
    if run.status not in (0, 1) or (run.succeeded and not harness.run_once(check).succeeded):
        sys.exit(f"{' '.join(words)} failed, or gave a wrong network")
    return run, json.loads(stats.read_text())


def measure_built(program: str, seeds: int, work: Path) -> bool:
    rows = []
    kinds: list[tuple[str, list[str]]] = [
        ("product", []),
        ("product", ["--parallel"]),
        ("cascade", []),
    ]
    for sizes, (kind, flags) in itertools.product(SIZES, kinds):
        built = (sum(math.ceil(math.log2(size)) for size in sizes), sum(sizes))
        runs, costs = [], []
        for seed, input_bits in itertools.product(range(seeds), (1, 2)):
            machine = work / "built.kiss"
            machine.write_text(build(sizes, kind == "cascade", input_bits, random.Random(seed)))
            run, stats = decompose(program, machine, flags, work)
            runs.append(run)
            costs.append((stats["flip_flops"], stats["states"]) if run.succeeded else (99, 0))
        name = " ".join([kind, " x ".join(map(str, sizes)), *flags])
        seconds, megabytes = max(r.seconds for r in runs), max(r.megabytes for r in runs)
        as_good = f"{sum(cost <= built for cost in costs)} of {len(costs)}"
        rows.append((name, built, max(costs), as_good, f"{seconds:.1f}", f"{megabytes:.0f}"))
    harness.print_table(["machine", "built", "worst found", "as good", "most s", "most MB"], rows)
    return all(row[2] <= row[1] for row in rows)


def measure_corpus(program: str, files: Sequence[Path], work: Path) -> None:
    rows = []
    for flags in map(str.split, ("", "--parallel", "--split")):
        results = [decompose(program, path, flags, work) for path in files]
        found = [stats for run, stats in results if run.succeeded]
        free = sum(s["flip_flops"] == math.ceil(math.log2(s["input_states"])) for s in found)
        proved = sum(stats["proved"] for run, stats in results if not run.succeeded)
        slowest = f"{max(run.seconds for run, _ in results):.1f}"
        rows.append((" ".join(flags) or "default", len(found), free, proved, slowest))
    headings = ["options", "decompose", "with no extra flip-flop", "proved not to", "most s"]
    harness.print_table([f"of {len(files)}: {headings[0]}", *headings[1:]], rows)


def main() -> int:
    parser = harness.argument_parser(__doc__)
    parser.add_argument("--seeds", type=int, default=2, help="machines of each kind and width")
    options = parser.parse_args()
    print(harness.describe_machine(), end="\n\n")
    with tempfile.TemporaryDirectory() as folder:
        files = harness.find_files(options.corpus, "mcnc", "*.kiss*")
        measure_corpus(options.fsmtool, files, Path(folder))
        return 0 if measure_built(options.fsmtool, options.seeds, Path(folder)) else 1


if __name__ == "__main__":
    sys.exit(main())
