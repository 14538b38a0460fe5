from collections.abc import Iterator
from functools import reduce

from qecproof.algebra.expressions import entrywise, kron, symbols
from qecproof.algebra.gates import T, diagonal, ket
from qecproof.claims import HOLDS_ON_INSTANCES, Step, claim, fails, holds
from qecproof.constructions import steane
from qecproof.statements.identity import Identity
from qecproof.statements.transversal import Transversal

from ._stabilizers import ALL_ONES, STEANE


@claim(
    place="Section V-G",
    says="No transversal gate on the Steane code is the logical T.",
    expect=HOLDS_ON_INSTANCES,
    instances="every product of diagonal one-qubit gates, which includes all 8⁷ products of powers of T",
    note=(
        "Scale each gate to diag(1, dⱼ). To be the logical T, the product must give each word of logical 0 the phase 1,"
        " and 1111111 the phase e^(iπ/4). The identity below then makes the fourth power of that phase 1, and it is −1."
    ),
)
def steane_no_transversal_t() -> Iterator[Step]:
    yield from STEANE.premises()
    yield fails(Transversal(steane(), 1, logicals=[ALL_ONES]), "T on every qubit does not even keep the code space")
    gate = kron(*(diagonal([1, phase]) for phase in symbols("d1 d2 d3 d4 d5 d6 d7")))
    phases = [ket(word).T @ gate @ ket(word) for word in STEANE.cosets[0]]
    logical_phase = ket(ALL_ONES).T @ gate @ ket(ALL_ONES)
    related = Identity(reduce(entrywise, phases), "==", logical_phase**4)
    yield holds(related, "the phases of the words of logical 0 multiply to the fourth power of that of 1111111")
    yield holds(Identity(T[1, 1] ** 4, "!=", T[0, 0] ** 8), "the phases of T do not meet that relation")
