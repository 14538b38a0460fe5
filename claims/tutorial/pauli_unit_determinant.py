from collections.abc import Iterator

from qecproof.algebra.expressions import det
from qecproof.claims import PROVED, REFUTED, Step, claim, given, holds
from qecproof.statements import Identity

from ._operators import PAULIS


@claim(
    place="Section II-A, after Eq. 3",
    says="The determinants of I, X, Y and Z have modulus 1.",
    expect=PROVED,
    note="The text calls the determinants unit. Its next sentence gives eigenvalues ±1, so modulus is read as meant.",
)
def pauli_unit_determinant() -> Iterator[Step]:
    for name, operator in PAULIS.items():
        yield holds(Identity(det(operator) * det(operator).conj, "==", 1), name)


@pauli_unit_determinant.reading(says="Each of I, X, Y and Z has determinant exactly 1.", expect=REFUTED)
def equal_to_one() -> Iterator[Step]:
    yield given(Identity([det(operator) for operator in PAULIS.values()], "==", [1, -1, -1, -1]), "the true values")
    for name, operator in PAULIS.items():
        yield holds(Identity(det(operator), "==", 1), name)
