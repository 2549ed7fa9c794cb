"""ABEL equations as Verilog, so that Verilog's test benches can judge them."""
import re

from judges import Failure

NEXT_STATE = {
    "d": "{0}__d",
    "t": "{0} ^ {0}__t",
    "jk": "{0} ? ~{0}__k : {0}__j",
    "sr": "{0}__s & {0}__r ? 1'bx : {0}__s | {0} & ~{0}__r",
}


def register(name: str, kind: str, equations: dict[str, str]) -> str:
    """ABEL states no power-up values, so a flip-flop starts at random."""
    setting, clearing = f"{name}__ap", f"{name}__ar"
    update = f"{name} <= {NEXT_STATE[kind].format(name)};"
    for pin, value in ((setting, 1), (clearing, 0)):
        if pin in equations:
            update = f"if ({pin}) {name} <= {value}; else {update}"
            return f"always @(posedge {name}__clk, posedge {pin}) {update}"
    return f"initial {name} = $random;\nalways @(posedge {name}__clk) {update}"


def as_verilog(text: str) -> str:
    if not text.isascii() or max(map(len, text.splitlines())) > 150:
        raise Failure("ABEL takes ASCII, in lines of up to 150 characters")
    text = re.sub(r'"[^"\n]*("|$)', "", text, flags=re.M)
    parts = re.fullmatch(r"module (\w+)\s+declarations(.*)equations(.*)end \1\s*", text, re.S)
    if not parts:
        raise Failure(f"not an ABEL module:\n{text}")
    signals = re.findall(r"(\w{1,31}) +(pin|node)(?: istype '(com|reg_\w+,buffer)')?;", parts[2])
    body = re.sub(r"\b([01])\b", r"1'b\1", parts[3].replace(".q", "").replace(".", "__"))
    body = body.translate(str.maketrans("!#$", "~|^"))
    equations = dict(re.findall(r"(\w+) = ([^;]*);", body))
    ports, lines = [], [f"wire {name};" for name in equations if "__" in name]
    for name, place, kind in signals:
        if kind.startswith("reg_"):
            ports.append(f"output reg {name}")
            lines.append(register(name, kind[4:].split(",")[0], equations))
        elif place == "pin":
            ports.append(f"{'output' if kind else 'input'} wire {name}")
        else:
            lines.insert(0, f"wire {name};")
    lines += [f"assign {name} = {value};" for name, value in equations.items()]
    return f"module {parts[1]} ({', '.join(ports)});\n" + "\n".join(lines) + "\nendmodule\n"
