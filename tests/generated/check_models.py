#!/usr/bin/env python3
"""Generates seeded models, and judges each target's answer by an exact oracle.

A false answer or a crash fails, and so does any model of the family `small` that is left unsolved.
A model that fails is shrunk, and printed.
"""

import argparse
import collections
import functools
import multiprocessing
import random
import shutil
import sys

from families import WIDENED, draw_problem
from runs import solve
from variants import changed_answers, depends_on_threads
from verdicts import KINDS, fails, judge

SECONDS_IF_EASY = 60


def attempt(options, target, problem):
    wants_all = problem.wants_all and target != "highs"
    run = solve(options, target, problem.text(), wants_all,
                SECONDS_IF_EASY if problem.is_easy else options.seconds)
    return run, judge(problem, run, wants_all)


def shrink(options, target, problem, verdict):
    for smaller in problem.simpler() if options.shrink and verdict.kind != "timeout" else ():
        _, other = attempt(options, target, smaller)
        if other.fault == verdict.fault:
            return shrink(options, target, smaller, other)
    return problem, verdict


def check(options, seed):
    """The family, the kind of verdict on each target, and the reports."""
    family = options.family[seed % len(options.family)]
    problem = draw_problem(family, seed)
    kinds, reports = {}, []
    for target in options.target:
        run, verdict = attempt(options, target, problem)
        kinds[target] = verdict.kind
        place = f"{family} seed {seed} on {target}{' with -a' * (problem.wants_all and target != 'highs')}"
        if fails(problem, verdict):
            smallest, verdict = shrink(options, target, problem, verdict)
            warned = " (after a warning)" * (verdict.kind == "false, warned")
            reports.append(f"FAIL {place}: {verdict.fault}{warned}: {verdict.details}\n{smallest.text()}")
            continue
        if verdict.kind in options.show:
            reports.append(f"NOTE {place}: {verdict.kind}: {verdict.details}\n{problem.text()}")
        rng = random.Random(seed)
        if rng.random() < options.variants:
            reports += [f"FAIL {place}: {change}\n{text}"
                        for change, text in changed_answers(options, target, problem, run, rng)]
            if target != "highs" and depends_on_threads(options, target, problem):
                reports.append(f"FAIL {place}: the output differs at 1 and 4 threads\n{problem.text()}")
    return family, kinds, reports


def print_summary(options, counts):
    print(f"{'':22}" + "".join(f"{kind:>{len(kind) + 3}}" for kind in KINDS))
    for target in options.target:
        for family in options.family + ["all"] * (len(options.family) > 1):
            print(f"{target:8}{family:14}"
                  + "".join(f"{counts[target, family, kind]:{len(kind) + 3}}" for kind in KINDS))


def parse_options():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rewrite", default="build/rewrite")
    parser.add_argument("--highs", metavar="PROGRAM", nargs="?", const=shutil.which("highs"),
                        help="adds the target `highs`, which solves the MPS file; without PROGRAM, only if "
                             "HiGHS is on PATH")
    parser.add_argument("--solver", metavar="MSC", help="for the target cp")
    parser.add_argument("--target", action="append", help="repeatable; by default cp, linear and sat")
    parser.add_argument("--family", action="append", choices=["small", "widened", *WIDENED],
                        help="repeatable: they take turns; `widened` is all but `small`, the default")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--count", type=int, default=200)
    parser.add_argument("--jobs", type=int)
    parser.add_argument("--seconds", type=float, default=0.5, help="the time limit on a widened model")
    parser.add_argument("--variants", type=float, default=0, metavar="SHARE",
                        help="the share of models that are also shuffled, renamed, shifted, scaled, and "
                             "written at 1 and 4 threads")
    parser.add_argument("--no-shrink", dest="shrink", action="store_false")
    parser.add_argument("--show", action="append", default=[], choices=KINDS[:4],
                        help="also print the models with this verdict")
    options = parser.parse_args()
    options.family = [name for family in options.family or ["small"]
                      for name in (WIDENED if family == "widened" else [family])]
    options.target = options.target or ["cp", "linear", "sat"]
    if options.highs and "highs" not in options.target:
        options.target.append("highs")
    if "highs" in options.target and not options.highs:
        parser.error("the target `highs` needs --highs")
    return options


def main():
    options = parse_options()
    counts, failures = collections.Counter(), 0
    with multiprocessing.Pool(options.jobs) as pool:
        seeds = range(options.first, options.first + options.count)
        results = pool.imap(functools.partial(check, options), seeds, 4)
        for seed, (family, kinds, reports) in zip(seeds, results):
            for group in (family, "all"):
                counts.update((target, group, kind) for target, kind in kinds.items())
            failures += any(report.startswith("FAIL") for report in reports)
            for report in reports:
                print(report, flush=True)
            if (seed + 1 - options.first) % 1000 == 0:
                print(f"seeds up to {seed} are done", flush=True)
    print_summary(options, counts)
    print(f"{options.count - failures} passed, {failures} failed")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
