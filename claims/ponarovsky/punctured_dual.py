from collections.abc import Iterator, Sequence
from itertools import product

from qecproof.claims import HOLDS_ON_INSTANCES, REFUTED, Step, claim, holds
from qecproof.constructions.polynomial import polynomial_rows

from ._fields import orthogonality


def _pair(order: int, first: int, second: int, removed: Sequence[int]) -> Step:
    statement = orthogonality(polynomial_rows(order, first, removed), polynomial_rows(order, second, removed), order)
    return holds(statement, f"{order - len(removed)} points of GF({order}), degrees up to {first} and {second}")


@claim(
    place="Section 2",
    says=(
        "On the n points that puncturing leaves, the polynomials of degree up to d are orthogonal to those of degree"
        " up to n − 1 − d."
    ),
    expect=REFUTED,
    note=(
        "The two dimensions add up to n + 1, which is one too many even when nothing is punctured. The draft's"
        " figures give its code dimension d, so degrees below d may be meant. In a binary field that works for the"
        " lengths that the section starts with, which are powers of 4, but not for the length 7q/8 that it goes on to"
        " use."
    ),
)
def punctured_dual() -> Iterator[Step]:
    for removed, degree in (range(4, 8), 1), ([0], 3), ([], 3):
        yield _pair(8, degree, 8 - len(removed) - 1 - degree, removed)


@punctured_dual.reading(says="The same, with degrees below d and below n − 1 − d.", expect=REFUTED)
def lower_degrees() -> Iterator[Step]:
    yield _pair(8, 2, 2, [7])


@punctured_dual.reading(
    says="The same lower degrees, on the first n elements of a larger binary field, where n is a power of 4.",
    expect=HOLDS_ON_INSTANCES,
    instances="n = 4 in GF(8), and n = 16 in GF(32) with d = 3 or 7",
)
def on_a_subspace() -> Iterator[Step]:
    for order, n, d in (8, 4, 1), (8, 4, 2), (32, 16, 3), (32, 16, 7):
        yield _pair(order, d - 1, n - 2 - d, range(n, order))


@punctured_dual.repair(
    says=(
        "Degree up to d is orthogonal to degree up to n − 2 − d, once the latter is multiplied by x − h for each"
        " removed point h."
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
