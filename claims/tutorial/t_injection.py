from collections.abc import Iterator
from typing import Any

from qecproof.algebra.expressions import Expression, beside, complex_matrix, det, kron, sqrt, zeta
from qecproof.algebra.gates import CNOT, I, S, T, X, ket
from qecproof.claims import PROVED, REFUTED, Step, claim, holds
from qecproof.statements import Identity

DATA, MAGIC = complex_matrix("a", 2), (ket("0") + zeta(8) * ket("1")) / sqrt(2)


def _applies_t(control: Expression, target: Expression, correction: Expression, phase: Any) -> Iterator[Step]:
    """After a CNOT, the target is measured in the Z basis, and the control is corrected if the outcome is −1."""
    plus, minus = (kron(I, ket(bit).T) @ CNOT @ kron(control, target) for bit in "01")
    yield holds(Identity(plus, "==", T @ DATA / sqrt(2)), "outcome +1 leaves T|ψ⟩")
    yield holds(Identity(det(beside(correction @ minus, T @ DATA)), "==", 0), "outcome −1 leaves a multiple of T|ψ⟩")
    if phase is not None:
        yield holds(Identity(correction @ minus, "==", phase * T @ DATA / sqrt(2)), "with probability 1/2")


@claim(
    place="Section V-G",
    says="A CNOT from |T⟩ to the data, a Z measurement of the data, and S·X on outcome −1 apply T to any state.",
    expect=PROVED,
    note=(
        "The scan lacks the circuit. Of its two usual wirings, this is the one that needs the stated correction. The"
        " result appears on the qubit that held |T⟩."
    ),
)
def t_injection() -> Iterator[Step]:
    yield from _applies_t(MAGIC, DATA, S @ X, zeta(8))


@t_injection.reading(says="The same with X applied after S.", expect=REFUTED)
def in_the_other_order() -> Iterator[Step]:
    yield from _applies_t(MAGIC, DATA, X @ S, None)


@t_injection.reading(says="The same with the data as control, and the magic state measured.", expect=REFUTED)
def data_as_control() -> Iterator[Step]:
    yield from _applies_t(DATA, MAGIC, S @ X, None)


@t_injection.repair(says="With the data as control, the correction is S alone.", expect=PROVED)
def without_the_flip() -> Iterator[Step]:
    yield from _applies_t(DATA, MAGIC, S, zeta(8))
