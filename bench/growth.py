"""The time and memory of each command on each shape, at one size and at ten times that size.

Neither may grow more than 20-fold, but for the reasons in docs/limits.md. The corpus is not used.
"""
import re
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

import harness
import workloads

MOST_GROWTH = 20
LEAST_SECONDS = 0.02  # a shorter time is mostly the start of the process, and counts as this
KILLED_AFTER = 60

# Where N is an exponent, or the text grows by its square, it is the text or the terms that count.
SIZES = [
    ("rows 9", "rows 12"),
    ("star 2000", "star 20000"),
    ("inputs 100", "inputs 316"),
    ("outputs 400", "outputs 4000"),
    ("symbols 1000", "symbols 10000"),
    ("guards 1000", "guards 10000"),
    ("timer 10000", "timer 100000"),
    ("copies 2000 2000 1", "copies 20000 20000 1"),
    ("wide 2000 2000 1", "wide 20000 20000 1"),
    ("ring 2000", "ring 20000"),
    ("sparse 2000 200 1", "sparse 20000 2000 1"),
    ("traces 2000 50 1", "traces 20000 50 1"),
    ("shift 400", "shift 4000"),
    ("cubes 1000", "cubes 10000"),
    ("equations 400", "equations 4000"),
    ("parity 11", "parity 14"),
]
SEARCHING = "minimize decompose encode equations logic codegen report sequences".split()

# Each is a pattern of "shape: line", and a row of the table in docs/limits.md.
MINIMIZING = "encode|equations|report|.*structural|.*schematic|.* --to (blif|pla|logisim)"
EXCUSES = [
    (r"^(cubes|parity): logic --(form (nor|aoi|complement|dual)|pos|best-phases)", "complement"),
    (r"^(cubes|parity|equations): logic --(primes|all|hazard-free)", "minimizing"),
    (r"^(cubes|parity|equations): logic --(form (factored|aig|any|lut)|library)", "gates"),
    (r"^(cubes|parity): (logic|codegen|draw)", "minimizing"),
    (rf": ({MINIMIZING})", "minimizing"),
    (r"^(rows|inputs): (minimize|codegen|convert|draw)", "conditions"),
    (r": (decompose --lattice|sequences --kind tests)", "search"),
]


@dataclass(frozen=True)
class Growth:
    shape: str
    line: str
    small: harness.Run
    large: harness.Run

    @property
    def of_time(self) -> float:
        return self.large.cpu_seconds / max(self.small.cpu_seconds, LEAST_SECONDS)

    @property
    def of_memory(self) -> float:
        return self.large.megabytes / self.small.megabytes

    @property
    def is_steep(self) -> bool:
        return self.large.status is None or max(self.of_time, self.of_memory) > MOST_GROWTH

    @property
    def excuse(self) -> Optional[str]:
        name = f"{self.shape}: {self.line}"
        return next((words for pattern, words in EXCUSES if re.search(pattern, name)), None)

    def cells(self) -> list[str]:
        remark = "" if self.large.status in (0, 1) else "refused"
        if self.is_steep:
            remark = self.excuse or "TOO STEEP"
        return [
            self.line,
            f"{self.small.cpu_seconds:.2f}",
            ("over " if self.large.status is None else "") + f"{self.large.cpu_seconds:.2f}",
            f"{self.of_time:.0f}",
            f"{self.small.megabytes:.0f}",
            f"{self.large.megabytes:.0f}",
            f"{self.of_memory:.0f}",
            remark,
        ]


def measure(program: str, pair: list[workloads.Workload], line: str, limit: float) -> Growth:
    effort = ["--fast"] if line.split()[0] in SEARCHING else []
    runs = []
    for workload in pair:
        words = [program, *workload.words(line), "--jobs", "1"]
        result = workload.file.with_name("result")
        run = harness.run_once(harness.Command([*words, *effort], result, limit))
        if run.status == 2 and effort:  # this form searches nothing, and takes no effort
            run = harness.run_once(harness.Command(words, result, limit))
        runs.append(run)
    return Growth(pair[0].shape, line, *runs)


def main() -> int:
    parser = harness.argument_parser(__doc__)
    workloads.add_choice_of_lines(parser)
    parser.add_argument("--limit", type=float, default=KILLED_AFTER, help="seconds for a run")
    options = parser.parse_args()
    print(harness.describe_machine(), end="\n\n")

    measured: list[Growth] = []
    with tempfile.TemporaryDirectory() as folder:
        for names in SIZES:
            lines = workloads.lines_for(names[1], options.only)
            if not lines:
                continue
            pair = [workloads.make_workload(name, Path(folder)) for name in names]
            growths = [measure(options.fsmtool, pair, line, options.limit) for line in lines]
            headings = ["CPU s", "larger", "times", "MB", "larger", "times", ""]
            harness.print_table([" to ".join(names), *headings], [g.cells() for g in growths])
            measured += growths

    steep = [growth for growth in measured if growth.is_steep]
    unexcused = sum(growth.excuse is None for growth in steep)
    print(f"{len(measured)} lines: {len(steep)} grow more than {MOST_GROWTH}-fold, ", end="")
    print(f"{unexcused} of them without a reason")
    return 1 if unexcused else 0


if __name__ == "__main__":
    sys.exit(main())
