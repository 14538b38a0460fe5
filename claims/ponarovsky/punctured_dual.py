from collections.abc import Iterator
from itertools import product

from qecproof.claims import HOLDS_ON_INSTANCES, REFUTED, Step, claim, holds
from qecproof.constructions.polynomial import polynomial_rows

from ._fields import orthogonality


@claim(
    place="Section 2",
    says=(
        "On the n points that puncturing leaves, the polynomials of degree d are orthogonal to those of degree n − 1 −"
        " d."
    ),
    expect=REFUTED,
    note="The two dimensions add up to n + 1, which is one too many even when nothing is punctured.",
)
def punctured_dual() -> Iterator[Step]:
    rows = polynomial_rows(8, 3, [0])
    yield holds(orthogonality(rows, rows, 8), "GF(8) without 0, d = 3")
    yield holds(orthogonality(polynomial_rows(8, 3), polynomial_rows(8, 4), 8), "all of GF(8), d = 3")


@punctured_dual.repair(
    says=(
        "They are orthogonal to those of degree n − 2 − d, once these are multiplied by x − h for each removed point h."
    ),
    expect=HOLDS_ON_INSTANCES,
    instances="every d, over GF(7) and GF(8), with the points {}, {0}, {3} or {1, 2} removed",
)
def with_multipliers() -> Iterator[Step]:
    for order, removed in product((7, 8), ([], [0], [3], [1, 2])):
        n = order - len(removed)
        for degree in range(n - 1):
            dual = polynomial_rows(order, n - 2 - degree, removed, weighted=True)
            statement = orthogonality(polynomial_rows(order, degree, removed), dual, order)
            yield holds(statement, f"GF({order}) without {removed}, d = {degree}")
