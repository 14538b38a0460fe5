from collections.abc import Iterator

from qecproof.claims import HOLDS_ON_INSTANCES, Step, claim, given, holds
from qecproof.statements import KnillLaflamme, at_least

from ._word_codes import (
    WIDE_CODES,
    wide_qubits,
)


@claim(
    place="Lemma 1",
    says=(
        "If x is real, non-zero and Ax = 0, the two states made from it agree on each diagonal Pauli of weight below"
        " d_Z."
    ),
    expect=HOLDS_ON_INSTANCES,
    instances=WIDE_CODES,
    note="The negative part of x is taken as max(−x, 0).",
)
def lemma_1() -> Iterator[Step]:
    for qubit in wide_qubits():
        yield given(qubit.in_kernel(), f"{qubit.label}: Ax = 0")
        yield holds(KnillLaflamme(qubit.states(), dz=at_least(qubit.dz)), qubit.label)
