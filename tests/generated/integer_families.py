"""Families of models on large integers. Each function draws one from a random generator.

Limits lie at, or one off, a value that is attained, so that an error of one changes the answer.
"""

import itertools

from language import Undefined
from oracles import FAR, assignments, by_enumeration, by_intervals, by_orders
from problem import Problem, Variable
from terms import OPPOSITE, value_of

TIMESTAMPS = (1_700_000_000, 1_700_000_000, 1_700_000_000_000 // 2, 20_240_101, 2**31 - 3, -10**9)


def magnitude(rng):
    return rng.choice([10**5, 10**6, 10**7, 10**7, 10**8, 10**8, 250_000_000, 10**9, 2**32, 10**11, 2**40 - 9,
                       rng.randrange(2**rng.randint(16, 40))]) + 10


def large_numbers(rng, count):
    """Nearly equal ones, prices in cents, multiples of one number, or a mixture of sizes."""
    size = magnitude(rng) - 10
    draw = rng.choice([
        lambda: size + rng.randint(-3, 3),
        lambda: size + rng.randint(-3, 3),
        lambda: size // 4 * rng.randint(1, 4) + rng.randint(-2, 2),
        lambda: rng.randint(size // 1000, size // 100) * 100 + rng.choice([0, 49, 95, 99]),
        lambda: size // 8 * rng.randint(1, 8),
        lambda: rng.randint(size // 2, size),
        lambda: rng.choice([rng.randint(1, 9), rng.randint(0, size // 1000), size + rng.randint(-1, 1)]),
    ])
    return [draw() for _ in range(count)]


def ranged(name, low, high):
    return Variable(name, (low, high), range(low, high + 1))


def listed(name, members):
    return Variable(name, sorted(set(members)), sorted(set(members)))


def boolean(name):
    return Variable(name, "bool", (False, True))


def narrow(rng, name):
    low = rng.choice([0, 0, 0, 1, -1, -2])
    return ranged(name, low, low + rng.randint(1, 3))


def weighted(weights, terms):
    return ("+", *(term if weight == 1 else ("*", weight, term) for weight, term in zip(weights, terms)))


def small_sum(rng, terms):
    return weighted([rng.choice([1, 1, 2, 3, 5, -1, -2]) for _ in terms], terms)


def large_sum(rng, terms):
    signs = rng.choice([[1], [1], [1, -1]])
    return weighted([number * rng.choice(signs) for number in large_numbers(rng, len(terms))], terms)


def near_limit(rng, term, values):
    symbol = rng.choice(["<=", "<=", "<=", ">=", ">=", "<", ">", "=", "=", "!="])
    try:
        attained = value_of(term, values)
    except Undefined:
        attained = 0
    return (symbol, term, attained + rng.choice([0, 0, 0, 0, -1, 1] if symbol == "=" else [0, -1, 1]))


def in_context(rng, comparison):
    """A constraint on the results of `comparison()`: at the root, negated, reified or in a disjunction."""
    return rng.choice([comparison] * 5 + [
        lambda: ("not", comparison()),
        lambda: ("\\/", comparison(), comparison()),
        lambda: ("\\/", comparison(), ("/\\", comparison(), comparison())),
        lambda: ("->", comparison(), comparison()),
        lambda: ("<->", comparison(), comparison()),
    ])()


def assembled(rng, variables, draw_term, draw_point, oracle, frame=(), draw_objective=None):
    """A problem whose constraints and objective are on the results of `draw_term()`."""
    favourite = draw_point()

    def comparison():
        return near_limit(rng, draw_term(), favourite if rng.random() < 0.7 else draw_point())

    constraints = [in_context(rng, comparison) for _ in range(rng.choice([1, 1, 2, 2, 3]))]
    goal = rng.choice(["satisfy", "minimize", "maximize"])
    objective = 0 if goal == "satisfy" else (draw_objective or draw_term)()
    if goal != "satisfy" and rng.random() < 0.15:
        objective = ("+", objective, ("*", rng.choice([-7, 3, magnitude(rng)]), ("bool2int", comparison())))
    if rng.random() < 0.15:
        variables = variables + [boolean("flag")]
        constraints.append(("<->", "flag", comparison()))
    return Problem(variables, list(frame), constraints, oracle, goal, objective)


def enumerated(rng, variables, draw_term, frame=(), draw_objective=None):
    rows = assignments(variables)
    return assembled(rng, variables, draw_term, lambda: rng.choice(rows), by_enumeration, frame,
                     draw_objective)


def some(rng, names):
    return rng.sample(names, rng.randint(min(2, len(names)), len(names)))


def coefficients(rng):
    """Rows with large coefficients on narrow variables."""
    names = list("xyzu"[:rng.choice([2, 2, 3, 3, 4])])
    return enumerated(rng, [narrow(rng, name) for name in names], lambda: large_sum(rng, some(rng, names)),
                      draw_objective=lambda: rng.choice([small_sum, small_sum, large_sum])(rng, names))


def knapsacks(rng):
    """Budgets, covers and subset sums."""
    count = rng.randint(3, 7)
    variables = [boolean(f"x{i}") if count > 4 or rng.random() < 0.5
                 else ranged(f"x{i}", 0, rng.randint(1, 3)) for i in range(count)]
    terms = [("bool2int", name) if domain == "bool" else name for name, domain, *_ in variables]
    symbol, goal = rng.choice([("<=", "maximize"), ("<=", "maximize"), (">=", "minimize"), ("=", "satisfy"),
                               ("=", "maximize")])
    chosen = {variable.name: rng.choice(variable.choices) for variable in variables}
    rows = [weighted(large_numbers(rng, count), terms) for _ in range(rng.choice([1, 1, 2]))]
    constraints = [(symbol, row, value_of(row, chosen) + rng.choice([0, 0, 0, -1, 1])) for row in rows]
    if rng.random() < 0.2:
        constraints[0] = ("not", (OPPOSITE[symbol], *constraints[0][1:]))
    objective = rng.choice([("+", *terms), weighted([rng.randint(1, 9) for _ in terms], terms), rows[0],
                            weighted(large_numbers(rng, count), terms)])
    return Problem(variables, [], constraints, by_enumeration, goal, 0 if goal == "satisfy" else objective)


def far_variable(rng, name, centre):
    low = centre + rng.randint(-3, 3)
    return rng.choice([
        lambda: ranged(name, low, low + rng.randint(1, 4)),
        lambda: ranged(name, low, low + rng.randint(1, 4)),
        lambda: listed(name, [low + 60 * rng.randint(0, 1440) for _ in range(3)]),
        lambda: listed(name, [low, low + rng.randint(1, 9), centre * rng.choice([2, -1, 0]) // 3]),
        lambda: listed(name, [low, low + 6, rng.randint(0, abs(centre))]),
    ])()


def far_centre(rng):
    return rng.choice([rng.choice(TIMESTAMPS), rng.randrange(10**11, 10**12), magnitude(rng)])


def far(rng):
    """Few values, far from zero: timestamps and identifiers."""
    centre = far_centre(rng)
    names = list("xyz"[:rng.randint(2, 3)])

    def term():
        a, b = rng.sample(names, 2)
        return rng.choice([a, ("-", a, b), ("-", a, b), small_sum(rng, some(rng, names)), ("max", *names),
                           ("abs", ("-", a, b)), ("mod", a, rng.choice([2, 7, 10, 60, 3600]))])

    frame = [("all_different", *names)] if rng.random() < 0.25 else []
    return enumerated(rng, [far_variable(rng, name, centre) for name in names], term, frame)


def functions(rng):
    """Lookups, extremes, quotients and products of large numbers."""
    centre = far_centre(rng)
    variables = [ranged("k", rng.choice([1, 1, 1, 0]), 3), narrow(rng, "n"), far_variable(rng, "x", centre),
                 listed("y", [rng.choice([1, 1, -1]) * number for number in large_numbers(rng, 2)])]

    def operand():
        return rng.choice(["x", "y", ("*", magnitude(rng), "n"), ("+", "x", "n"), ("-", "x", "y"),
                           ("at", ("max", "k", 1), *large_numbers(rng, 3))])

    def total():
        divisor = rng.choice([2, 10, 60, 97, 1000, 86400, -7, magnitude(rng)])
        return rng.choice([
            lambda: (rng.choice(["min", "max"]), operand(), operand(), centre),
            lambda: ("abs", ("-", operand(), rng.choice([centre, operand()]))),
            lambda: (rng.choice(["div", "mod"]), operand(), divisor),
            lambda: ("*", operand(), rng.choice(["n", "k"])),
            lambda: ("*", ("+", "n", rng.choice([1000, 46340, 10**6])),
                     ("+", "k", rng.choice([46340, 10**6]))),
            lambda: ("if", ("<=", "n", rng.randint(0, 1)), operand(), operand()),
            lambda: ("+", operand(), operand()),
        ])()

    def term():
        return rng.choice([total] * 4 + [
            lambda: ("at", "k", *large_numbers(rng, 3)),
            lambda: ("at", "k", operand(), operand(), centre),
            lambda: (rng.choice(["div", "mod"]), operand(), rng.choice(["n", "k", "y"])),
        ])()

    return enumerated(rng, variables, term, draw_objective=total)


def around_one_wide(rng, domain, draw_value, draw_weight):
    variables = [narrow(rng, "x"), ranged("k", 1, 2), Variable("w", domain)]
    rows = assignments(variables)

    def linear():
        return weighted([rng.choice([1, 1, 1, 2, 3, -1, 100]), draw_weight()], ["w", rng.choice("xk")])

    def term():
        return rng.choice([linear] * 4 + [
            lambda: "w",
            lambda: ("abs", ("-", "w", draw_value())),
            lambda: (rng.choice(["min", "max"]), linear(), draw_value()),
            lambda: ("at", "k", "w", draw_value()),
            lambda: ("*", "w", rng.choice("xk")),
            lambda: ("if", ("<=", "w", draw_value()), linear(), draw_value()),
        ])()

    return assembled(rng, variables, term, lambda: rng.choice(rows) | {"w": draw_value()}, by_intervals)


def wide(rng):
    """One variable with up to 2^40 values."""
    width = magnitude(rng)
    low = rng.choice([0, 0, 1, -width // 2, rng.choice(TIMESTAMPS)])
    return around_one_wide(rng, (low, low + width),
                           lambda: low + rng.choice([rng.randint(0, width)] * 3 + [1, width - 1]),
                           lambda: (rng.choice([1, -1])
                                    * rng.choice([1, 60, width // 4, rng.randint(1, width)])))


def unbounded(rng):
    """A `var int` that nothing need bound. The objective has an optimum."""
    while True:
        size = rng.choice([10, 100, 1000, 10**5, magnitude(rng)])
        problem = around_one_wide(rng, "int", lambda: rng.randint(-size, size),
                                  lambda: rng.randint(-size, size))
        solutions, _ = problem.known
        best = min(solutions, key=lambda values: (problem.cost(values), abs(values["w"])), default={"w": 0})
        if abs(best["w"]) < FAR:
            return problem


def confined(rng, name, earlier, size):
    """The values that a variable can take, and the constraints that leave it no others."""
    other = rng.choice(earlier)
    centre, step = rng.randint(-size, size), rng.randint(2, 1000)
    weight = rng.choice([1, -1, 3, size])
    base = weighted([weight if other == "x" else 1, 1], [other, centre])
    return rng.choice([
        ([base], [("=", name, base)]),
        ([("+", base, i) for i in range(3)], [(">=", name, base), ("<=", ("-", name, base), 2)]),
        ([("+", base, i) for i in range(-1, 2)], [("<=", ("abs", ("-", name, base)), 1)]),
        ([centre, base], [("\\/", ("=", name, centre), ("=", name, base))]),
        ([centre, base], [("=", name, ("if", ("<=", "x", 0), centre, base))]),
        ([centre, base], [("=", name, ("max", centre, base))]),
        (range(centre, centre + 3), [(">", ("*", step, name), step * centre - 1), ("<", name, centre + 3)]),
        (range(-2, 3), [("<=", ("*", name, name), 8)]),
        ([size * step, size * step + 1], [("=", ("div", name, step), size), ("<", ("mod", name, step), 2)]),
    ])


def bounded(rng):
    """Variables that are unbounded or wide as declared, and that the constraints confine to a few values."""
    size = rng.choice([10, 1000, 10**5, magnitude(rng) // 1000, magnitude(rng) // 4])
    variables, frame = [narrow(rng, "x")], []
    for name in "yz"[:rng.randint(1, 2)]:
        choices, constraints = confined(rng, name, [variable.name for variable in variables], size)
        domain = rng.choice(["int", "int", "int", (-2**40, 2**40), (-10**9, 10**9)])
        variables.append(Variable(name, domain, choices))
        frame += constraints
    names = [variable.name for variable in variables]
    return enumerated(rng, variables, lambda: small_sum(rng, some(rng, names)), frame)


def schedules(rng):
    """Tasks on one machine, with release dates, lags and deadlines, over a long horizon."""
    tasks = [f"s{i}" for i in range(rng.choice([2, 3, 3, 3, 4]))]
    origin = rng.choice([0, 0, *TIMESTAMPS])
    lengths = dict(zip(tasks, rng.choice([[rng.randint(1, 90) for _ in tasks],
                                          [number // 8 + 1 for number in large_numbers(rng, len(tasks))]])))
    work = sum(lengths.values())
    horizon = origin + max(4 * work, rng.choice([86400, magnitude(rng)]))
    releases = {task: origin + rng.choice([0, 0, rng.randint(0, work)]) for task in tasks}
    lags = {tuple(rng.sample(tasks, 2)): rng.randint(1, work)} if rng.random() < 0.4 else {}
    ends = {task: ("+", task, lengths[task]) for task in tasks}
    frame = [("\\/", ("<=", ends[a], b), ("<=", ends[b], a)) for a, b in itertools.combinations(tasks, 2)]
    if rng.random() < 0.3:
        frame = [("disjunctive", *itertools.chain(*lengths.items()))]
    frame += [(">=", ("-", after, before), lag) for (before, after), lag in lags.items()]
    oracle = by_orders(releases, lengths, lags)
    schedule = rng.choice(oracle(None)[0])
    deadlines = [("<=", ends[task], value_of(ends[task], schedule) - rng.choice([0, 0, 1]))
                 for task in rng.sample(tasks, rng.randint(0, len(tasks)))]
    goal, objective = rng.choice([("satisfy", 0), ("minimize", ("max", *ends.values())),
                                  ("minimize", weighted([rng.randint(1, 3) for _ in tasks], tasks))])
    return Problem([Variable(task, (releases[task], horizon)) for task in tasks], frame, deadlines, oracle,
                   goal, objective)
