"""Families of models on floats. Each function draws one from a random generator."""

from fractions import Fraction

from integer_families import boolean, in_context, ranged, weighted
from oracles import assignments, by_enumeration, by_vertices
from problem import Problem, Variable
from terms import value_of

SYMBOLS = ("<", "<=", ">", ">=")


def decimal(number):
    """Rounded to six digits, so that its text is exact."""
    return Fraction(f"{float(number):.5e}")


def continuous(rng):
    """Two floats in tiny, ordinary or large ranges, under linear constraints that are often strict."""
    units = [Fraction(10) ** rng.choice([-10, -8, -8, -7, -4, -1, 0, 2, 5, 8, 11])] * 2
    if rng.random() < 0.25:
        units[1] *= Fraction(10) ** rng.choice([-6, -3, 3, 6])
    lows = [rng.choice([0, 0, 0, -20, 10]) for _ in units]
    variables = [Variable(name, (low * unit, (low + 50) * unit))
                 for name, low, unit in zip("xy", lows, units)]
    variables += [boolean("b")] * (rng.random() < 0.3)
    favourite = [low + rng.randint(0, 50) for low in lows]

    def linear():
        """A term, its size, and its value at the favourite point."""
        weights = rng.choice([(1, 0), (0, 1), (1, -1), (1, 1), (rng.randint(1, 9), rng.randint(-9, 9))])
        unit = units[0] * Fraction(10) ** rng.choice([0, 0, 0, -3, 3])
        parts = [(weight * unit / own, name) for weight, own, name in zip(weights, units, "xy") if weight]
        if len(variables) > 2 and rng.random() < 0.5:
            parts.append((rng.randint(-20, 20) * unit, ("bool2int", "b")))
        attained = sum(weight * value for weight, value in zip(weights, favourite))
        return weighted(*zip(*parts)), 60 * unit * sum(map(abs, weights)), attained * unit

    def comparison():
        term, size, attained = linear()
        limit = rng.choice([Fraction(0), decimal(attained + size * rng.randint(-10, 10) / 100)])
        return ("floats", rng.choice(SYMBOLS), term, limit, size)

    constraints = [in_context(rng, comparison)] + [comparison() for _ in range(rng.randint(0, 2))]
    goal = rng.choice(["satisfy", "satisfy", "minimize", "maximize"])
    objective, size, _ = (0, 0, 0) if goal == "satisfy" else linear()
    return Problem(variables, [], constraints, by_vertices, goal, objective, size)


def lookups(rng):
    """Floats that take few values, through tables, sums and choices, and their products."""
    # Sums and products of a few quarters are not rounded, so a limit may lie right on one.
    is_exact = rng.random() < 0.4
    unit = Fraction(1, 4) if is_exact else Fraction(10) ** rng.choice([-9, -4, -2, -2, -1, 3, 6])
    variables = [ranged("p", 1, 3), ranged("q", 1, rng.randint(2, 3)), boolean("b")]

    def table(count):
        return [rng.randint(rng.choice([1, 1, -40]), 99) * unit for _ in range(count)]

    def few():
        return rng.choice([
            lambda: ("at", rng.choice("pq"), *table(3)),
            lambda: ("+", ("at", "p", *table(3)), ("at", "q", *table(3))),
            lambda: ("if", "b", *table(2)),
            lambda: ("if", "b", ("at", "p", *table(3)), *table(1)),
            lambda: weighted(table(2), [rng.choice("pq"), ("bool2int", "b")]),
        ])()

    definition = few()
    variables.append(Variable("t", "float", [definition], definition))
    rows = assignments(variables)

    def term():
        drawn = rng.choice([few(), ("-", "t", few()), ("*", "t", "t"), ("*", "t", few()), ("*", few(), few()),
                            (rng.choice(["min", "max"]), "t", few()), ("abs", ("-", "t", few()))])
        attained = sorted({value_of(drawn, row) for row in rows})
        return drawn, attained, max(-attained[0], attained[-1], 100 * unit * (drawn[0] != "*"))

    def comparison():
        drawn, attained, size = term()
        if is_exact:
            return ("floats", rng.choice(SYMBOLS + ("=", "!=")), drawn, rng.choice(attained), 0)
        between = [(a + b) / 2 for a, b in zip(attained, attained[1:]) if b - a > size / 500]
        return ("floats", rng.choice(SYMBOLS), drawn, decimal(rng.choice(between or [2 * size + unit])), size)

    constraints = [in_context(rng, comparison) for _ in range(rng.randint(1, 2))]
    goal = rng.choice(["satisfy", "minimize", "maximize"])
    objective, _, size = (0, 0, 0) if goal == "satisfy" else term()
    return Problem(variables, [], constraints, by_enumeration, goal, objective, size)


def rates(rng):
    """A continuous float, multiplied by one that takes few values."""
    unit = Fraction(10) ** rng.choice([-8, -3, 0, 0, 2, 6])
    rate_unit = Fraction(10) ** rng.choice([-7, -3, -2, -1, 2])
    variables = [ranged("p", 1, 2)] + [Variable(name, (0 * unit, 50 * unit)) for name in "xy"]

    def linear():
        first, second = (("at", "p", *(rng.randint(1, 40) * rate_unit for _ in range(2))) for _ in "xy")
        return rng.choice([("*", first, "x"), ("+", ("*", first, "x"), ("*", second, "y")),
                           ("-", ("*", first, "x"), ("*", 20 * rate_unit, "y"))])

    size = 4000 * unit * rate_unit
    constraints = [("floats", rng.choice(SYMBOLS), linear(), size * rng.randint(1, 30) / 100, size)
                   for _ in range(rng.randint(1, 2))]
    goal = rng.choice(["satisfy", "minimize", "maximize"])
    return Problem(variables, [], constraints, by_vertices, goal, 0 if goal == "satisfy" else linear(), size)
