"""Written files, in the form in which a golden file shows them."""

import re
import textwrap

# The literals that read an integer, as rules/sat/integers.yaml declares them.
INTEGER_LITERALS = {"order_literal": "{} >= {}", "direct_literal": "{} = {}", "bit_literal": "bit {1} of {0}"}
# Terms that nest deeply, and so are named.
NODE = re.compile(r"\b(partial_sum|\w+_gate)\(")


def flatzinc(text: str) -> str:
    """Without the predicate items, and the annotations that say how a variable came to be."""
    text = re.sub(r"^predicate .*\n", "", text, flags=re.MULTILINE)
    return re.sub(r" :: (var_is_introduced|is_defined_var|output_var|defines_var\(\w+\))", "", text)


def lp(text: str) -> str:
    """With the 0/1 columns in one list, and the other integers in another."""
    body, _, rest = text.removesuffix("End\n").partition("Generals\n")
    binaries: list[str] = []
    generals: list[str] = []
    for name in rest.split():
        bounds = f"\n 0 <= {name} <= 1\n"
        (binaries if bounds in body else generals).append(name)
        body = body.replace(bounds, "\n")
    body = body.removesuffix("Bounds\n")
    for heading, names in (("Generals", generals), ("Binaries", binaries)):
        if names:
            lines = textwrap.wrap(" ".join(names), 110, break_long_words=False, break_on_hyphens=False)
            body += heading + "".join(f"\n {line}" for line in lines) + "\n"
    return body


def end_of_call(text: str, opening: int) -> int:
    depth = 0
    for i in range(opening, len(text)):
        depth += {"(": 1, ")": -1}.get(text[i], 0)
        if depth == 0:
            return i + 1
    raise ValueError(f"explain has cut this term short, so the case must be smaller: {text}")


class Literals:
    """Spells the literals of a DIMACS file. Gates are `g1`, `g2`, and partial sums `s1`, `s2`."""

    def __init__(self, terms: dict[int, str]) -> None:
        self.names: dict[str, str] = {}
        self.atoms = {number: self.bracketed(self.with_names(term)) for number, term in terms.items()}

    def with_names(self, term: str) -> str:
        node = NODE.search(term)
        if not node:
            return term
        end = end_of_call(term, node.end() - 1)
        call = f"{node[1]}({self.bracketed(self.with_names(term[node.end():end - 1]), whole=False)})"
        letter = "s" if node[1] == "partial_sum" else "g"
        count = sum(name.startswith(letter) for name in self.names.values())
        name = self.names.setdefault(call, f"{letter}{count + 1}")
        return term[:node.start()] + name + self.with_names(term[end:])

    def bracketed(self, term: str, whole: bool = True) -> str:
        """`[x >= 2]` for `order_literal(x, 2)`. Any other compound atom gets brackets if it is `whole`."""
        call = re.search(rf"\b({'|'.join(INTEGER_LITERALS)})\(", term)
        if not call:
            return f"[{term}]" if whole and " " in term else term
        end = end_of_call(term, call.end() - 1)
        integer, _, value = term[call.end():end - 1].rpartition(", ")
        literal = INTEGER_LITERALS[call[1]].format(self.bracketed(integer, whole=False), value)
        text = f"{term[:call.start()]}[{literal}]{self.bracketed(term[end:], whole=False)}"
        return f"[{text}]" if whole and (call.start(), end) != (0, len(term)) else text

    def literal(self, number: str) -> str:
        if number in ("1", "-1"):
            return "true" if number == "1" else "false"
        return ("not " if int(number) < 0 else "") + self.atoms[abs(int(number))]

    def clause(self, numbers: list[str]) -> str:
        return " \\/ ".join(map(self.literal, numbers)) or "false"


def dimacs_variable_count(text: str) -> int:
    """Soft clauses and the map may mention a variable that no hard clause does."""
    numbers = re.findall(r"(?:\*| bool )-?(\d+)", text)
    is_weighted = not re.search(r"^p cnf", text, re.MULTILINE)
    for line in text.splitlines():
        if line[0] not in "cp":
            numbers += line.split()[is_weighted:]
    return max(abs(int(number)) for number in numbers)


def dimacs(text: str, terms: dict[int, str]) -> str:
    """CNF or WCNF, with each variable spelt as its term in `terms`."""
    literals = Literals(terms)
    lines = [f"let {name} = {call}" for call, name in literals.names.items()]
    is_weighted = not re.search(r"^p cnf", text, re.MULTILINE)
    for line in text.splitlines():
        words = line.split()
        if line.startswith("c var ") and words[3] != "bool":
            digits = (digit.split("*") for digit in words[5:])
            parts = [("" if weight == "1" else f"{weight} * ") + literals.literal(n) for weight, n in digits]
            lines.append(f"read {words[2]} as {' + '.join([words[4]] + parts)}")
        elif line.startswith(("c minimize", "c maximize")):
            lines.append(line[2:])
        elif words[0] in ("c", "p") or line in ("1 0", "h 1 0"):
            continue
        elif is_weighted and words[0] != "h":
            lines.append(f"cost {words[0]} unless {literals.clause(words[1:-1])}")
        else:
            lines.append(literals.clause(words[is_weighted:-1]))
    return "\n".join(lines)


def opb(text: str, terms: dict[int, str]) -> str:
    """With each variable spelt as its term in `terms`, and without the lines that every file has."""
    literals = Literals(terms)
    lines = [f"let {name} = {call}" for call, name in literals.names.items()]
    for line in text.splitlines():
        if not line.startswith(("* #variable=", "* project", "-1 x1 >= 0")):
            line = re.sub(r"(?<=\d )x(\d+)", lambda atom: literals.atoms.get(int(atom[1]), "false"), line)
            lines.append(line.removeprefix("* ").removesuffix(" ;"))
    return "\n".join(lines)


def smt(text: str) -> str:
    """Without the options and the questions, and with each declaration's bounds on its line."""
    text = re.sub(r"^\((set-option|set-logic|check-sat|get-value|echo)\b.*\n", "", text, flags=re.MULTILINE)
    return re.sub(r"^\(declare-const (\S+) .*(\n\(assert \([<>]= \1 (\(- )?[\d.]+\)+$)*",
                  lambda declaration: declaration[0].replace("\n", " "), text, flags=re.MULTILINE)
