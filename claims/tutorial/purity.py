from collections.abc import Iterator

from qecproof.algebra.expressions import Expression, complex_matrix, det, exact, kron, rank, sqrt, trace
from qecproof.algebra.gates import H, S, ket
from qecproof.claims import HOLDS_ON_INSTANCES, REFUTED, Fault, Step, claim, given, holds
from qecproof.statements import Identity


def _density(*states: Expression) -> Expression:
    """The ensemble in which these states are equally likely."""
    return sum((state @ state.dagger for state in states), exact(0)) / len(states)


@claim(
    place="Section II-B",
    says="An ensemble of more than one state is mixed, and its density matrix has Tr ρ² < 1.",
    expect=REFUTED,
    fault=Fault.NOTATION,
    note="The vectors v and −v are two members, but one physical state. The text presumably takes them as one.",
)
def purity() -> Iterator[Step]:
    plus = H @ ket("0")
    yield given(Identity(plus, "!=", -plus), "the two members differ")
    yield given(Identity(trace(_density(plus, -plus)), "==", 1), "they form an ensemble")
    yield holds(Identity(trace(_density(plus, -plus) ** 2), "<", 1), "|+⟩ and −|+⟩, equally likely")


@purity.repair(
    says="Tr ρ² is 1 if ρ has rank 1, and less than 1 if its rank is higher.",
    expect=HOLDS_ON_INSTANCES,
    instances="one qubit, where Tr ρ² = 1 − 2 det ρ for every state, and ensembles of rank 1 to 4 on two qubits",
)
def by_rank() -> Iterator[Step]:
    rho = complex_matrix("r", 2, 2)
    yield holds(Identity(trace(rho**2), "==", trace(rho) ** 2 - 2 * det(rho)), "one qubit: Tr ρ² = 1 − 2 det ρ")
    states = [ket("00"), ket("00", "11") / sqrt(2), kron(S @ H, H) @ ket("00"), ket("01")]
    for count in range(1, 5):
        rho = _density(*states[:count])
        yield given(Identity([trace(rho), rank(rho)], "==", [1, count]), f"a state of rank {count}")
        yield holds(Identity(trace(rho**2), "==" if count == 1 else "<", 1), f"rank {count}")
