"""Checks that need no oracle: ways to restate a model that change no answer, and the number of threads."""

import dataclasses
import re
from collections import namedtuple
from fractions import Fraction

from problem import Problem, is_float
from runs import COMPLETE, UNSATISFIABLE, execute, solve
from terms import COMPARISONS, mapped
from verdicts import invalid_solution

# `restore` turns one of its solutions into one of the original.
Variant = namedtuple("Variant", "name text restore")
NAMES = ["alpha", "Z", "a1", "name", "obj", "free", "e1", "inflow", "RHS", "x_1", "v1", "r1", "St", "bound"]
SECONDS_TO_WRITE = 10


def shuffled(rng, problem):
    items = problem.text().splitlines(keepends=True)
    rng.shuffle(items)
    return Variant("shuffling the items", "".join(items), dict)


def renamed(rng, problem):
    names = dict(zip(problem.names, rng.sample(NAMES, len(problem.names))))
    text = re.sub(r"\w+", lambda word: names.get(word[0], word[0]), problem.text())
    return Variant("renaming", text, lambda solution: {old: solution[new] for old, new in names.items()})


def with_terms(problem, change, variables):
    return dataclasses.replace(
        problem, frame=[mapped(formula, change) for formula in problem.frame],
        constraints=[mapped(formula, change) for formula in problem.constraints],
        objective=mapped(problem.objective, change),
        variables=[variable._replace(definition=mapped(variable.definition, change))
                   for variable in variables])


def shifted(rng, problem):
    chosen = rng.choice([variable for variable in problem.variables if variable.definition is None])
    name, domain, *_ = chosen
    if domain == "bool":
        return None
    offset = rng.choice([1, -7, 1000, 1_700_000_000, -10**12])
    if is_float(chosen):
        offset = (domain[1] - domain[0]) * rng.choice([-1, 2])
    if domain != "int":
        domain = type(domain)(value + offset for value in domain)
    variables = [other._replace(domain=domain) if other is chosen else other for other in problem.variables]
    moved = with_terms(problem, lambda term: ("-", name, offset) if term == name else term, variables)
    return Variant(f"shifting {name}", moved.text(),
                   lambda solution: solution | {name: solution[name] - offset})


def scaled(rng, problem):
    def scale(term):
        if isinstance(term, tuple) and term[0] in COMPARISONS:
            factor = rng.choice([2, 3, 100, 1000, 10**6])
            return (term[0], ("*", factor, term[1]), ("*", factor, term[2]))
        if isinstance(term, tuple) and term[0] == "floats":
            factor = Fraction(2) ** rng.choice([-20, -3, 4, 20])
            return (*term[:2], ("*", factor, term[2]), ("*", factor, term[3]), factor * term[4])
        return term
    return Variant("scaling the rows", with_terms(problem, scale, problem.variables).text(), dict)


def variants(rng, problem):
    ways = [shuffled, renamed] + [shifted, scaled] * isinstance(problem, Problem)
    return list(filter(None, (way(rng, problem) for way in ways)))


def contradicts(problem, claim, other):
    """Whether the other run has a solution that the first proved not to exist."""
    return claim.ending in (COMPLETE, UNSATISFIABLE) and problem.missed(claim.solutions, other.solutions)


def changed_answers(options, target, problem, run, rng):
    """What changed, and the restated model, for each variant that disagrees with the run."""
    wants_all = problem.wants_all and target != "highs"
    for name, text, restore in variants(rng, problem):
        other = solve(options, target, text, wants_all, options.seconds)
        other = other._replace(solutions=list(map(restore, other.solutions)))
        if other.ending in ("crash", "misfit"):
            yield f"{name} gives a {other.ending}: {other.message}", text
        elif flaw := invalid_solution(problem, other):
            yield f"{name} gives an invalid solution: {flaw}", text
        elif contradicts(problem, run, other) or contradicts(problem, other, run):
            yield f"{name} changes the answer", text


def depends_on_threads(options, target, problem):
    one, four = (execute([options.rewrite, "--target", target, "--threads", threads, "-"], problem.text(),
                         SECONDS_TO_WRITE) for threads in "14")
    return None not in (one.status, four.status) and one[:3] != four[:3]
