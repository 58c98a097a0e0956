"""Models without solutions, each with an exact test of whether some of its constraints have one.

Every constraint item has a name, so a member of a conflict is known by the text that follows its place.
"""

import contextlib
import functools
import itertools
import operator
import random
from collections import namedtuple
from fractions import Fraction

import language
import small_family
import terms
from integer_families import listed, ranged
from oracles import assignments
from problem import domain_text
from structured_family import Patterns

# `is_satisfiable` takes some of the `members`.
Case = namedtuple("Case", "text members is_satisfiable")
MOST_ROWS = 150


def member_name(item, **loop_values):
    values = ", ".join(f"{name} = {value}" for name, value in loop_values.items())
    return f'"c{item}"' + (f", with {values}" if values else "")


def by_rows(head, rows, draw_item, rng):
    """Adds items until no row is left. `draw_item(number)` gives a formula and a test for each member."""
    allowed, items, everything = {}, [], 2**len(rows) - 1

    def common(members):
        return functools.reduce(operator.and_, (allowed[member] for member in members), everything)

    spare = rng.randint(0, 2)
    while common(allowed) or (spare := spare - 1) >= 0:
        formula, tests = draw_item(len(items))
        masks = {member: sum(1 << place for place, row in enumerate(rows) if test(row))
                 for member, test in tests.items()}
        # Constraints that leave few rows would make most conflicts tiny.
        if all(3 * bin(mask).count("1") >= len(rows) for mask in masks.values()) or rng.random() < 0.03:
            items.append(f'constraint :: "c{len(items)}" {formula};\n')
            allowed |= masks
    return Case(head + "".join(items), list(allowed), lambda members: common(members) != 0)


def expressions(rng):
    """Much of the language, with partial operations, a definition and perhaps an objective."""
    variables = [small_family.draw_variable(rng, name) for name in "xyzu"]
    while len(small_family.assignments(variables)) > MOST_ROWS:
        variables.pop()

    def draw(kind, depth):
        return small_family.draw_expression(rng, kind, depth, variables, False)

    definition, objective = draw("int", 1), draw("int", 1) if rng.random() < 0.3 else None
    head = ('include "globals.mzn";\nint: i = 1; int: t = 2; opt int: one = 1; opt int: none = <>;\n'
            + "".join(f"{variable.declaration}: {variable.name};\n" for variable in variables)
            + f"var -2..3: d = {language.text_of(definition)};\n"
            + (f"solve maximize {language.text_of(objective)};\n" if objective else ""))
    rows = []
    for values in small_family.assignments(variables):
        scope = {"i": 1, "t": 2, "one": 1, "none": None} | {v.name: x for v, x in zip(variables, values)}
        with contextlib.suppress(language.Undefined):
            if objective:
                language.value_of(objective, scope)
            scope["d"] = language.value_of(definition, scope)
            rows += [scope] * (-2 <= scope["d"] <= 3)
    variables.append(small_family.Variable("int", "d", "", []))

    def draw_item(number):
        formula, guard = draw("bool", rng.randint(1, 3)), draw("bool", 1)
        text, form = language.text_of(formula), rng.choice(["plain", "plain", "loop", "where", "both"])
        if form == "both":
            return f"{text} /\\ {language.text_of(guard)}", {member_name(number): lambda row: (
                language.value_of(formula, row) and language.value_of(guard, row))}
        if form == "plain":
            # The disjunction keeps a `forall` at the top of the formula from being a root loop.
            return f"({text} \\/ d > 9)", {member_name(number): lambda row: language.value_of(formula, row)}

        def holds(i, row):
            row = row | {"i": i}
            return (form == "where" and not language.value_of(guard, row)) or language.value_of(formula, row)

        where = f" where {language.text_of(guard)} \\/ d > 9" if form == "where" else ""
        return (f"forall(i in 0..2{where})({text} \\/ d > 9)",
                {member_name(number, i=i): functools.partial(holds, i) for i in range(3)})

    def draw_item_without_inner_loops(number):
        while "forall" in (item := draw_item(number))[0] and "/\\" in item[0]:
            pass
        return item

    return by_rows(head, rows, draw_item_without_inner_loops, rng)


