#!/usr/bin/env python3
"""Measure how many faults in built-in rules `rewrite rules check` catches.

A mutant has one edit in the result (or the guard) of one rule: an operator swapped, a constant shifted or a
conjunct dropped. It is made in a copy of the rules, which REWRITE_HOME points to. A mutant that the type
checker refuses does not count, nor does one that equivalent_mutants.txt lists with the reason why it means
the same. Every other survivor counts as missed.
"""

import argparse
import os
import random
import re
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import Iterator, NamedTuple

HOME = Path(__file__).resolve().parents[2]
TARGET_OF_FOLDER = {"core": "cp", "cp": "cp", "linear": "linear", "sat": "sat", "reformulate": "cp",
                    "pb": "pb", "smt": "smt"}
# The files that their folder's target does not load.
TARGET_OF_FILE = {"core/sets-as-booleans": "linear", "reformulate/exclusions": "linear",
                  "reformulate/groups": "sat", "reformulate/objective": "sat", "reformulate/cases": "sat",
                  "reformulate/values": "sat", "reformulate/sharing": "sat"}
SWAPS = {
    " <= ": " < ", " < ": " <= ", " >= ": " > ", " > ": " >= ", " != ": " = ", " + ": " - ", " - ": " + ",
    " /\\ ": " \\/ ", " \\/ ": " /\\ ", " <-> ": " xor ", " xor ": " <-> ", " union ": " intersect ",
    " intersect ": " union ", " div ": " mod ", "min(": "max(", "max(": "min(", "lb(": "ub(", "ub(": "lb(",
    "forall(": "exists(", "exists(": "forall(",
}
PUNCTUATION = re.compile(r"[([{]|[)\]}]|\b(?:if|endif|then|elseif|else)\b|/\\|\\/|->|[,;|]")
RULE = re.compile(r"^  - name: (\S+)\n(?:    .*\n)+|^  - \{name: ([^,]+),.*\n", re.MULTILINE)


class Mutant(NamedTuple):
    file: Path
    rule: str
    edit: str
    start: int
    end: int
    replacement: str

    @property
    def label(self) -> str:
        return f"{self.file.parent.name}/{self.rule}: {self.edit}"


def conjunct_end(text: str, start: int) -> int:
    """Where the operand that begins at `start` ends."""
    depth = 0
    for token in PUNCTUATION.finditer(text[start:]):
        if token[0] in ("(", "[", "{", "if"):
            depth += 1
        elif depth == 0:
            return start + token.start()
        elif token[0] in (")", "]", "}", "endif"):
            depth -= 1
    return len(text.rstrip())


def edits(expression: str) -> Iterator[tuple[str, int, int, str]]:
    for old, new in SWAPS.items():
        for found in re.finditer((r"\b" if old[0] != " " else "") + re.escape(old), expression):
            yield f"`{old.strip()}` to `{new.strip()}`", found.start(), found.end(), new
    for found in re.finditer(r"(?<![\w.])\d+(?!\w|\.\d)", expression):
        yield f"`{found[0]}` plus one", found.start(), found.end(), str(int(found[0]) + 1)
    for found in re.finditer(r" /\\(?=\s)", expression):
        yield "conjunct dropped", found.start(), conjunct_end(expression, found.end()), " "


def mutants_in(file: Path, keys: str) -> Iterator[Mutant]:
    text = file.read_text()
    for rule in RULE.finditer(text):
        seen: Counter[str] = Counter()
        for part in re.finditer(rf'({keys}): (?:"(.*?)"|>-?\n((?:      .*\n)+)|(.*))', rule[0]):
            offset = rule.start() + part.start(part.lastindex)
            for kind, start, end, replacement in edits(part[part.lastindex]):
                edit = f"{part[1]} {kind}"
                seen[edit] += 1
                yield Mutant(file, rule[1] or rule[2], f"{edit} #{seen[edit]}",
                             offset + start, offset + end, replacement)


def judge(mutant: Mutant, home: Path, options: argparse.Namespace) -> str:
    text = mutant.file.read_text()
    copy = home / mutant.file.relative_to(HOME)
    copy.write_text(text[:mutant.start] + mutant.replacement + text[mutant.end:])
    folder = mutant.file.parent.name
    target = TARGET_OF_FILE.get(f"{folder}/{mutant.file.stem}", TARGET_OF_FOLDER[folder])
    run = subprocess.run([options.rewrite, "rules", "check", "--target", target, "--only", mutant.rule],
                         env={**os.environ, "REWRITE_HOME": str(home)},
                         capture_output=True, text=True, timeout=600)
    copy.write_text(text)
    # No built-in target loads the rules for a solver's own library, so the check cannot see a fault in them.
    if run.returncode == 0 or "there is no rule named" in run.stderr:
        return "missed"
    if run.returncode != 1:
        sys.exit(f"{mutant.label}: exit status {run.returncode}\n{run.stderr}")
    return "caught" if "UNSOUND" in run.stdout else "refused"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--rewrite", default="build/rewrite")
    parser.add_argument("--count", type=int, default=60, help="how many mutants to draw")
    parser.add_argument("--seed", default="0")
    parser.add_argument("--guards", action="store_true", help="mutate guards too")
    options = parser.parse_args()

    listed = (Path(__file__).parent / "equivalent_mutants.txt").read_text().splitlines()
    equivalent = {line.split(" -- ")[0] for line in listed}
    keys = "rewrite|when" if options.guards else "rewrite"
    everyone = [mutant for file in sorted(HOME.glob("rules/*/*.yaml")) for mutant in mutants_in(file, keys)]
    # Each mutant draws its own lot, so a new rule leaves the rest of the sample as it was.
    everyone.sort(key=lambda mutant: random.Random(options.seed + mutant.label).random())
    sample = everyone[:options.count]
    tally: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as folder:
        for part in ("rules", "stdlib", "targets"):
            shutil.copytree(HOME / part, Path(folder) / part)
        for mutant in sample:
            outcome = "equivalent" if mutant.label in equivalent else judge(mutant, Path(folder), options)
            tally[outcome] += 1
            print(f"{outcome:10} {mutant.label}", flush=True)
    share = 100 * tally["caught"] / max(1, tally["caught"] + tally["missed"])
    print(f"{len(sample)} of {len(everyone)} mutants: {dict(sorted(tally.items()))}; {share:.1f}% caught")
    sys.exit(share < 90)


if __name__ == "__main__":
    main()
