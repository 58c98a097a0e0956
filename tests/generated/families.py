"""The families by name. A family and a seed determine a problem."""

import random

import float_families
import integer_families
from small_family import small
from structured_family import structured

WIDENED = {draw.__name__: draw for draw in (
    integer_families.coefficients, integer_families.knapsacks, integer_families.far,
    integer_families.functions, integer_families.wide, integer_families.schedules,
    integer_families.bounded, integer_families.unbounded, float_families.continuous,
    float_families.lookups, float_families.rates, structured)}


def draw_problem(family, seed):
    """One without solutions is usually drawn again."""
    if family == "small":
        return small(seed)
    rng = random.Random(f"{family} {seed}")
    while True:
        problem = WIDENED[family](rng)
        if problem.known[0] or rng.random() < 0.4:
            return problem
