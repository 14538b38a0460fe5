"""The square GKP code. A displacement is a row (q, p) in units of √π, with ħ = 1."""

from typing import Any

from qecproof.algebra.expressions import Expression, exact, matrix

SQUARE_STABILIZERS = [[2, 0], [0, 2]]


def turns(first: Any, second: Any) -> Expression:
    """The phase by which each displacement of the first fails to commute with each of the second, over 2π."""
    return exact(first) @ matrix([[0, 1], [-1, 0]]) @ exact(second).T / 2
