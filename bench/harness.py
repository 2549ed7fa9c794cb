"""What the benchmark scripts share: finding peers, timing whole processes, and tables."""

import argparse
import math
import os
import platform
import select
import shutil
import signal
import sys
import time
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Iterable, Optional, Sequence

MOST_REPEATS = 5
SECONDS_WORTH_REPEATING = 0.5


@dataclass(frozen=True)
class Command:
    words: Sequence[str]
    output: Path  # receives the standard output
    limit: float  # in seconds, after which it is killed


@dataclass(frozen=True)
class Run:
    status: Optional[int]  # None if it was killed at its limit
    seconds: float
    megabytes: float  # at the peak; never less than this script's own, which the child starts from
    cpu_seconds: float = 0.0  # of all its threads, in user and system mode

    @property
    def succeeded(self) -> bool:
        return self.status == 0


def argument_parser(description: Optional[str]) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("corpus", type=Path, help="a folder of benchmark files, or one file")
    parser.add_argument("--fsmtool", default="build/fsmtool", help="the program to measure")
    return parser


def find_files(corpus: Path, subfolder: str, pattern: str) -> list[Path]:
    """The files in the corpus's subfolder if it has one, and otherwise in the corpus itself."""
    if corpus.is_file():
        return [corpus]
    folder = corpus / subfolder if (corpus / subfolder).is_dir() else corpus
    files = sorted(folder.glob(pattern))
    if not files:
        sys.exit(f"no {pattern} files in {folder}")
    return files


def find_peers(names: Iterable[str]) -> dict[str, str]:
    """The path of each peer that is on PATH. Says which are not."""
    peers = {}
    for name in names:
        path = shutil.which(name)
        if path:
            peers[name] = path
        else:
            print(f"{name} is not on PATH, so the comparisons with it are left out")
    return peers


def describe_machine() -> str:
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    models = [line.split(":")[1].strip() for line in lines if line.startswith("model name")]
    model = models[0] if models else platform.machine()
    return f"{model}, {os.cpu_count()} cores, {platform.system()}"


def run_once(command: Command) -> Run:
    """Times the whole process. Its end shows as the closing of a pipe, so nothing polls."""
    ended, held_open = os.pipe()
    os.set_inheritable(held_open, True)
    with open(command.output, "wb") as output, open(os.devnull, "r+b") as nothing:
        sources = (nothing, output, nothing)
        actions = [(os.POSIX_SPAWN_DUP2, file.fileno(), fd) for fd, file in enumerate(sources)]
        start = time.perf_counter()
        child = os.posix_spawnp(
            command.words[0], [*command.words], os.environ, file_actions=actions
        )
        os.close(held_open)
        in_time = bool(select.select([ended], [], [], command.limit)[0])
        if not in_time:
            os.kill(child, signal.SIGKILL)
        _, status, usage = os.wait4(child, 0)
        seconds = time.perf_counter() - start
    os.close(ended)
    unit = 2**20 if sys.platform == "darwin" else 2**10
    return Run(
        os.waitstatus_to_exitcode(status) if in_time else None,
        seconds,
        usage.ru_maxrss / unit,
        usage.ru_utime + usage.ru_stime,
    )


def side_by_side(commands: Sequence[Command]) -> list[Run]:
    """Runs the commands in turn, the quick ones several times, and keeps each one's least time."""
    runs = [run_once(command) for command in commands]
    for repeat in range(1, MOST_REPEATS):
        for i, run in enumerate(runs):
            if run.succeeded and run.seconds * repeat < SECONDS_WORTH_REPEATING:
                again = run_once(commands[i])
                runs[i] = replace(
                    run,
                    seconds=min(run.seconds, again.seconds),
                    cpu_seconds=min(run.cpu_seconds, again.cpu_seconds),
                )
    return runs


def geometric_mean(values: Sequence[float]) -> float:
    return math.exp(sum(map(math.log, values)) / len(values))


def print_table(headings: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    """As Markdown, with the first column to the left and the rest to the right."""
    cells = [[str(cell) for cell in row] for row in (headings, *rows)]
    widths = [max(3, *map(len, column)) for column in zip(*cells)]
    cells.insert(1, ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])])
    for row in cells:
        padded = [row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]
        print("| " + " | ".join(padded) + " |")
    print(flush=True)
