"""`fsmtool logic` beside espresso on a folder of PLA files, at each effort.

Every cover is checked, the peer's too. The status is 1 if fsmtool fails or gives a wrong cover.
"""

import argparse
import csv
import json
import random
import re
import shlex
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Optional, Sequence

import harness
from harness import Command, Run

EFFORTS = ("fast", "default", "exact")
PEER_MODES: dict[str, list[list[str]]] = {
    "fast": [[]],
    "default": [[], ["-estrong"]],
    "exact": [["-Dexact"]],
}
# Shorter runs of the peer say more about starting a process than about minimizing.
LEAST_PEER_SECONDS = {"fast": 0.03, "default": 0.03, "exact": 0.2}
CHECK_SECONDS = 600


@dataclass(frozen=True)
class Answer:
    run: Run
    terms: Optional[int]  # None without a result
    literals: int
    wrong: bool


@dataclass(frozen=True)
class Case:
    name: str
    ours: Answer
    lower_bound: int
    peers: Sequence[Answer]  # one for each mode

    @property
    def proved(self) -> bool:
        return self.lower_bound == self.ours.terms

    @property
    def best_of_peers(self) -> Optional[int]:
        sizes = [peer.terms for peer in self.peers if peer.terms is not None and not peer.wrong]
        return min(sizes, default=None)


def read_rows(path: Path) -> tuple[int, int, list[str]]:
    """The numbers of inputs and outputs of a binary PLA, and its rows without blanks."""
    sizes, characters = {}, []
    for line in path.read_text().splitlines():
        words = line.split("#")[0].replace("|", " ").split()
        if words and words[0] in (".i", ".o"):
            sizes[words[0]] = int(words[1])
        elif words and sizes and not words[0].startswith("."):
            characters += words
    stream, width = "".join(characters), sizes[".i"] + sizes[".o"]
    return sizes[".i"], sizes[".o"], re.findall(f".{{{width}}}", stream)


def shuffled(path: Path, seed: int) -> str:
    """The function with its rows and columns in another order, and half its inputs inverted."""
    inputs, outputs, rows = read_rows(path)
    chance = random.Random(seed)
    chance.shuffle(rows)
    invert = str.maketrans("01", "10")
    left = [
        (i, invert if chance.random() < 0.5 else {}) for i in chance.sample(range(inputs), inputs)
    ]
    right = chance.sample(range(inputs, inputs + outputs), outputs)
    lines = [f".i {inputs}", f".o {outputs}"]
    lines += [line for line in path.read_text().splitlines() if line.startswith(".type")]
    for row in rows:
        term = "".join(row[i].translate(table) for i, table in left)
        lines.append(term + " " + "".join(row[i] for i in right))
    return "\n".join(lines) + "\n"


class Bench:
    def __init__(self, options: argparse.Namespace, folder: Path) -> None:
        self.options = options
        self.folder = folder
        self.espresso = None if options.alone else harness.find_peers(["espresso"]).get("espresso")
        self.checker = shlex.split(options.checker or "") or [options.fsmtool, "equiv"]

    def judge(self, file: Path, command: Command, run: Run) -> Answer:
        if not run.succeeded:
            return Answer(run, None, 0, False)
        words = [*self.checker, str(file), str(command.output)]
        verdict = harness.run_once(Command(words, self.folder / "verdict", CHECK_SECONDS))
        inputs, _, rows = read_rows(command.output)
        literals = sum(inputs - row[:inputs].count("-") for row in rows)
        return Answer(run, len(rows), literals, not verdict.succeeded)

    def measure(self, original: Path, effort: str) -> Case:
        options, file, stats = self.options, original, self.folder / "stats.json"
        if options.shuffle is not None:
            file = self.folder / "shuffled.pla"
            file.write_text(shuffled(original, options.shuffle))
        words = [options.fsmtool, "logic", str(file), "-q", "--jobs", "1", "--stats", str(stats)]
        words += {
            "fast": ["--fast"],
            "exact": ["--exact", "--time-limit", str(options.time_limit)],
        }.get(effort, [])
        commands = [Command(words, self.folder / "ours.pla", 2 * options.time_limit + 60)]
        for i, mode in enumerate(PEER_MODES[effort] if self.espresso else []):
            peer = [str(self.espresso), *mode, str(file)]
            commands.append(Command(peer, self.folder / f"peer{i}.pla", options.peer_limit))
        ours, *peers = (
            self.judge(file, *pair) for pair in zip(commands, harness.side_by_side(commands))
        )
        bound = json.loads(stats.read_text())["lower_bound"] if ours.run.succeeded else 0
        return Case(original.stem, ours, bound, peers)


