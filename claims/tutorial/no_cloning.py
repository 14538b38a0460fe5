from collections.abc import Iterator

from qecproof.algebra.expressions import beside, kron, rank, sqrt
from qecproof.algebra.gates import ket
from qecproof.claims import HOLDS_ON_INSTANCES, Step, claim, holds
from qecproof.statements import Identity


@claim(
    place="Section V",
    says="No unitary takes |ψ⟩|0⟩ to |ψ⟩|ψ⟩ for every state ψ.",
    expect=HOLDS_ON_INSTANCES,
    instances="systems of 2, 3 and 4 levels, on which already |0⟩, |1⟩ and their even superposition cannot be copied",
    note="A linear map cannot raise the rank of a set of vectors, and a unitary one keeps their overlaps.",
)
def no_cloning() -> Iterator[Step]:
    for levels in 2, 3, 4:
        states = [ket("0", levels=levels), ket("1", levels=levels), ket("0", "1", levels=levels) / sqrt(2)]
        before, after = beside(*(kron(s, states[0]) for s in states)), beside(*(kron(s, s) for s in states))
        yield holds(Identity(rank(before), "<", rank(after)), f"copying would raise the rank, {levels} levels")
        yield holds(
            Identity(before.dagger @ before, "!=", after.dagger @ after), f"and change an overlap, {levels} levels"
        )
