from collections.abc import Iterator
from itertools import combinations

from qecproof.algebra import linear
from qecproof.algebra.expressions import Expression, entrywise, kron, less, matrix, ones
from qecproof.algebra.linear import Matrix
from qecproof.claims import HOLDS_ON_INSTANCES, REFUTED, Step, claim, holds
from qecproof.statements.identity import Identity

from ._instances import FANO, fano_expands


def _light_checks(sets: Matrix, below: int) -> Expression:
    """For each set of the Fano plane's doubled points, how many checks see some of it, but fewer than `below`."""
    loads = matrix(sets) @ kron(matrix(FANO), ones(2).T).T
    return entrywise(less(0, loads), less(loads, below)) @ ones(7)


@claim(
    place="Section 3, last sentence",
    says="Among the checks that see a small set U, one sees fewer than Δ/α of its bits.",
    expect=REFUTED,
    note="Each bit is seen by D checks, where D is the left degree, and the averaging leaves that factor out.",
)
def light_check() -> Iterator[Step]:
    yield from fano_expands()
    yield holds(Identity(_light_checks(linear.from_supports([[0, 1]], 14), 1), ">=", 1), "Δ = α = 2, U one bucket")


@light_check.repair(
    says="One of them sees at most DΔ/α bits, where D is the left degree.",
    expect=HOLDS_ON_INSTANCES,
    instances="the Fano plane with Δ = α = 2 and D = 3, and every U of 4 bits; a smaller U cannot exceed the bound",
)
def with_the_left_degree() -> Iterator[Step]:
    yield holds(Identity(_light_checks(linear.from_supports(combinations(range(14), 4), 14), 4), ">=", 1), "|U| = 4")
