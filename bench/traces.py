"""`fsmtool minimize` on samples of labelled strings, in the Abbadingo format.

Each result is read back from KISS2 and run on every string of its sample, by code that shares
nothing with fsmtool. The status is 1 if it gives one a wrong label, or is larger than --peer says.
"""
import csv
import json
import sys
import tempfile
from pathlib import Path

import harness
from harness import Command

PATIENCE = 300  # seconds


def fits(sample: Path, result: Path) -> bool:
    """The symbols 0 and 1 are the values of one bit, unless the result gives them codes."""
    lines = [line.split() for line in result.read_text().splitlines() if line.strip()]
    reset = next(words[1] for words in lines if words[0] == ".r")
    codes = {words[1]: words[2] for words in lines if words[0] == "#.input_symbol"}
    following: dict[tuple[str, str], str] = {}
    outputs: dict[str, set[str]] = {}
    for on, state, target, output in (words for words in lines if words[0][0] not in ".#"):
        outputs.setdefault(state, set()).add(output)
        for symbol, code in (codes or {"0": "0", "1": "1"}).items():
            if all(bit in ("-", own) for bit, own in zip(on, code)):
                following[state, symbol] = target

    strings = [line.split() for line in sample.read_text().splitlines()[1:] if line.strip()]
    for label, _, *symbols in strings:
        state = reset
        for symbol in symbols:
            state = following.get((state, symbol), "*")
        if label != "-1" and outputs.get(state) != {label}:
            return False
    return True


def read_peer(table: Path) -> dict[tuple[str, int], int]:
    """By name and prefixes, so that a figure is never held against another sample of that name."""
    with open(table) as lines:
        return {
            (Path(row["file"]).name, int(row["prefixes"])): int(row["edsm"])
            for row in csv.DictReader(lines, delimiter="\t")
        }


def main() -> int:
    parser = harness.argument_parser(__doc__)
    parser.add_argument("--peer", type=Path, help="a TSV table with columns file, prefixes, edsm")
    parser.add_argument("--jobs", default="1", help="for fsmtool")
    options = parser.parse_args()
    peer = read_peer(options.peer) if options.peer else {}
    print(harness.describe_machine(), end="\n\n")

    rows, total, is_ahead = [], 0, True
    with tempfile.TemporaryDirectory() as folder:
        result, record = Path(folder) / "result.kiss", Path(folder) / "stats.json"
        for sample in harness.find_files(options.corpus, "traces", "*.txt"):
            words = [options.fsmtool, "minimize", str(sample), "--to", "kiss"]
            words += ["--jobs", options.jobs, "--stats", str(record)]
            run = harness.run_once(Command(words, result, PATIENCE))
            if not run.succeeded or not fits(sample, result):
                sys.exit(f"{' '.join(words)} failed, or gave a wrong result")
            stats = json.loads(record.read_text())
            states, prefixes = stats["states"], stats["input_states"]
            other = peer.get((sample.name, prefixes))
            is_ahead = is_ahead and states <= (other or states)
            total += states
            figures = [f"{run.seconds:.1f}", f"{run.cpu_seconds:.1f}", f"{run.megabytes:.0f}"]
            rows.append(
                [sample.stem, prefixes, stats["lower_bound"], states, other or "-", *figures]
            )
    headings = ["sample", "prefixes", "at least", "states", "EDSM", "seconds", "CPU seconds", "MB"]
    harness.print_table(headings, rows)
    print(f"{total} states in all")
    return 0 if is_ahead else 1


if __name__ == "__main__":
    sys.exit(main())