def patterns(rng):
    """What presolve and reformulation merge or remove: aliases, repeats, bounds, tables and lookups."""
    variables = [listed(name, rng.sample(range(5), 3)) if rng.random() < 0.2
                 else ranged(name, 1, rng.randint(2, 4)) for name in "xyzu"]
    head = 'include "globals.mzn";\n' + "".join(
        f"var {domain_text(variable.domain)}: {variable.name};\n" for variable in variables)
    drawn = []

    def draw_item(number):
        x, y = rng.sample("xyzu", 2)
        formula = rng.choice([
            lambda: rng.choice(Patterns(rng, variables).constraints()),
            lambda: rng.choice(Patterns(rng, variables).constraints()),
            lambda: (rng.choice(["=", "!=", "<=", "<"]), x, y),
            lambda: (rng.choice(["!=", "<=", ">="]), x, rng.randint(1, 3)),
            lambda: rng.choice(drawn or [("<=", x, y)]),
        ])()
        drawn.append(formula)
        return terms.text_of(formula), {member_name(number): lambda row: terms.value_of(formula, row)}

    return by_rows(head, assignments(variables), draw_item, rng)


def colourings(rng):
    """Loops over pairs, whose conflicts are long and take search."""
    count, colours = rng.choice([(7, 2), (6, 3)])
    head = f"array[1..{count}] of var 1..{colours}: colour;\n"

    def draw_item(number):
        pairs = sorted(rng.sample(list(itertools.combinations(range(1, count + 1), 2)), 3))
        codes = ", ".join(str(10 * i + j) for i, j in pairs)
        return (f"forall(i in 1..{count})(forall(j in i + 1..{count} where 10 * i + j in {{{codes}}})"
                "(colour[i] != colour[j]))",
                {member_name(number, i=i, j=j): lambda row, i=i, j=j: row[i - 1] != row[j - 1]
                 for i, j in pairs})

    return by_rows(head, list(itertools.product(range(colours), repeat=count)), draw_item, rng)


def has_no_positive_cycle(count, arcs):
    """Bellman and Ford's test, for `t[a] + gap <= t[b]`."""
    times = [0] * count
    for _ in range(count + 1):
        before = list(times)
        for a, b, gap in arcs:
            times[b] = max(times[b], times[a] + gap)
    return times == before


def precedences(rng):
    """Floats, and integers that are huge or that only the constraints bound. Node 0 is the time 0."""
    kind, unit = rng.choice([("0.0..100.0", Fraction(1, 2)), ("int", 1), ("0..100000000000", 10**9)])
    count, limit = 6, unit * (200 if "." in kind[:2] else 100)
    declared = [arc for node in range(1, count) for arc in [(0, node, 0), (node, 0, -limit)] if kind != "int"]
    arcs = []
    if kind == "int":
        arcs = [arc for node in range(1, count) for arc in [(0, node, 0), (node, 0, -rng.randint(6, 12))]]
    # The arcs go forwards, so a conflict is a path that is too long for a deadline.
    while has_no_positive_cycle(count, declared + arcs):
        a, b = sorted(rng.sample(range(count), 2))
        arcs.append((b, 0, -unit * rng.randint(5, 12)) if rng.random() < 0.25
                    else (a, b, unit * rng.randint(1, 5)))
    rng.shuffle(arcs)
    members = {member_name(number): arc for number, arc in enumerate(arcs)}
    names = ["0"] + [f"t[{node}]" for node in range(1, count)]
    text = f"array[1..{count - 1}] of var {kind}: t;\n" + "".join(
        f"constraint :: {member} {names[a]} + {terms.text_of(gap)} <= {names[b]};\n"
        for member, (a, b, gap) in members.items())
    return Case(text, list(members),
                lambda chosen: has_no_positive_cycle(count, declared + [members[each] for each in chosen]))


FAMILIES = [expressions, patterns, expressions, colourings, precedences]


def draw_case(seed):
    family = FAMILIES[seed % len(FAMILIES)]
    return family.__name__, family(random.Random(f"conflict {seed}"))