def cells(answer: Answer) -> list[str]:
    terms = "-" if answer.terms is None else f"{answer.terms}{' wrong' * answer.wrong}"
    return [terms, f"{answer.run.seconds:.4f}"]


def print_cases(effort: str, cases: Sequence[Case]) -> None:
    headings = ["file", "terms", "seconds", "bound", "MB"]
    for mode in PEER_MODES[effort][: len(cases[0].peers)]:
        headings += [" ".join(["espresso", *mode]), "seconds"]
    rows = [
        [case.name, *cells(case.ours), case.lower_bound, round(case.ours.run.megabytes)]
        + [cell for peer in case.peers for cell in cells(peer)]
        for case in cases
    ]
    harness.print_table(headings, rows)


def names(cases: Sequence[Case]) -> str:
    return " ".join(case.name for case in cases) or "none"


def summarize_own(cases: Sequence[Case], minima: dict[str, int]) -> None:
    unproved = [case for case in cases if not case.proved]
    print(f"proved: {len(cases) - len(unproved)} of {len(cases)}", end="")
    print(f"; not {names(unproved)}" if 0 < len(unproved) < 20 else "")
    known = [case for case in cases if case.name in minima]
    missed = [case for case in known if case.ours.terms != minima[case.name]]
    if known:
        print(f"at the known minimum: {len(known) - len(missed)} of {len(known)}", end="")
        print(f"; not {names(missed)}" if 0 < len(missed) < 20 else "")
    print(f"terms in all: {sum(case.ours.terms or 0 for case in cases)}")
    print(f"seconds in all: {sum(case.ours.run.seconds for case in cases):.2f}")
    print(f"most memory: {max(case.ours.run.megabytes for case in cases):.0f} MB")


def summarize_against_peer(effort: str, cases: Sequence[Case]) -> None:
    both = [case for case in cases if case.peers[0].terms is not None]
    sides = ([case.ours for case in both], [case.peers[0] for case in both])
    print(f"on the {len(both)} files that espresso finishes, fsmtool against espresso:")
    print("  terms:", *(sum(answer.terms or 0 for answer in side) for side in sides))
    print("  literals:", *(sum(answer.literals for answer in side) for side in sides))
    print("  seconds:", *(f"{sum(answer.run.seconds for answer in side):.2f}" for side in sides))
    least = LEAST_PEER_SECONDS[effort]
    timed = [case for case in both if case.peers[0].run.seconds >= least]
    ratios = [case.peers[0].run.seconds / case.ours.run.seconds for case in timed]
    if ratios:
        print(f"  times faster, on the {len(timed)} where it needs {least} s or more:", end=" ")
        print(f"geometric mean {harness.geometric_mean(ratios):.2f}, least {min(ratios):.2f}")
    larger = [
        case for case in cases if (case.ours.terms or 0) > (case.best_of_peers or sys.maxsize)
    ]
    print(f"  more terms than its best: {names(larger)}")
    print(f"  its cover is wrong: {names([c for c in cases if any(p.wrong for p in c.peers)])}")


def read_minima(path: Optional[Path]) -> dict[str, int]:
    rows = csv.DictReader(path.read_text().splitlines() if path else [], delimiter="\t")
    return {Path(row["file"]).stem: int(row["minimum"]) for row in rows if row["minimum"].isdigit()}


def read_options() -> argparse.Namespace:
    parser = harness.argument_parser(__doc__)
    parser.add_argument("--effort", action="append", choices=EFFORTS, help="only this (repeatable)")
    parser.add_argument("--time-limit", type=float, default=60, help="of fsmtool --exact")
    parser.add_argument("--peer-limit", type=float, default=20, help="seconds for each peer's run")
    parser.add_argument("--alone", action="store_true", help="run no peer")
    parser.add_argument("--minima", type=Path, help="a TSV table with columns file and minimum")
    parser.add_argument("--checker", help="a command that takes a PLA and its cover")
    parser.add_argument("--shuffle", type=int, metavar="SEED", help="rearrange each file first")
    return parser.parse_args()


def main() -> int:
    options = read_options()
    files = harness.find_files(options.corpus, "pla", "*.pla")
    minima = read_minima(options.minima)
    print(harness.describe_machine())
    failures: list[Case] = []
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(options, Path(folder))
        for effort in options.effort or EFFORTS:
            print(f"\n## {effort}\n", flush=True)
            cases = [bench.measure(file, effort) for file in files]
            print_cases(effort, cases)
            summarize_own(cases, minima)
            if bench.espresso:
                summarize_against_peer(effort, cases)
            failures += [case for case in cases if case.ours.wrong or case.ours.terms is None]
    print(f"\nfsmtool failed or was wrong on: {names(failures)}")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
