"""What a test of pages works with."""
import os
import subprocess
from dataclasses import dataclass
from pathlib import Path

from browser import Browser

ROOT = Path(__file__).resolve().parent.parent.parent


@dataclass
class Workshop:
    program: Path
    folder: Path  # a fresh one that holds examples/ and tests/cli/data/, as in the repository
    browser: Browser

    def attempt(self, command: str) -> tuple[str, int]:
        """What the shell command prints, on both streams, and its status."""
        done = subprocess.run(
            ["bash", "-o", "pipefail", "-c", command],
            cwd=self.folder,
            env=dict(os.environ, PATH=f"{self.program.parent}{os.pathsep}{os.environ['PATH']}"),
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            timeout=300,
        )
        return done.stdout.decode(errors="replace"), done.returncode

    def run(self, command: str) -> str:
        printed, status = self.attempt(command)
        assert status == 0, f"{command}\n{printed[-2000:]}"
        return printed

    def open_report(self, command: str, width: int = 1100) -> Browser:
        self.run(f"{command} -o page.html")
        self.browser.open(self.folder / "page.html", width)
        return self.browser

    def typeset(self, name: str) -> str:
        """Compiles NAME.tex, and returns the words of its pages."""
        self.run(f"pdflatex -interaction=nonstopmode -halt-on-error -no-shell-escape {name}.tex")
        return self.run(f"pdftotext {name}.pdf -")
