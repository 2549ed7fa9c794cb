"""`fsmtool logic --form factored` beside ABC's `fx`, from the same two-level covers.

ABC's `cec` checks each result against its cover. The status is 1 if one fails or differs, or if
fsmtool has more literals in all.
"""

import re
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import harness
from harness import Command
from logic import read_rows

MOST_ROWS = 500
SECONDS = 120


@dataclass(frozen=True)
class Case:
    name: str
    cover: int  # literals, with each output's terms counted apart
    ours: int
    fx_sums: int  # as fx leaves its nodes
    fx_factored: int  # with each node factored
    our_seconds: float
    fx_seconds: float
    equivalent: bool


def as_abc_equations(text: str) -> str:
    """The same network in the syntax of ABC's `read_eqn`, with numbered ports."""
    declared: dict[str, list[str]] = {"input": [], "output": [], "wire": []}
    equations = []
    for line in filter(None, text.splitlines()):
        words = re.findall(r"""(?:"(?:\\.|[^"\\])*"|[^\s()'"])+'?|[()]""", line)
        if words[1:2] == ["="]:
            equations.append((words[0], words[2:]))
        else:
            declared[words[0]] += words[1:]
    names = {name: f"{kind[0]}{i}" for kind in declared for i, name in enumerate(declared[kind])}
    readable = {**names, **{name: f"i{i}" for i, name in enumerate(declared["input"])}}
    lines = [
        f"{order} = {' '.join(f'{kind[0]}{i}' for i in range(len(declared[kind])))};"
        for order, kind in (("INORDER", "input"), ("OUTORDER", "output"))
    ]
    for target, words in equations:
        body = " ".join(
            "!" + readable[word[:-1]] if word.endswith("'") else readable.get(word, word)
            for word in words
        )
        lines.append(f"{names[target]} = " + re.sub(r"(?<=[\w)]) (?=[\w(!])", "*", body) + ";")
    return "\n".join(lines) + "\n"


def count_literals(abc_equations: str) -> int:
    bodies = [line.partition("=")[2] for line in abc_equations.splitlines()[2:]]
    return sum(len(re.findall(r"[iow]\d+", body)) for body in bodies)


def ask_abc(abc: str, script: str, folder: Path) -> tuple[str, float]:
    log = folder / "abc.log"
    run = harness.run_once(Command([abc, "-c", script], log, SECONDS))
    return log.read_text(), run.seconds


def measure(path: Path, logic: list[str], abc: str, folder: Path) -> Case:
    cover, result, network = folder / "cover.pla", folder / "result.eqn", folder / "network.eqn"
    minimize = [*logic, str(path)]
    if not harness.run_once(Command(minimize, cover, SECONDS)).succeeded:
        sys.exit(f"fsmtool cannot minimize {path}")
    inputs, _, rows = read_rows(cover)
    literals = sum((inputs - row[:inputs].count("-")) * row[inputs:].count("1") for row in rows)

    run = harness.run_once(Command([*minimize, "--form", "factored"], result, SECONDS))
    if not run.succeeded:
        sys.exit(f"fsmtool cannot factor {path}")
    equations = as_abc_equations(result.read_text())
    network.write_text(equations)
    verdict, _ = ask_abc(abc, f"cec -n {cover} {network}", folder)

    report, fx_seconds = ask_abc(abc, f"read_pla {cover}; fx; print_stats -f", folder)
    counts = re.search(r"lit\(sop\) *= *(\d+) +lit\(fac\) *= *(\d+)", report)
    if not counts:
        sys.exit(f"ABC gives no count for {path}:\n{report}")
    return Case(
        path.stem,
        literals,
        count_literals(equations),
        int(counts[1]),
        int(counts[2]),
        run.seconds,
        fx_seconds,
        "Networks are equivalent" in verdict,
    )


def main() -> int:
    parser = harness.argument_parser(__doc__)
    parser.add_argument("--fast", action="store_true", help="minimize and factor in one pass each")
    arguments = parser.parse_args()
    logic = [arguments.fsmtool, "logic", *(["--fast"] if arguments.fast else [])]
    abc = harness.find_peers(["berkeley-abc"]).get("berkeley-abc")
    if not abc:
        return 0
    files = harness.find_files(arguments.corpus, "pla", "*.pla")
    short = [path for path in files if len(read_rows(path)[2]) <= MOST_ROWS]
    print(f"{len(short)} files of at most {MOST_ROWS} rows, on {harness.describe_machine()}\n")
    with tempfile.TemporaryDirectory() as folder:
        cases = [measure(path, logic, abc, Path(folder)) for path in short]
    rows = [(c.name, c.cover, c.ours, c.fx_sums, c.fx_factored) for c in cases]
    ours, theirs = sum(c.ours for c in cases), sum(c.fx_factored for c in cases)
    total = ("total", sum(c.cover for c in cases), ours, sum(c.fx_sums for c in cases), theirs)
    harness.print_table(("literals", "cover", "fsmtool", "fx", "fx, factored"), [*rows, total])
    more = [c.name for c in cases if c.ours > c.fx_factored]
    print(f"fewer literals than fx, factored: {sum(c.ours < c.fx_factored for c in cases)} files")
    print(f"more: {', '.join(more) or 'none'}")
    print(
        f"seconds: {sum(c.our_seconds for c in cases):.1f} for fsmtool, with minimizing and "
        f"checking, and {sum(c.fx_seconds for c in cases):.1f} for ABC"
    )
    wrong = [c.name for c in cases if not c.equivalent]
    print(f"not confirmed by cec: {', '.join(wrong) or 'none'}")
    return 1 if wrong or ours > theirs else 0


if __name__ == "__main__":
    sys.exit(main())
