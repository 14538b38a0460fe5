"""Phase one of the simplex method in integers alone. It is slow, and cannot be misled."""

from fractions import Fraction

import numpy as np

from ...budget import Budget
from .system import Answer, Farkas, Integers, Point, System, cleared


def phase_one(system: System, budget: Budget | None = None) -> Answer:
    rows, columns = system.matrix.shape
    signs = np.array([-1 if value < 0 else 1 for value in system.rhs], object)
    flipped = system.augmented() * signs[:, None]
    # The columns are b, the artificial variables and then x. The last row holds the reduced costs.
    body = np.hstack([flipped[:, -1:], np.eye(rows, dtype=int).astype(object), flipped[:, :-1]])
    costs = -body.sum(axis=0)
    costs[1 : rows + 1] = 0
    tableau, determinant, first = np.vstack([body, costs]), 1, rows + 1
    basic: dict[int, int] = {}
    while tableau[-1, 0]:
        if budget:
            budget.check()
        entering = first + int(np.argmin(tableau[-1, first:]))
        if tableau[-1, entering] >= 0:
            return Farkas(tuple(cleared((tableau[-1, 1:first] - determinant) * signs)))
        leaving = _leaving_row(tableau, entering)
        pivot_row = tableau[leaving].copy()
        tableau = (tableau * pivot_row[entering] - np.outer(tableau[:, entering], pivot_row)) // determinant
        tableau[leaving], determinant, basic[leaving] = pivot_row, pivot_row[entering], entering - first
    x = {column: Fraction(tableau[row, 0], determinant * system.scale) for row, column in basic.items()}
    return Point(tuple(x.get(column, Fraction(0)) for column in range(columns)))


def _leaving_row(tableau: Integers, entering: int) -> int:
    """The lexicographic ratio test, which cannot cycle however degenerate the system is."""
    rows = [row for row in range(len(tableau) - 1) if tableau[row, entering] > 0]
    column = 0
    while len(rows) > 1:
        ratios = {row: Fraction(tableau[row, column], tableau[row, entering]) for row in rows}
        least = min(ratios.values())
        rows, column = [row for row in rows if ratios[row] == least], column + 1
    return rows[0]
