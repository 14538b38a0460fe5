from collections.abc import Iterator

from qecproof.algebra.gates import H, on
from qecproof.claims import PROVED, Step, claim, holds
from qecproof.statements import Identity

from ._stabilizers import STEANE


@claim(place="Section V-G", says="On the Steane code, H on every qubit is the logical H.", expect=PROVED)
def steane_transversal_h() -> Iterator[Step]:
    yield from STEANE.premises()
    states = STEANE.encoder
    for qubit in range(7):
        states = on(H, qubit, 7) @ states
    yield holds(Identity(states, "==", STEANE.encoder @ H), "on both basis states")
