from collections.abc import Iterator

from qecproof.algebra.expressions import identity, sqrt
from qecproof.claims import HOLDS_ON_INSTANCES, Step, claim, holds
from qecproof.statements import Identity

from ._operators import all_equal, as_rows, labels, pauli_of


@claim(
    place="Section II-A, Eq. 6, 9 and 11",
    says="The 4ⁿ operators E(a,b)/√2ⁿ are Hermitian, and orthonormal in the trace inner product.",
    expect=HOLDS_ON_INSTANCES,
    instances="n = 1, 2 and 3",
)
def pauli_basis() -> Iterator[Step]:
    for n in 1, 2, 3:
        operators = [pauli_of(row) for row in labels(n)]
        basis = as_rows(operators) / sqrt(2**n)
        yield holds(all_equal((operator.dagger, operator) for operator in operators), f"Hermitian, n = {n}")
        yield holds(Identity(basis.conj @ basis.T, "==", identity(4**n)), f"the Gram matrix, n = {n}")
