"""A generated model, with what is known of its solutions."""

import dataclasses
import functools
from collections import namedtuple
from fractions import Fraction

from language import Undefined
from terms import holds, simpler, subterms, text_of, value_of

# As shares of the floats' size: how far a printed solution may be off, and how much room a solution
# needs before a solver is blamed for missing it. No verdict rests on what lies between.
TOLERANCE = Fraction(1, 10**5)
MARGIN = Fraction(1, 10**4)
GLOBALS = ("all_different", "all_different_except_0", "disjunctive", "table")

# `domain` is "bool", "int", "float", a list of members, or a pair of bounds.
# `choices` are terms on earlier variables that give every value that it can take; None if it is wide.
# A variable with a `definition` is declared with it, and is not printed.
Variable = namedtuple("Variable", "name domain choices definition", defaults=(None, None))


def domain_text(domain):
    if isinstance(domain, str):
        return domain
    if isinstance(domain, list):
        return "{" + ", ".join(map(str, domain)) + "}"
    return "..".join(map(text_of, domain))


def is_float(variable):
    return variable.domain == "float" or isinstance(variable.domain[0], Fraction)


def is_within(variable, value):
    if isinstance(variable.domain, (str, list)):
        return isinstance(variable.domain, str) or value in variable.domain
    low, high = variable.domain
    slack = TOLERANCE * max(abs(low), abs(high)) if is_float(variable) else 0
    return low - slack <= value <= high + slack


@dataclasses.dataclass(frozen=True)
class Problem:
    variables: list
    # The constraints on which the oracle relies, so that shrinking must keep them.
    frame: list
    constraints: list
    # Gives assignments among which is a best solution, and whether all solutions are among them.
    oracle: object
    goal: str = "satisfy"
    objective: object = 0
    # The size of a float objective.
    objective_size: object = 0
    # With more solutions than this, one is enough.
    most_listed: int = 8
    is_easy = False

    @functools.cached_property
    def names(self):
        return [variable.name for variable in self.variables if variable.definition is None]

    @functools.cached_property
    def has_floats(self):
        terms = [self.objective, *self.frame, *self.constraints]
        return any(isinstance(part, Fraction) for term in terms for part in subterms(term))

    @functools.cached_property
    def known(self):
        """Solutions, and whether there are no others."""
        candidates, is_complete = self.oracle(self)
        return [values for values in candidates if self.admits(values)], is_complete

    @property
    def wants_all(self):
        solutions, is_complete = self.known
        return self.goal == "satisfy" and is_complete and len(solutions) <= self.most_listed

    def admits(self, values):
        slack = -MARGIN if self.has_floats else 0
        return (all(holds(formula, values, slack) for formula in self.constraints)
                and all(holds(formula, values, -slack) for formula in self.frame)
                and all(is_within(variable, values[variable.name]) for variable in self.variables))

    def text(self):
        items = [f"var {domain_text(domain)}: {name}" + (f" = {text_of(definition)}" if definition else "")
                 for name, domain, _, definition in self.variables]
        items += [f"constraint {text_of(formula)}" for formula in self.frame + self.constraints]
        objective = "" if self.goal == "satisfy" else " " + text_of(self.objective)
        items.append(f"solve {self.search()}{self.goal}{objective}")
        text = "".join(item + ";\n" for item in items)
        return "".join(f'include "{name}.mzn";\n' for name in GLOBALS if name in text) + text

    def search(self):
        """Halves wide domains, which Gecode would otherwise walk through one value at a time."""
        wide = [variable.name for variable in self.variables if variable.choices is None]
        if not wide:
            return ""
        kind, precision = ("float", "1e-30, ") if self.has_floats else ("int", "")
        steps = [(", ".join(wide), "split")]
        if self.goal != "satisfy":
            steps.insert(0, (text_of(self.objective), "reverse_" * (self.goal == "maximize") + "split"))
        searches = [f"{kind}_search([{terms}], {precision}input_order, indomain_{half})"
                    for terms, half in steps]
        if narrow := [name for name in self.names if name not in wide]:
            searches.insert(0, f"int_search([{', '.join(narrow)}], input_order, indomain_min)")
        return f":: seq_search([{', '.join(searches)}]) "

    def values_of(self, printed):
        values = {}
        for name, _, _, definition in self.variables:
            values[name] = printed[name] if definition is None else value_of(definition, values)
        return values

    def key(self, printed):
        return tuple(printed[variable.name] for variable in self.variables
                     if variable.definition is None and not is_float(variable))

    def cost(self, printed):
        value = value_of(self.objective, self.values_of(printed))
        return -value if self.goal == "maximize" else value

    def flaw_in(self, printed):
        """Why this is no solution, or None."""
        try:
            values = self.values_of(printed)
            self.cost(values)
        except Undefined:
            return "a definition or the objective is undefined"
        for variable in self.variables:
            if not is_within(variable, values[variable.name]):
                return f"{variable.name} is outside its domain"
        slack = TOLERANCE if self.has_floats else 0
        return next((f"it breaks {text_of(formula)}" for formula in self.frame + self.constraints
                     if not holds(formula, values, slack)), None)

    def missed(self, printed, rivals=None):
        """A solution, the oracle's or among `rivals`, which shows that the search cannot end with these."""
        solutions = self.known[0] if rivals is None else filter(self.admits, map(self.values_of, rivals))
        if self.goal == "satisfy" or not printed:
            keys = set(map(self.key, printed))
            return next((values for values in solutions if self.key(values) not in keys), None)
        needed = self.cost(printed[-1]) - MARGIN * self.objective_size
        better = (values for values in solutions if self.cost(values) < needed)
        return min(better, key=self.cost, default=None)

    def simpler(self):
        for place, formula in enumerate(self.constraints):
            before, after = self.constraints[:place], self.constraints[place + 1:]
            for others in [[]] + [[other] for other in simpler(formula)]:
                yield dataclasses.replace(self, constraints=before + others + after)
