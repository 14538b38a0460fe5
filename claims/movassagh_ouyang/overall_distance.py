from collections.abc import Iterator

from qecproof.claims import HOLDS_ON_INSTANCES, REFUTED, Fault, Step, claim, given, holds
from qecproof.statements import KnillLaflamme

from ._word_codes import (
    WIDE_CODES,
    steane_qubit,
    wide_qubits,
)


@claim(
    place="Section 2.1 and Theorem 1",
    says="The distance of the quantum code is min(d_X, d_Z).",
    expect=REFUTED,
    fault=Fault.NOTATION,
    note="It can be larger. For the Hamming code with d_Z = 2, the Steane vector is one of those that may be returned.",
)
def overall_distance() -> Iterator[Step]:
    qubit = steane_qubit(dz=2)
    yield from qubit.hypotheses()
    yield given(KnillLaflamme(qubit.states(), d=3), "the true distance")
    yield holds(KnillLaflamme(qubit.states(), d=2), "min(3, 2)")


@overall_distance.repair(
    says="It is at least min(d_X, d_Z).", expect=HOLDS_ON_INSTANCES, instances=f"that code, and {WIDE_CODES}"
)
def as_a_lower_bound() -> Iterator[Step]:
    for qubit in steane_qubit(dz=2), *wide_qubits():
        yield from qubit.hypotheses()
        yield holds(qubit.has_distances(), qubit.label)
