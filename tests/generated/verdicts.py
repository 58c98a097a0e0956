"""Judges a run against what is known of its problem."""

import itertools
from collections import namedtuple
from fractions import Fraction

from runs import COMPLETE, UNBOUNDED, UNSATISFIABLE

KINDS = ("right", "unproved", "refused", "timeout", "false", "false, warned", "crash")
LAST_DIGIT = Fraction(1, 10**14)
Verdict = namedtuple("Verdict", "kind fault details", defaults=("", ""))


def shown(values):
    if not isinstance(values, dict):
        return str(values)
    return ", ".join(f"{name} = {float(value) if isinstance(value, Fraction) else value}"
                     for name, value in values.items())


def before_rounding(solution):
    choices = [[value * (1 + side * LAST_DIGIT) for side in (-1, 1)]
               if isinstance(value, Fraction) else [value] for value in solution.values()]
    return (dict(zip(solution, values)) for values in itertools.product(*choices))


def invalid_solution(problem, run):
    for solution in run.solutions:
        flaw = problem.flaw_in(solution)
        if flaw and (not run.is_rounded or all(map(problem.flaw_in, before_rounding(solution)))):
            return f"{shown(solution)}: {flaw}"
    return None


def falsehood(problem, run):
    if flaw := invalid_solution(problem, run):
        return "invalid solution", flaw
    if run.ending == "misfit":
        return "invalid solution", run.message
    if run.ending == UNBOUNDED:
        return "false UNBOUNDED", ""
    if run.ending == UNSATISFIABLE and (missed := problem.missed([])):
        return "false UNSATISFIABLE", f"{shown(missed)} is a solution"
    if run.ending == COMPLETE and (missed := problem.missed(run.solutions)):
        if problem.goal == "satisfy" or not run.solutions:
            return "solutions missing", f"such as {shown(missed)}"
        return "wrong optimum", f"{shown(missed)} is better than {shown(run.solutions[-1])}"
    return None


def judge(problem, run, wants_all):
    if fault := falsehood(problem, run):
        return Verdict("false, warned" if run.has_warned else "false", *fault)
    if run.ending in (COMPLETE, UNSATISFIABLE):
        return Verdict("right")
    if run.ending in ("", "timeout") and run.solutions and problem.goal == "satisfy" and not wants_all:
        return Verdict("right")
    kind = run.ending or "unproved"
    return Verdict(kind, kind, run.message)


def fails(problem, verdict):
    """An easy problem must be solved. Another need only get no false answer."""
    return verdict.kind != "right" if problem.is_easy else verdict.kind in ("false", "false, warned", "crash")
