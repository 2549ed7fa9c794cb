"""Every command and form with --time-limit 1, on every shape. Each must end within 3 seconds, with
a result, an answer of no, or a refusal that names a limit. The corpus is not used."""
import json
import re
import sys
import tempfile
from collections import Counter
from pathlib import Path

import harness
import workloads

MOST_SECONDS = 3
KILLED_AFTER = 5
SHAPES = (
    "rows 12, rows 15, star 20000, inputs 1000, outputs 4000, symbols 10000, guards 10000, "
    "timer 100000, copies 2000 2000 1, copies 20000 20000 1, wide 20000 20000 1, ring 20000, "
    "sparse 20000 2000 1, traces 20000 200 1, shift 40, shift 4000, cubes 1000, cubes 10000, "
    "equations 4000, parity 16"
).split(", ")
OUTCOMES = ["result", "refused", "no result in time", "late", "wrong status"]


def outcome_of(run: harness.Run, error: str) -> str:
    if run.seconds > MOST_SECONDS:
        return "late"
    if run.status in (0, 1):
        return "result"
    if run.status not in (2, 3):
        return "wrong status"
    is_for_time = re.search("time limit|time given|stopped before", error)
    return "no result in time" if is_for_time else "refused"


def main() -> int:
    parser = harness.argument_parser(__doc__)
    workloads.add_choice_of_lines(parser)
    parser.add_argument("--refusals", action="store_true", help="list those too")
    options = parser.parse_args()
    print(harness.describe_machine(), end="\n\n")

    rows = []
    total: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as folder:
        result, stats = Path(folder, "result"), Path(folder, "stats.json")
        for name in SHAPES:
            lines = workloads.lines_for(name, options.only)
            if not lines:
                continue
            workload = workloads.make_workload(name, Path(folder))
            outcomes: Counter[str] = Counter()
            longest = 0.0
            for line in lines:
                words = [options.fsmtool, *workload.words(line), "--time-limit", "1"]
                stats.write_text("{}")
                command = harness.Command([*words, "--stats", str(stats)], result, KILLED_AFTER)
                run = harness.run_once(command)
                error = json.loads(stats.read_text()).get("error", "")
                outcome = outcome_of(run, error)
                outcomes[outcome] += 1
                longest = max(longest, run.seconds)
                if outcome == "refused" and options.refusals:
                    print(f"{name}: {line}: {error}", flush=True)
                elif outcome not in ("result", "refused"):
                    print(f"{name}: {line}: {outcome}, after {run.seconds:.1f} s", flush=True)
            rows.append([name, *(outcomes[outcome] for outcome in OUTCOMES), f"{longest:.2f}"])
            total += outcomes

    print()
    rows.append(["all", *(total[outcome] for outcome in OUTCOMES), ""])
    harness.print_table(["shape", *OUTCOMES, "longest, s"], rows)
    return 1 if total["late"] or total["wrong status"] else 0


if __name__ == "__main__":
    sys.exit(main())
