"""`report` on each MCNC machine: that it finishes, how long it takes, and how large its page is."""
import sys
import tempfile
from pathlib import Path

import harness

LIMIT = 300  # seconds


def main() -> int:
    options = harness.argument_parser(__doc__).parse_args()
    print(harness.describe_machine(), end="\n\n")
    rows, failures = [], 0
    with tempfile.TemporaryDirectory() as folder:
        page = Path(folder, "page.html")
        for file in harness.find_files(options.corpus, "mcnc", "*.kiss*"):
            words = [options.fsmtool, "report", "-q", str(file)]
            run = harness.run_once(harness.Command(words, page, LIMIT))
            failures += run.status != 0
            rows.append([file.stem, run.status, f"{run.seconds:.2f}", page.stat().st_size // 1000])
    harness.print_table(["machine", "status", "seconds", "kB"], rows)
    print(f"\n{len(rows) - failures} of {len(rows)} finished")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
