#!/usr/bin/env python3
"""Generates seeded models without solutions, and judges what `explain --unsat` says of each by an oracle.

The reported constraints must have no solution, and must have one without any one of them. A run that
leaves a doubt fails too, unless it is on a named target that cannot express the model.
"""

import argparse
import collections
import re
import subprocess
import sys

from conflict_families import draw_case

MEMBER = re.compile(r'^(\? )?\S+:\d+: (".*)$', re.MULTILINE)
LIMIT = 3


def judge(case, run):
    """The size of the conflict, or else what is wrong."""
    if run.returncode != 0:
        return "refused" if run.returncode == LIMIT else f"exit status {run.returncode}"
    if not run.stdout.startswith(("This constraint cannot", "These ", "The model has no solution")):
        return "in doubt" if run.stdout.startswith("It is not known") else "no conflict is reported"
    reported = MEMBER.findall(run.stdout)
    members = [member for _, member in reported]
    if not set(members) <= set(case.members) or len(set(members)) < len(members):
        return "a member is repeated, or is not a constraint of the model"
    if case.is_satisfiable(members):
        return "the set has a solution"
    for doubt, member in reported:
        if not doubt and not case.is_satisfiable([other for other in members if other != member]):
            return f"{member} is not needed"
    return "in doubt" if any(doubt for doubt, _ in reported) else len(members)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rewrite", default="build/rewrite")
    parser.add_argument("--target", action="append", help="repeatable; `any` names none")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--count", type=int, default=200)
    options = parser.parse_args()
    targets = options.target or ["any"]
    results, failures = collections.defaultdict(collections.Counter), 0
    for seed in range(options.first, options.first + options.count):
        family, case = draw_case(seed)
        for target in targets:
            flags = [] if target == "any" else ["--target", target]
            run = subprocess.run([options.rewrite, "explain", "--unsat", "--threads", "1", *flags, "-"],
                                 input=case.text, capture_output=True, text=True, timeout=60, check=False)
            result = judge(case, run)
            results[target][result] += 1
            is_excused = result in ("refused", "in doubt") and family == "precedences" and target != "any"
            if isinstance(result, str) and not is_excused:
                failures += 1
                print(f"FAIL {family} seed {seed} on {target}: {result}\n{case.text}{run.stdout}{run.stderr}")
    for target, counts in results.items():
        sizes = sorted(result for result in counts if isinstance(result, int))
        others = [f"{counts[result]} {result}" for result in counts if isinstance(result, str)]
        print(f"{target}: {sum(counts[size] for size in sizes)} minimal",
              f"({', '.join(f'{counts[size]} of size {size}' for size in sizes)})", *others, sep="; ")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
