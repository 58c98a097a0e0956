"""Terms on numbers of any size, with their MiniZinc text and their exact value.

A term is an `int`, a `Fraction` for a float, a variable's name, or a tuple of an operator and its operands.
"""

import operator
from fractions import Fraction

from language import Undefined, element, quotient

COMPARISONS = {"<=": operator.le, "<": operator.lt, ">=": operator.ge, ">": operator.gt, "=": operator.eq,
               "!=": operator.ne}
OPPOSITE = {"<=": ">", "<": ">=", ">=": "<", ">": "<=", "=": "!=", "!=": "="}
CONNECTIVES = ("not", "/\\", "\\/", "->", "<->")


def infix(symbol):
    return lambda *texts: "(" + f" {symbol} ".join(texts) + ")"


def on_array(name):
    return lambda *texts: f"{name}([{', '.join(texts)}])"


def is_disjunctive(*operands):
    tasks = list(zip(operands[::2], operands[1::2]))
    return all(a + m <= b or b + n <= a for i, (a, m) in enumerate(tasks) for b, n in tasks[:i])


def table_text(width, *operands):
    columns, cells = operands[:int(width)], operands[int(width):]
    shape = f"1..{len(cells) // len(columns)}, 1..{width}"
    return f"table([{', '.join(columns)}], array2d({shape}, [{', '.join(cells)}]))"


def is_row(width, *operands):
    return any(operands[first:first + width] == operands[:width]
               for first in range(width, len(operands), width))


# For each operator, a function that writes it and one that evaluates it.
OPERATORS = {
    "+": (infix("+"), lambda *xs: sum(xs)),
    "-": (infix("-"), operator.sub),
    "*": (infix("*"), operator.mul),
    "div": (infix("div"), quotient),
    "mod": (infix("mod"), lambda a, b: a - b * quotient(a, b)),
    "abs": ("abs({})".format, abs),
    "min": (on_array("min"), lambda *xs: min(xs)),
    "max": (on_array("max"), lambda *xs: max(xs)),
    "at": (lambda index, *xs: f"[{', '.join(xs)}][{index}]", lambda index, *xs: element(xs, 1, index)),
    "if": ("if {} then {} else {} endif".format, lambda condition, a, b: a if condition else b),
    "bool2int": ("bool2int({})".format, int),
    "not": ("(not {})".format, operator.not_),
    "/\\": (infix("/\\"), lambda *bs: all(bs)),
    "\\/": (infix("\\/"), lambda *bs: any(bs)),
    "->": (infix("->"), operator.le),
    "<->": (infix("<->"), operator.eq),
    "all_different": (on_array("all_different"), lambda *xs: len(set(xs)) == len(xs)),
    "disjunctive": (lambda *xs: f"disjunctive([{', '.join(xs[::2])}], [{', '.join(xs[1::2])}])",
                    is_disjunctive),
    "all_different_except_0": (on_array("all_different_except_0"),
                               lambda *xs: all(x == 0 or xs.count(x) == 1 for x in xs)),
    # ("table", width, columns..., cells...)
    "table": (table_text, is_row),
    # ("floats", symbol, a, b, size) compares floats of about that size. It is 0 if nothing is rounded.
    "floats": (lambda symbol, a, b, _: f"({a} {symbol} {b})", None),
} | {symbol: (infix(symbol), meaning) for symbol, meaning in COMPARISONS.items()}


def text_of(term):
    if isinstance(term, tuple):
        return OPERATORS[term[0]][0](*map(text_of, term[1:]))
    if isinstance(term, str):
        return term
    text = repr(float(term) if isinstance(term, Fraction) else term)
    return f"({text})" if term < 0 else text


def value_of(term, values):
    if type(term) is not tuple:
        return values[term] if type(term) is str else term
    try:
        return OPERATORS[term[0]][1](*[value_of(operand, values) for operand in term[1:]])
    except Undefined:
        if term[0] in COMPARISONS:
            return False
        raise


def holds(formula, values, slack, wanted=True):
    """Whether the formula has the wanted value, if floats may be off by `slack` as a share of their size.

    A negative slack asks for that much room. No slack excuses a strict comparison.
    """
    head, *operands = formula if type(formula) is tuple else (None,)
    if head == "floats":
        symbol, a, b, size = operands
        symbol = symbol if wanted else OPPOSITE[symbol]
        excess = value_of(a, values) - value_of(b, values)
        if symbol == "=":
            return abs(excess) <= slack * size
        excess = -abs(excess) if symbol == "!=" else excess if "<" in symbol else -excess
        if "=" in symbol and symbol != "!=":
            return excess <= slack * size
        return excess < 0 and excess <= slack * size
    if head not in CONNECTIVES or not slack:
        return bool(value_of(formula, values)) == wanted
    if head == "not":
        return holds(operands[0], values, slack, not wanted)
    if head == "->":
        return holds(("\\/", ("not", operands[0]), operands[1]), values, slack, wanted)
    if head == "<->":
        a, b = operands
        return any(holds(a, values, slack, side) and holds(b, values, slack, side == wanted)
                   for side in (True, False))
    combine = all if (head == "/\\") == wanted else any
    return combine(holds(operand, values, slack, wanted) for operand in operands)


def subterms(term):
    yield term
    if isinstance(term, tuple):
        for operand in term[1:]:
            yield from subterms(operand)


def mapped(term, change):
    """The term with `change` applied to each part, from the leaves up."""
    if isinstance(term, tuple):
        term = (term[0], *(mapped(operand, change) for operand in term[1:]))
    return change(term)


def simpler(term):
    """Terms of the same type, with a connective or a summand less."""
    if not isinstance(term, tuple):
        return
    head, *operands = term
    if head in CONNECTIVES:
        yield from operands
    for place, operand in enumerate(operands):
        if head in ("+", "min", "max") and len(operands) > 1:
            yield (head, *operands[:place], *operands[place + 1:])
        yield from ((head, *operands[:place], other, *operands[place + 1:]) for other in simpler(operand))
