"""Exact ways to solve a problem. Each gives assignments, and says whether they include every solution."""

import itertools

from problem import MARGIN
from terms import holds, subterms, value_of

# Stands for the missing bound of a `var int`. It is far beyond every root of a generated model.
FAR = 2**100


def assignments(variables):
    """Of the variables that are not wide."""
    rows = [{}]
    for variable in variables:
        if variable.choices is not None:
            rows = [row | {variable.name: value} for row in rows
                    for value in dict.fromkeys(value_of(choice, row) for choice in variable.choices)]
    return rows


def by_enumeration(problem):
    return assignments(problem.variables), True


class Line:
    """A linear function of the wide variable, near `point`. Comparing adds the crossing to `visit`."""

    def __init__(self, value, slope, point, visit):
        self.value, self.slope, self.point, self.visit = value, slope, point, visit

    def __add__(self, other):
        value, slope = (other.value, other.slope) if isinstance(other, Line) else (other, 0)
        return Line(self.value + value, self.slope + slope, self.point, self.visit)

    def __mul__(self, factor):
        assert not isinstance(factor, Line), "the model is not linear in its wide variable"
        return Line(self.value * factor, self.slope * factor, self.point, self.visit)

    def minus(self, other):
        difference = self - other
        if difference.slope:
            root = self.point + -difference.value // difference.slope
            self.visit += (root - 1, root, root + 1)
        return difference.value

    __radd__ = __add__
    __rmul__ = __mul__

    def __sub__(self, other):
        return self + other * -1

    def __rsub__(self, other):
        return self * -1 + other

    def __abs__(self):
        return self * -1 if self < 0 else self

    def __lt__(self, other):
        return self.minus(other) < 0

    def __le__(self, other):
        return self.minus(other) <= 0

    def __gt__(self, other):
        return self.minus(other) > 0

    def __ge__(self, other):
        return self.minus(other) >= 0

    def __eq__(self, other):
        return self.minus(other) == 0


def by_intervals(problem):
    """For one wide integer, in which all terms are piecewise linear: visits both ends of every piece."""
    wide, = (variable for variable in problem.variables if variable.choices is None)
    low, high = (-FAR, FAR) if wide.domain == "int" else wide.domain
    candidates, is_complete = [], True
    for row in assignments(problem.variables):
        is_solution, visit = {}, [low, high]
        while visit:
            point = visit.pop()
            if low <= point <= high and point not in is_solution:
                values = row | {wide.name: Line(point, 1, point, visit)}
                is_solution[point] = all(holds(formula, values, 0) for formula in problem.constraints)
                if is_solution[point]:
                    value_of(problem.objective, values)
        points = [point for point in sorted(is_solution) if is_solution[point]]
        candidates += [row | {wide.name: point} for point in points]
        is_complete &= all(point == high or point + 1 in is_solution for point in points)
    return candidates, is_complete


def by_orders(releases, lengths, lags):
    """For tasks that cannot overlap, where nothing gains by a delay: the earliest schedule of each order."""
    def oracle(_):
        schedules = []
        for order in itertools.permutations(releases):
            starts = {}
            for task in order:
                starts[task] = max([releases[task]] + [start + max(lengths[other], lags.get((other, task), 0))
                                                       for other, start in starts.items()])
            schedules.append(starts)
        return schedules, False
    return oracle


def by_vertices(problem):
    """For two floats, in which all terms are linear: the corners of the regions that keep the margin."""
    (x, (left, right), *_), (y, (bottom, top), *_) = (v for v in problem.variables if v.choices is None)
    comparisons = [part for formula in problem.constraints for part in subterms(formula)
                   if isinstance(part, tuple) and part[0] == "floats"]
    candidates = []
    for row in assignments(problem.variables):
        lines = [(1, 0, left), (1, 0, right), (0, 1, bottom), (0, 1, top)]
        for _, _, a, b, size in comparisons:
            at_zero, at_x, at_y = (value_of(("-", a, b), row | {x: p, y: q})
                                   for p, q in ((0, 0), (1, 0), (0, 1)))
            lines += [(at_x - at_zero, at_y - at_zero, side * MARGIN * size - at_zero) for side in (-1, 1)]
        for (a, b, e), (c, d, f) in itertools.combinations(lines, 2):
            determinant = a * d - b * c
            if determinant and left <= (p := (e * d - b * f) / determinant) <= right:
                if bottom <= (q := (a * f - e * c) / determinant) <= top:
                    candidates.append(row | {x: p, y: q})
    return candidates, False
