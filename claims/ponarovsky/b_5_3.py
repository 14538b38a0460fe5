from collections.abc import Iterator

from qecproof.algebra.expressions import kron, zeta
from qecproof.algebra.gates import CNOT, I, T, diagonal
from qecproof.claims import NOT_CHECKABLE, Step, claim, fails, holds
from qecproof.constructions import steane
from qecproof.statements import Identity, self_orthogonal, triorthogonal


@claim(
    place="Second version, Section 5",
    says="Θ(√n) perfect T states, used before encoding, cancel the phases that the odd pairs of checks cause.",
    expect=NOT_CHECKABLE,
    reason=(
        "It is offered as an idea, with no code. Three T gates do undo the controlled-S of an odd pair. But odd triples"
        " leave non-Clifford phases too, and even pairs do not rule them out, as Steane's checks show."
    ),
)
def b_5_3() -> Iterator[Step]:
    circuit = CNOT @ kron(I, T.dagger) @ CNOT @ kron(T, T)
    yield holds(Identity(circuit, "==", diagonal([1, 1, 1, zeta(4)])), "controlled-S from three T gates")
    yield holds(self_orthogonal(steane().hx), "Steane's checks have no odd pair")
    yield fails(triorthogonal(steane().hx), "but they have an odd triple")
