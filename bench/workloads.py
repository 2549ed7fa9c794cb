"""Designs that are large in one direction, and the command lines that apply to each."""
import argparse
import re
import shlex
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

GATE_FORMS = "and-or nand nor aoi factored mux decoder rom pla pal aig any lut".split()
ALGEBRAIC_FORMS = (
    "table minterms maxterms canonical-sum canonical-product cubes complement dual shannon "
    "reed-muller"
).split()

# In a line, FILE is the design, and INPUT a value for its inputs.
OF_CODE = ["codegen", *(f"codegen --to {to}" for to in "vhdl c blif pla logisim".split())]
OF_MACHINES = [
    "check",
    "minimize",
    "minimize --explain",
    "convert --moore",
    "convert --mealy",
    *(f"convert --to {to}" for to in "kiss json table dot mermaid".split()),
    "edit --outline",
    "equiv FILE",
    "simulate --clocks 100 --input INPUT",
    "decompose",
    "decompose --parallel",
    "decompose --lattice",
    "encode",
    "equations",
    "equations --encoding one-hot",
    "equations --ff jk --shared",
    "equations --pos",
    "equations --explain",
    "equations --compare",
    "equations --form nand",
    "equations --form aig",
    *OF_CODE,
    "codegen --to c --tables",
    "codegen --style structural",
    "codegen --testbench",
    "report",
    "draw",
    "draw --to dot",
    "draw --view schematic",
    "draw --view asm",
    *(f"sequences --kind {kind}" for kind in "synchronizing homing distinguishing tests".split()),
]
OF_CIRCUITS = [
    "check",
    "equiv FILE",
    "analyze",
    "simulate --clocks 100 --input INPUT",
    *OF_CODE,
    "codegen --testbench",
    "draw",
]
OF_FUNCTIONS = [
    "check",
    "equiv FILE",
    "logic",
    *(
        f"logic --{option}"
        for option in "separate pos primes best-phases hazard-free hazards post all explain".split()
    ),
    *(f"logic --form {form}" for form in GATE_FORMS + ALGEBRAIC_FORMS),
    "logic --library 74",
    "logic --library LIBRARY",
    *OF_CODE,
    "codegen --testbench",
    "draw",
    "draw --view kmap",
]

GENERATED = {"copies", "ring", "sparse", "traces", "wide"}
LINES_OF_SHAPES = {
    "shift": OF_CIRCUITS,
    "cubes": OF_FUNCTIONS,
    "equations": OF_FUNCTIONS,
    "parity": OF_FUNCTIONS,
}
LIBRARY = Path(__file__).resolve().parent.parent / "examples" / "gates.genlib"


@dataclass(frozen=True)
class Workload:
    name: str  # the arguments of shapes.py or generate.py
    file: Path
    first_input: str

    @property
    def shape(self) -> str:
        return self.name.split()[0]

    def words(self, line: str) -> list[str]:
        names = {"FILE": str(self.file), "INPUT": self.first_input, "LIBRARY": str(LIBRARY)}
        command, *rest = (names.get(word, word) for word in shlex.split(line))
        return [command, str(self.file), *rest]


def lines_for(name: str, pattern: str) -> list[str]:
    """The lines for that shape in which the pattern is found, as in `star 20000: codegen`."""
    lines = LINES_OF_SHAPES.get(name.split()[0], OF_MACHINES)
    return [line for line in lines if re.search(pattern, f"{name}: {line}")]


def first_input(shape: str, file: Path) -> str:
    typed = {"symbols": "i0", "guards": "v=0", "timer": "1", "shift": "1"}
    if shape in typed:
        return typed[shape]
    with open(file) as lines:
        return next(line for line in lines if line[0] != ".").split()[0].replace("-", "0")


def make_workload(name: str, folder: Path) -> Workload:
    """In a process of its own, since a child's peak of memory starts from ours."""
    shape = name.split()[0]
    script = Path(__file__).with_name("generate.py" if shape in GENERATED else "shapes.py")
    file = folder / name.replace(" ", "_")
    with open(file, "w") as output:
        subprocess.run([sys.executable, script, *name.split()], stdout=output, check=True)
    return Workload(name, file, first_input(shape, file))


def add_choice_of_lines(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--only", default="", help="a pattern, as in 'star.*: codegen'")
