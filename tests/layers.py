"""Fails if a source file includes a header from a layer below its own."""
import re
import sys
from pathlib import Path

LAYERS = ["base", "logic", "fsm", "decompose", "encode", "codegen", "api", "cli"]


def violations(root: Path) -> list[str]:
    found = []
    for path in sorted(root.rglob("*.[ch]*")):
        allowed = LAYERS[: LAYERS.index(path.relative_to(root).parts[0]) + 1]
        for header in re.findall(r'#include "(.+)"', path.read_text(encoding="utf-8")):
            if header.split("/")[0] not in allowed:
                found.append(f"{path}: includes {header}")
    return found


if __name__ == "__main__":
    sys.exit("\n".join(violations(Path(sys.argv[1]))) or None)
