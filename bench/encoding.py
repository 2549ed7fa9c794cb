"""`fsmtool equations --shared` with each flip-flop, beside nova, on a folder of KISS2 machines.

Each circuit is checked with `fsmtool equiv --as-given`. The status is 1 if one is wrong.
"""
import json
import os
import random
import re
import shlex
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Optional, Sequence

import harness
from harness import Command

FLIP_FLOPS = ("d", "t", "jk", "sr")
NOVA_MODES = ("ig", "ih", "ioh")
SECONDS = 60
MACHINE = Path("machine.kiss2")


@dataclass(frozen=True)
class Result:
    terms: Optional[int]
    seconds: float


def shuffled(text: str, rng: random.Random) -> str:
    """The same machine with other names for its states and its rows in another order."""
    lines = [line.split() for line in text.splitlines() if line.strip()]
    rows = [words for words in lines if words[0][0] in "01-"]
    states = sorted({name for row in rows for name in row[1:3]} - {"*", "-", "ANY"})
    names = {old: f"q{new}" for old, new in zip(states, rng.sample(range(9999), len(states)))}
    resets = [words[1] for words in lines if words[0] == ".r"] + [row[1] for row in rows]
    reset = next(names[name] for name in resets if name in names)
    rng.shuffle(rows)
    header = f".i {len(rows[0][0])}\n.o {len(rows[0][3])}\n.r {reset}\n"
    return header + "".join(
        f"{on} {names.get(now, now)} {names.get(to, to)} {output}\n" for on, now, to, output in rows
    )


def run_fsmtool(program: str, flip_flop: str, checker: Sequence[str]) -> Result:
    words = [program, "equations", str(MACHINE), "--shared", "--ff", flip_flop, "--stats", "stats"]
    run = harness.run_once(Command(words, Path("circuit.eqn"), SECONDS))
    check = Command([*checker, str(MACHINE), "circuit.eqn", "--as-given"], Path("answer"), 600)
    if not run.succeeded or not harness.run_once(check).succeeded:
        sys.exit(f"{' '.join(words)} failed, or gave a wrong circuit")
    return Result(json.loads(Path("stats").read_text())["terms"], run.seconds)


def run_nova(nova: str) -> Result:
    """The fewest terms of its three modes, and the time of all."""
    counts, seconds = [], 0.0
    for mode in NOVA_MODES:
        log = Path("nova.log")
        seconds += harness.run_once(
            Command([nova, "-e", mode, "-r", str(MACHINE)], log, SECONDS)
        ).seconds
        counts += re.findall(r"terms of encoded cover = (\d+)", log.read_text(errors="replace"))
    return Result(min(map(int, counts), default=None), seconds)


def report(names: Sequence[str], columns: dict[str, list[Result]]) -> None:
    rows: list[list[object]] = [
        [name, *(results[i].terms or "-" for results in columns.values())]
        for i, name in enumerate(names)
    ]
    seconds = [[result.seconds for result in results] for results in columns.values()]
    rows.append(["total", *(sum(r.terms or 0 for r in results) for results in columns.values())])
    rows.append(["seconds", *(f"{sum(column):.1f}" for column in seconds)])
    rows.append(["most seconds", *(f"{max(column):.1f}" for column in seconds)])
    harness.print_table(["terms", *columns], rows)


def main() -> None:
    parser = harness.argument_parser(__doc__)
    parser.add_argument("--ff", action="append", choices=FLIP_FLOPS, help="only this flip-flop")
    parser.add_argument("--shuffle", type=int, metavar="SEED", help="rename states, shuffle rows")
    parser.add_argument("--alone", action="store_true", help="run no peer")
    parser.add_argument("--checker", help="a command that takes a machine, a circuit, --as-given")
    options = parser.parse_args()
    program = str(Path(options.fsmtool).resolve())
    checker = shlex.split(options.checker or "") or [program, "equiv"]
    peers = {} if options.alone else harness.find_peers(["nova", "espresso"])  # nova calls espresso
    files = harness.find_files(options.corpus.resolve(), "mcnc", "*.kiss*")
    print(harness.describe_machine(), end="\n\n")
    columns: dict[str, list[Result]] = {}
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for path in files:
            text, rng = path.read_text(), random.Random(options.shuffle)
            MACHINE.write_text(text if options.shuffle is None else shuffled(text, rng))
            for flip_flop in options.ff or FLIP_FLOPS:
                result = run_fsmtool(program, flip_flop, checker)
                columns.setdefault(flip_flop.upper(), []).append(result)
            if len(peers) == 2:
                columns.setdefault("nova, D", []).append(run_nova(peers["nova"]))
    report([path.stem for path in files], columns)


if __name__ == "__main__":
    main()
