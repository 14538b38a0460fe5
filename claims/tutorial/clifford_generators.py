from collections.abc import Iterator

from qecproof.algebra.expressions import Expression, entrywise, exact, group_order, identity, kron, zeta
from qecproof.algebra.gates import CNOT, H, I, S, X, Z
from qecproof.claims import HOLDS_ON_INSTANCES, REFUTED, Fault, Step, claim, given, holds
from qecproof.statements import Identity

from ._operators import PAULIS, all_equal, as_rows, conjugation, labels, pauli_of


@claim(
    place="Section II-C, Eq. 15 and 16",
    says="H, S and CNOT generate the group of all unitaries that normalize the Pauli group.",
    expect=REFUTED,
    fault=Fault.NOTATION,
    note="Eq. 15 admits every global phase. On one qubit H and S generate 192 matrices, and e^(iπ/8)·I is not one.",
)
def clifford_generators() -> Iterator[Step]:
    phase = zeta(16) * I
    yield given(all_equal((phase @ p @ phase.dagger, p) for p in PAULIS.values()), "e^(iπ/8)·I meets Eq. 15")
    yield given(Identity(group_order(H, S), "==", 192), "the group of H and S")
    yield holds(Identity(group_order(H, S, phase), "==", 192), "adding that phase adds nothing")


def _on_paulis(unitary: Expression, n: int) -> Expression:
    """The matrix of conjugation in the Pauli basis, which forgets the global phase."""
    basis = as_rows(map(pauli_of, labels(n)))
    return basis @ conjugation(unitary) @ basis.dagger / unitary.shape[0]


@clifford_generators.repair(
    says="They generate that group up to a global phase.",
    expect=HOLDS_ON_INSTANCES,
    instances=(
        "one and two qubits, where the gates reach the usual counts, which are assumed: 6·4 signed images of X and Z,"
        " and 15·8·3·2 unsigned images of XI, ZI, IX and IZ, whose signs the Paulis set"
    ),
)
def up_to_phase() -> Iterator[Step]:
    yield holds(Identity(group_order(_on_paulis(H, 1), _on_paulis(S, 1)), "==", exact(6) * 4), "one qubit")
    gates = {"H ⊗ I": kron(H, I), "I ⊗ H": kron(I, H), "S ⊗ I": kron(S, I), "I ⊗ S": kron(I, S), "CNOT": CNOT}
    unsigned = {name: entrywise(signed := _on_paulis(gate, 2), signed) for name, gate in gates.items()}
    yield holds(
        all_equal((m @ m.T, identity(16)) for m in unsigned.values()), "each gate permutes the two-qubit Paulis"
    )
    yield holds(Identity(group_order(*unsigned.values()), "==", exact(15) * 8 * 3 * 2), "two qubits, without signs")
    yield holds(all_equal([(S @ S, Z), (H @ S @ S @ H, X)]), "the Paulis are words in H and S")
