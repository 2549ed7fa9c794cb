"""Rewrites a function's `eqn` file, as fsmtool writes it, for ABC's `read_eqn`."""
import re
import sys

for line in sys.stdin:
    words = re.findall(r"\w+|[=+()']", line.partition("#")[0])
    if words[1:2] == ["="]:
        groups: list[list[str]] = [[]]
        for word in words[2:]:
            if word == "(":
                groups.append([])
            elif word == "'":
                groups[-1][-1] = f"(!{groups[-1][-1]})"
            elif word == ")":
                inner = groups.pop()
                groups[-1].append(f"({' '.join(inner)})")
            else:
                groups[-1].append(word)
        print(words[0], "=", " ".join(groups[0]).replace(" + ", "+").replace(" ", "*") + ";")
    elif words and words[0] != "wire":
        print("INORDER" if words[0] == "input" else "OUTORDER", "=", *words[1:], ";")
