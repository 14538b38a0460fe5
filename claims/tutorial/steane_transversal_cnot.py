from collections.abc import Iterator
from itertools import product

from qecproof.algebra.expressions import beside, kron
from qecproof.algebra.gates import CNOT, ket
from qecproof.claims import PROVED, Step, claim, holds
from qecproof.statements import Identity

from ._stabilizers import STEANE


@claim(
    place="Section V-G",
    says="A CNOT from each qubit of one Steane block to the same qubit of another is the logical CNOT.",
    expect=PROVED,
    note="The 14 qubits are ordered in pairs, each control before its target.",
)
def steane_transversal_cnot() -> Iterator[Step]:
    yield from STEANE.premises()
    encoder = beside(
        *(
            ket(*([bit for pair in zip(u, v, strict=True) for bit in pair] for u, v in product(controls, targets)))
            for controls, targets in product(STEANE.cosets, repeat=2)
        )
    )
    yield holds(Identity(kron(*[CNOT] * 7) @ encoder, "==", encoder @ CNOT), "on all four basis states")
