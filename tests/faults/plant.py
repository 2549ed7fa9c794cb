"""Plants faults in the source, to see that the self-checks catch them.

    plant.py --compile COMMAND --link COMMAND [--cover FOLDER...] --program PROGRAM FILE.faults...

A test is a transcript as in tests/cli/run.py, with the fault between its title and its commands:

    @ fsm/timers.c
    - text that stands once in that file, however it is spaced
    + what replaces it

The transcript runs on a program that is built with that change, and must end with status 70. On the
sound program it must fail. With --cover, each self-check in those folders must be met by some test.
"""
import argparse
import os
import re
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parent.parent / "cli"))
from run import Test, failure_of, read_tests  # noqa: E402

SELF_CHECK = re.compile(r'STATUS_BUG,((?:\s*(?:"(?:[^"\\]|\\.)*"|PRI\w+))+)')
CONVERSION = re.compile(r"%[-.*\d]*(?:[zl]*[a-z]|$)")


def part_of_fault(test: Test, mark: str) -> str:
    return "\n".join(line[2:] for line in test.preamble if line.startswith(mark))


def damaged_source(test: Test) -> str:
    source = Path(part_of_fault(test, "@")).read_text(encoding="utf-8")
    pattern = r"\s+".join(map(re.escape, part_of_fault(test, "-").split()))
    damaged, places = re.subn(pattern, lambda _: part_of_fault(test, "+"), source)
    if places != 1:
        raise ValueError(f"the text to replace stands {places} times in the file")
    return damaged


def failure_with_fault(test: Test, arguments: argparse.Namespace) -> str:
    if not any("[70]" in step.expected for step in test.steps):
        return f"{test.name}\nexpects no status 70"
    if not failure_of(test, arguments.program.resolve()):
        return f"{test.name}\npasses without its fault"
    with tempfile.TemporaryDirectory() as name:
        source, damaged, program = (Path(name) / file for file in ("f.c", "f.o", "fsmtool"))
        compiler, linker = shlex.split(arguments.compile), shlex.split(arguments.link)
        try:
            source.write_text(damaged_source(test), encoding="utf-8")
            subprocess.run([*compiler, "-c", source, "-o", damaged], check=True)
            # It stands before the library, whose own object for that file is then not needed.
            options = next(i for i, word in enumerate(linker) if word.startswith("-"))
            linker.insert(options, str(damaged))
            subprocess.run([*linker, "-o", program], check=True)
        except (OSError, ValueError, subprocess.CalledProcessError) as error:
            return f"{test.name}\n{error}"
        return failure_of(test, program)


def checks_never_met(folders: list[Path], tests: list[Test]) -> list[str]:
    expected = "\n".join(line for test in tests for step in test.steps for line in step.expected)
    missed = []
    for path in sorted(path for folder in folders for path in folder.rglob("*.c")):
        for literals in SELF_CHECK.findall(path.read_text(encoding="utf-8")):
            message = "".join(
                re.findall(r'"((?:[^"\\]|\\.)*)"', re.sub(r"PRI\w+", '"u"', literals))
            )
            pattern = ".*".join(map(re.escape, CONVERSION.split(message)))
            if not re.search(f"internal error: {pattern}", expected):
                missed.append(f"{path}: no test meets the self-check '{message}'")
    return missed


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--compile", required=True)
    parser.add_argument("--link", required=True)
    parser.add_argument("--cover", type=Path, nargs="*", default=[])
    parser.add_argument("--program", type=Path, required=True)
    parser.add_argument("files", type=Path, nargs="+")
    arguments = parser.parse_args()

    tests = [test for path in arguments.files for test in read_tests(path)]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        failures = [
            text for text in pool.map(lambda t: failure_with_fault(t, arguments), tests) if text
        ]
    missed = checks_never_met(arguments.cover, tests)
    for text in failures + missed:
        print("FAILED", text)
    print(f"{len(tests) - len(failures)} planted faults were caught, {len(failures)} were not")
    return 1 if failures or missed or not tests else 0


if __name__ == "__main__":
    sys.exit(main())
