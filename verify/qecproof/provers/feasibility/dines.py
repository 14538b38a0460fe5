"""The elimination of Dines, "On positive solutions of a system of linear equations".

The system becomes homogeneous, Bx − tb = 0 with t > 0. One row at a time is removed: each of its P positive columns
is combined with each of its N negative ones so that the row cancels, and columns with a zero there are carried.
"""

from fractions import Fraction
from math import gcd

from ...budget import Budget
from .system import Answer, Farkas, Point, System, cleared

MAX_COLUMNS = 20_000  # the number of columns can square at each step
Column = tuple[int, ...]  # its entries in the rows that remain, and then its share of t
Recipe = tuple[tuple[Column, Fraction], ...]  # a column as a positive combination of those of the stage before


class Overgrown(Exception):
    """The next stage of the elimination would have more columns than the cap."""

    def __init__(self, columns: int, cap: int) -> None:
        super().__init__(f"Dines' elimination needs {columns} columns, and its cap is {cap}")


def eliminate(system: System, budget: Budget | None = None, cap: int = MAX_COLUMNS) -> Answer:
    """Decide the system exactly, or raise `Overgrown`."""
    *unknowns, rhs = system.augmented().T.tolist()
    first = [(*column, 0) for column in unknowns] + [(*(-value for value in rhs), system.scale)]
    stages: list[dict[Column, Recipe]] = [dict.fromkeys(first, ())]
    while any(column[-1] for column in stages[-1]):
        if len(stages) > len(rhs):
            return _point(stages, first)
        if budget:
            budget.check()
        stages.append(_without_first_row(list(stages[-1]), cap))
    return _farkas(stages, len(rhs))


def _without_first_row(columns: list[Column], cap: int) -> dict[Column, Recipe]:
    positive, negative = [c for c in columns if c[0] > 0], [c for c in columns if c[0] < 0]
    stage: dict[Column, Recipe] = {c[1:]: ((c, Fraction(1)),) for c in columns if not c[0]}
    if (count := len(stage) + len(positive) * len(negative)) > cap:
        raise Overgrown(count, cap)
    for up in positive:
        for down in negative:
            combined = [up[0] * d - down[0] * u for u, d in zip(up[1:], down[1:], strict=True)]
            if (common := gcd(*combined)) and (column := tuple(v // common for v in combined)) not in stage:
                stage[column] = (up, Fraction(-down[0], common)), (down, Fraction(up[0], common))
    return stage


def _point(stages: list[dict[Column, Recipe]], first: list[Column]) -> Point:
    last = next(column for column in stages[-1] if column[-1])
    amounts = {last: Fraction(1, last[-1])}
    for stage in reversed(stages[1:]):
        earlier: dict[Column, Fraction] = {}
        for column, amount in amounts.items():
            for parent, share in stage[column]:
                earlier[parent] = earlier.get(parent, 0) + amount * share
        amounts = earlier
    return Point(tuple(amounts.pop(column, Fraction(0)) for column in first[:-1]))


def _farkas(stages: list[dict[Column, Recipe]], rows: int) -> Farkas:
    """Going back through the stages, choose each y so that y·column ≥ t holds for all of that stage's columns."""
    y = [Fraction(0)] * (rows + 1 - len(stages))
    for stage in reversed(stages[:-1]):
        limits = [
            (c[0] > 0, (c[-1] - sum((a * b for a, b in zip(y, c[1:-1], strict=True)), Fraction(0))) / c[0])
            for c in stage
            if c[0]
        ]
        lower = [limit for is_lower, limit in limits if is_lower]
        y.insert(0, max(lower) if lower else min((limit for _, limit in limits), default=Fraction(0)))
    return Farkas(tuple(cleared(y)))
