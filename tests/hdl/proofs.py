"""Proofs that designs behave alike for ever: Yosys makes a miter of them, and ABC solves it."""
import re
from dataclasses import dataclass
from typing import Sequence

from judges import Design, Failure, Workshop, abc, yosys


@dataclass(frozen=True)
class Module:
    name: str
    reading: str  # the Yosys command
    ports: Sequence[tuple[str, str, int]]  # direction, name, width
    symbol_codes: Sequence[str]  # of the inputs, if they are symbols

    def width(self, direction: str) -> int:
        return sum(width for own, _, width in self.ports if own == direction)


def verilog_module(shop: Workshop, design: Design) -> Module:
    path = shop.generate(design, "verilog")
    text = path.read_text()
    ports = [
        ("clock" if name in ("clk", "rst") else way, name, abs(int(a or 0) - int(b or 0)) + 1)
        for way, a, b, name in re.findall(
            r"^ +(input|output) +\w+ +(?:\[(\d+):(\d+)\] +)?(\w+)", text.split("\n);")[0], re.M
        )
    ]
    remark = "".join(re.findall(r"The input symbol.*?\.\n", text, re.S))
    return Module(design.name, f"read_verilog {path.name}", ports, re.findall(r"=([01]+)", remark))


def blif_module(shop: Workshop, design: Design) -> Module:
    path = shop.generate(design, "blif")
    said = abc(shop, f"read_blif {path.name}; strash; print_stats")
    if "i/o" not in said or re.search("warning|error", said, re.I):
        raise Failure(said)
    lines = re.findall(r"^\.(input|output)s (.*)", path.read_text().replace("\\\n", ""), re.M)
    ports = [(way, name, 1) for way, names in lines for name in names.split()]
    return Module(design.name, f"read_blif {path.name}", ports, [])


def instance(module: Module, index: int) -> str:
    used = {"input": 0, "output": 0}
    connections = []
    for way, name, width in module.ports:
        actual = name
        if way != "clock":
            used[way] += width
            vector = "legal" if way == "input" else f"out{index}"
            actual = f"{vector}[{module.width(way) - used[way]} +: {width}]"
        connections.append(f".\\{name} ({actual})")
    return (
        f"wire [{module.width('output') - 1}:0] out{index};\n"
        f"{module.name} u{index} ({', '.join(connections)});\n"
    )


def prove_alike(shop: Workshop, modules: Sequence[Module], with_reset: bool) -> None:
    """From power-up, on all inputs but the codes that are no symbol. BLIF has no reset port."""
    first = modules[0]
    top = max(first.width("input"), 1) - 1
    legal = " || ".join(f"free == 'b{code}" for code in first.symbol_codes)
    (shop.folder / "miter.v").write_text(
        f"module miter (input clk, input reset, input [{top}:0] free, output differ);\n"
        f"wire rst = {'reset' if with_reset else 0};\n"
        f"wire [{top}:0] legal = {legal or 1} ? free : 'b{[*first.symbol_codes, 0][0]};\n"
        + "".join(instance(module, i) for i, module in enumerate(modules))
        + f"assign differ = {' || '.join(f'out0 != out{i}' for i in range(1, len(modules)))};\n"
        "endmodule\n"
    )
    yosys(
        shop,
        "".join(f"{module.reading};" for module in modules) + "read_verilog miter.v;"
        "hierarchy -check -top miter; proc -norom; flatten; techmap; dffunmap; aigmap; opt_clean;"
        "setundef -undriven -anyseq;"
        "write_aiger -zinit miter.aig",
    )
    has_state = any(way == "clock" for way, _, _ in first.ports)
    said = abc(shop, f"read miter.aig; {'reach' if has_state else 'iprove'}")
    if not re.search(r"The miter is proved unreachable|^UNSATISFIABLE", said, re.M):
        raise Failure(f"not proved: {[module.name for module in modules]}\n{said[-500:]}")
