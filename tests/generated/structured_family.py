"""Models with the patterns that reformulation looks for, mixed so that the rules meet each other."""

import dataclasses
import itertools

from integer_families import enumerated, in_context, listed, near_limit, ranged, small_sum, some
from oracles import assignments
from terms import value_of

MOST_LISTED = 30


class Patterns:
    """Each constraint is likely to hold at one point, so that most models have solutions."""

    def __init__(self, rng, variables):
        self.rng = rng
        self.names = [variable.name for variable in variables]
        self.choices = {variable.name: list(variable.choices) for variable in variables}
        self.point = rng.choice(assignments(variables))
        self.part = small_sum(rng, some(rng, self.names))

    def name(self):
        return self.rng.choice(self.names)

    def lookup(self, index):
        return ("at", index, *(self.rng.randint(0, 4) for _ in range(self.rng.choice([3, 4, 4]))))

    def element(self, index):
        return ("at", index, *(self.rng.choice([self.name(), self.name(), self.rng.randint(0, 4)])
                               for _ in range(self.rng.choice([3, 4, 4]))))

    def indicator(self):
        return ("bool2int", (self.rng.choice(["=", "=", "<=", "!="]), self.name(), self.rng.randint(1, 3)))

    def term(self):
        x, y, z = self.rng.sample(self.names, 3)
        return self.rng.choice([
            lambda: self.element(x),
            lambda: ("-", self.element(x), y),
            lambda: ("+", self.element(x), self.lookup(x), ("*", -1, y)),
            lambda: ("-", self.element(x), self.element(self.rng.choice([x, y]))),
            lambda: self.element(self.rng.choice([self.element, self.lookup])(x)),
            lambda: ("+", self.lookup(x), ("*", 2, self.lookup(x)), y),
            lambda: ("*", self.indicator(), y),
            lambda: ("if", ("<=", x, 2), y, ("+", z, 1)),
            lambda: ("+", self.part, x),
            lambda: ("-", ("*", 2, self.part), self.lookup(x)),
            lambda: small_sum(self.rng, [self.indicator() for _ in range(4)]),
            lambda: ("at", ("+", ("*", 16, x), ("*", 4, y), z, -20),
                     *(self.rng.randint(0, 9) for _ in range(64))),
            lambda: ("max", ("abs", ("-", x, y)), ("mod", ("*", x, y), 3)),
        ])()

    def definition(self):
        x, y = self.rng.sample(self.names, 2)
        values = [self.point[y] if place == self.point[x] else self.rng.choice(self.choices[y] + [0])
                  for place in range(1, 5)]
        return [("=", y, ("at", x, *values))]

    def table(self):
        columns = [self.name() for _ in range(self.rng.randint(2, 3))]
        rows = [[self.rng.randint(0, 4) for _ in columns] for _ in range(self.rng.randint(4, 14))]
        rows.append([self.point[name] for name in columns])
        return [("table", len(columns), *columns, *itertools.chain(*rows))]

    def differences(self):
        pairs = itertools.combinations(self.rng.sample(self.names, 3), 2)
        return [("!=", x, y) for x, y in pairs]

    def different_except(self):
        return [("all_different_except_0", *(("-", name, 1) for name in self.rng.sample(self.names, 3)))]

    def exclusive(self):
        flags = [self.indicator() for _ in range(3)]
        total = ("+", small_sum(self.rng, flags), self.name())
        return [(self.rng.choice(["<=", "="]), ("+", *flags), 1), near_limit(self.rng, total, self.point)]

    def counts(self):
        totals = [("+", *(("bool2int", ("=", name, value)) for name in self.names)) for value in (1, 2, 3)]
        return [("=", total, value_of(total, self.point)) for total in totals]

    def comparison(self):
        return [in_context(self.rng, lambda: near_limit(self.rng, self.term(), self.point))]

    def constraints(self):
        kinds = [self.definition] * 4 + [self.comparison] * 4 + [self.table] * 2
        kinds += [self.differences, self.different_except, self.exclusive, self.counts]
        return [formula for _ in range(self.rng.randint(1, 4)) for formula in self.rng.choice(kinds)()]


def structured(rng):
    """Lookups, elements, definitions, tables, cliques and common sums on a few small variables."""
    variables = [listed(name, rng.sample(range(5), 3)) if rng.random() < 0.2
                 else ranged(name, 1, rng.randint(2, 4))
                 for name in "xyzuv"[:rng.randint(4, 5)]]
    patterns = Patterns(rng, variables)
    problem = enumerated(rng, variables, patterns.term,
                         draw_objective=lambda: small_sum(
                              rng, [*some(rng, patterns.names), patterns.indicator()]))
    return dataclasses.replace(problem, constraints=problem.constraints[:1] + patterns.constraints(),
                               most_listed=MOST_LISTED)
