"""Equations with feedback, as fsmtool writes them, and what they do by brute force."""
import itertools
import re
from dataclasses import dataclass
from typing import Iterator

Values = dict[str, int]


@dataclass(frozen=True)
class Gate:
    kind: str  # a primitive of Verilog; or else, without operands, a name, 0 or 1
    operands: tuple["Gate", ...] = ()


def parse(text: str) -> Gate:
    tokens = re.findall(r"\w+|\S", text) + [""]

    def factor() -> Gate:
        gate = Gate(tokens.pop(0))
        if gate.kind == "(":
            gate = total()
            tokens.pop(0)
        while tokens[0] == "'":
            tokens.pop(0)
            gate = Gate("not", (gate,))
        return gate

    def product() -> Gate:
        factors = [factor()]
        while tokens[0] not in ("", "+", ")"):
            factors.append(factor())
        return Gate("and", tuple(factors)) if len(factors) > 1 else factors[0]

    def total() -> Gate:
        terms = [product()]
        while tokens[0] == "+":
            tokens.pop(0)
            terms.append(product())
        return Gate("or", tuple(terms)) if len(terms) > 1 else terms[0]

    return total()


def words_of(width: int) -> list[str]:
    return ["".join(bits) for bits in itertools.product("01", repeat=width)]


class Feedback:
    """Values of inputs, states and outputs are strings of bits."""

    def __init__(self, text: str) -> None:
        self.declared: dict[str, list[str]] = {}
        self.gates: dict[str, Gate] = {}
        for line in text.splitlines():
            if equation := re.fullmatch(r"(\S+) += (.*)", line):
                self.gates[equation[1]] = parse(equation[2])
            elif line:
                keyword, *words = line.split()
                self.declared.setdefault(keyword, []).extend(words)
        self.inputs, self.states = self.declared["input"], self.declared["state"]
        self.outputs = self.declared.get("output", [])

    def value(self, gate: Gate, at: Values) -> int:
        """By three-valued logic, in which 0, 1 and 2 stand for low, unknown and high."""
        if gate.kind in at:
            return at[gate.kind]
        if not gate.operands:
            return (
                2 * int(gate.kind) if gate.kind in "01" else self.value(self.gates[gate.kind], at)
            )
        values = [self.value(operand, at) for operand in gate.operands]
        return {"and": min(values), "or": max(values), "not": 2 - values[0]}[gate.kind]

    def point(self, inputs: str, state: str) -> Values:
        return {name: 2 * int(bit) for name, bit in zip(self.inputs + self.states, inputs + state)}

    def next_state(self, inputs: str, state: str) -> str:
        at, bits = self.point(inputs, state), ""
        for name in self.states:
            if name in self.gates:
                value = self.value(self.gates[name], at)
            else:
                sets, resets = (self.value(self.gates[f"{name}.{pin}"], at) for pin in "SR")
                assert not (sets and resets), f"S = R = 1 in {state} under {inputs}"
                value = sets or (0 if resets else at[name])
            bits += str(value // 2)
        return bits

    def successors(self, inputs: str, state: str) -> set[str]:
        choices = zip(state, self.next_state(inputs, state))
        return {"".join(bits) for bits in itertools.product(*choices)} - {state}

    def reached(self, inputs: str, state: str) -> set[str]:
        """After one step or more."""
        found: set[str] = set()
        pending = [state]
        while pending:
            fresh = self.successors(inputs, pending.pop()) - found
            found |= fresh
            pending += fresh
        return found

    def static_hazards(self) -> Iterator[str]:
        """Eichelberger's test: a signal is unknown between two points that give one value."""
        variables = self.inputs + self.states
        for bits, changing in itertools.product(words_of(len(variables) - 1), variables):
            at = dict(zip([v for v in variables if v != changing], (2 * int(b) for b in bits)))
            for name, gate in self.gates.items():
                low, between, high = (self.value(gate, {**at, changing: v}) for v in range(3))
                if low == high != between and name not in self.declared.get("wire", []):
                    yield f"{name}, when {changing} changes at {at}"
