from collections.abc import Iterator

from qecproof.algebra.expressions import exact, identity, kron, rank
from qecproof.claims import HOLDS_ON_INSTANCES, REFUTED, Fault, Step, claim, holds
from qecproof.statements import Identity


def _has_qubit_dimension(factor: int, n: int) -> Identity:
    return Identity(rank(kron(*[identity(factor)] * n)), "==", exact(2) ** n)


@claim(
    place="Section II-A, postulate 4",
    says="The space of n qubits, of dimension 2ⁿ, is a tensor product of n copies of C.",
    expect=REFUTED,
    fault=Fault.SCAN,
    note="Such a product has dimension 1. The scan may have lost the exponent 2 on each factor.",
)
def composite_dimension() -> Iterator[Step]:
    yield holds(_has_qubit_dimension(1, 2), "products of basis vectors span four dimensions, n = 2")


@composite_dimension.repair(says="The factors are C².", expect=HOLDS_ON_INSTANCES, instances="n = 1 to 5")
def factors_of_dimension_two() -> Iterator[Step]:
    for n in range(1, 6):
        yield holds(_has_qubit_dimension(2, n), f"n = {n}")
