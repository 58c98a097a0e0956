"""Judges a run against what is known of its problem."""

from collections import namedtuple
from fractions import Fraction

from runs import COMPLETE, UNBOUNDED, UNSATISFIABLE

KINDS = ("right", "unproved", "refused", "timeout", "false", "false, warned", "crash")
Verdict = namedtuple("Verdict", "kind fault details", defaults=("", ""))


def shown(values):
    if not isinstance(values, dict):
        return str(values)
    return ", ".join(f"{name} = {float(value) if isinstance(value, Fraction) else value}"
                     for name, value in values.items())


def falsehood(problem, run):
    for solution in run.solutions:
        if flaw := problem.flaw_in(solution):
            return "invalid solution", f"{shown(solution)}: {flaw}"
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
