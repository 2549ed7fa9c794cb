"""`fsmtool minimize` beside MeMin, and `fsmtool equations`, on folders of KISS2 machines.

Every result is checked with `fsmtool equiv`. The status is 1 if one is wrong.
"""
import json
import os
import re
import sys
import tempfile
from pathlib import Path
from typing import Any, Optional, Sequence

import harness
from harness import Command, Run

SECONDS = 120


def measure(
    words: Sequence[str], machine: Path, peer: Optional[str] = None
) -> tuple[list[Run], Any]:
    """Runs in the current folder, since MeMin writes result.kiss there."""
    commands = [Command([*words, str(machine), "--stats", "stats.json"], Path("result"), SECONDS)]
    if peer:
        commands.append(Command([peer, str(machine)], Path("peer.log"), SECONDS))
    runs = harness.side_by_side(commands)
    check = Command([words[0], "equiv", str(machine), "result"], Path("answer"), SECONDS)
    if not runs[0].succeeded or not harness.run_once(check).succeeded:
        sys.exit(f"{' '.join(words)} {machine} failed, or gave a wrong result")
    return runs, json.loads(Path("stats.json").read_text())


def measure_minimization(program: str, files: Sequence[Path], peer: Optional[str]) -> None:
    states, seconds, proved = [0, 0], [0.0, 0.0], 0
    for path in files:
        runs, stats = measure([program, "minimize"], path, peer)
        states[0] += stats["states"]
        proved += stats["proved"]
        if peer and runs[1].succeeded:
            states[1] += int(re.findall(r"\.s (\d+)", Path("result.kiss").read_text())[0])
        for i, run in enumerate(runs):
            seconds[i] += run.seconds
    rows = [("fsmtool", states[0], proved, f"{seconds[0]:.2f}")]
    rows += [("MeMin", states[1], len(files), f"{seconds[1]:.2f}")] if peer else []
    harness.print_table([f"{len(files)} machines", "states left", "proved", "seconds"], rows)


def measure_equations(program: str, files: Sequence[Path]) -> None:
    rows = []
    for flip_flop in ("d", "t", "jk", "sr"):
        results = [measure([program, "equations", "--shared", "--ff", flip_flop], p) for p in files]
        terms = sum(stats["terms"] for _, stats in results)
        proved = sum(stats["proved"] for _, stats in results)
        seconds = sum(runs[0].seconds for runs, _ in results)
        rows.append((flip_flop.upper(), terms, proved, f"{seconds:.1f}"))
    harness.print_table([f"{len(files)} machines, --shared", "terms", "proved", "seconds"], rows)


def main() -> None:
    options = harness.argument_parser(__doc__).parse_args()
    program, corpus = str(Path(options.fsmtool).resolve()), options.corpus.resolve()
    peer = harness.find_peers(["MeMin"]).get("MeMin")
    controllers = harness.find_files(corpus, "mcnc", "*.kiss*")
    open_machines = (
        harness.find_files(corpus, "ism", "*.kiss*") if (corpus / "ism").is_dir() else []
    )
    print(harness.describe_machine(), end="\n\n")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        measure_minimization(program, controllers + open_machines, peer)
        measure_equations(program, controllers)


if __name__ == "__main__":
    main()
