"""Models on small numbers that use much of the language, solved by brute force."""

import contextlib
import functools
import itertools
import random
from collections import namedtuple

from language import CONSTANTS, FORMS, Node, Undefined, leaf, text_of, value_of

Variable = namedtuple("Variable", "kind name declaration values")
# The parts are the constraint, the bodies of the two functions, and the definition of an output.
Model = namedtuple("Model", "variables parts")
MOST_ASSIGNMENTS = 40


def draw_variable(rng, name):
    kind = rng.choice(["int"] * 5 + ["bool", "bool", "opt", "set"])
    if kind == "bool":
        return Variable(kind, name, "var bool", [False, True])
    size = rng.randint(2, 4) if kind == "int" else 2
    members = sorted(rng.sample(range(-2, 4), size))
    if rng.random() < 0.5:
        members = list(range(members[0], members[0] + size))
    domain = "{" + ", ".join(map(str, members)) + "}"
    if kind == "set":
        subsets = [frozenset(chosen) for n in range(3) for chosen in itertools.combinations(members, n)]
        return Variable(kind, name, f"var set of {domain}", subsets)
    if kind == "opt":
        return Variable(kind, name, f"var opt {domain}", [None, *members])
    return Variable(kind, name, f"var {domain}", members)


def draw_expression(rng, kind, depth, variables, may_call):
    own = [leaf(kind, variable.name) for variable in variables if variable.kind == kind]
    if (depth <= 0 or rng.random() < 0.15) and own and rng.random() < 0.75:
        return rng.choice(own)
    if depth < 0 or (depth == 0 and kind != "bool"):
        return rng.choice(CONSTANTS[kind])
    form = rng.choice([form for form in FORMS
                       if form.result == kind and (may_call or "_function" not in form.text)])
    return Node(form, tuple(draw_expression(rng, operand, depth - rng.choice([1, 1, 2]), variables, may_call)
                            for operand in form.operands))


def draw_model(seed):
    """Most constraints are true of no assignment or of all, so those are usually drawn again."""
    rng = random.Random(seed)
    while True:
        variables = [draw_variable(rng, name) for name in "xyz"[:rng.randint(2, 3)]]
        count = len(assignments(variables))
        if count > MOST_ASSIGNMENTS:
            continue
        model = Model(variables, (draw_expression(rng, "bool", rng.randint(2, 4), variables, True),
                                  draw_expression(rng, "int", 2, variables, False),
                                  draw_expression(rng, "bool", 2, variables, False),
                                  draw_expression(rng, rng.choice(["bool", "int"]), 1, variables, False)))
        if 0 < len(brute_force(model)) < count or rng.random() < 0.05:
            return model


def assignments(variables):
    return list(itertools.product(*(variable.values for variable in variables)))


def brute_force(model):
    constraint, int_function, bool_function, output = model.parts
    solutions = set()
    for row in assignments(model.variables):
        scope = {"i": 1, "t": 2, "one": 1, "none": None, "int_function": int_function,
                 "bool_function": bool_function}
        scope.update(zip((variable.name for variable in model.variables), row))
        with contextlib.suppress(Undefined):
            if value_of(constraint, scope | {"top": scope}):
                solutions.add(row + (value_of(output, scope | {"top": scope}),))
    return solutions


def model_text(model):
    constraint, int_function, bool_function, output = map(text_of, model.parts)
    declarations = "".join(f"{variable.declaration}: {variable.name};\n" for variable in model.variables)
    return (f'include "globals.mzn";\nint: i = 1; int: t = 2; opt int: one = 1; opt int: none = <>;\n'
            f"{declarations}function var int: int_function(var int: t) = {int_function};\n"
            f"predicate bool_function(var int: t) = {bool_function};\nconstraint {constraint};\n"
            f"var {model.parts[3].form.result}: d :: output = {output};\n")


def decode(value):
    if not isinstance(value, dict):
        return value
    spans = (part if isinstance(part, list) else [part, part] for part in value["set"])
    return frozenset(member for low, high in spans for member in range(low, high + 1))


def descendants(node):
    for operand in node.operands:
        yield operand
        yield from descendants(operand)


def simpler(node):
    if node.operands:
        yield from CONSTANTS[node.form.result][:2]
    yield from (below for below in descendants(node) if below.form.result == node.form.result)
    yield from (Node(node.form, operands) for operands in with_one_simpler(node.operands))


def with_one_simpler(nodes):
    for place, node in enumerate(nodes):
        yield from (nodes[:place] + (other,) + nodes[place + 1:] for other in simpler(node))


class SmallProblem:
    """Has the methods of `problem.Problem` that judge a run."""

    goal = "satisfy"
    wants_all = True
    is_easy = True

    def __init__(self, model):
        self.model = model
        self.names = [variable.name for variable in model.variables] + ["d"]

    @functools.cached_property
    def solutions(self):
        return brute_force(self.model)

    def text(self):
        return model_text(self.model)

    def key(self, printed):
        return tuple(decode(printed[name]) for name in self.names)

    def flaw_in(self, printed):
        return None if self.key(printed) in self.solutions else "brute force does not find it"

    def missed(self, printed, rivals=None):
        solutions = self.solutions if rivals is None else set(map(self.key, rivals))
        return next(iter(solutions - set(map(self.key, printed))), None)

    def simpler(self):
        for parts in with_one_simpler(self.model.parts):
            yield SmallProblem(Model(self.model.variables, parts))


def small(seed):
    return SmallProblem(draw_model(seed))
