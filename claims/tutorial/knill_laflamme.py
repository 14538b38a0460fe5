from collections.abc import Iterator

from qecproof.algebra.expressions import beside, complex_matrix, identity, kron, stack, symbols
from qecproof.algebra.gates import pauli
from qecproof.claims import HOLDS_ON_INSTANCES, Step, claim, fails, holds
from qecproof.statements import Identity

from ._operators import is_scalar
from ._stabilizers import STEANE, single_errors


@claim(
    place="Section V",
    says="A code corrects a set of errors exactly when every P·Eᵢ†Eⱼ·P is a multiple of its projector P.",
    expect=HOLDS_ON_INSTANCES,
    instances="the Steane code, with its 22 errors of weight at most 1, and with the pair X₁ and X₂X₃",
    note="In the first case a recovery is exhibited. In the second, orthogonal states become equal, so none exists.",
)
def knill_laflamme() -> Iterator[Step]:
    yield from STEANE.premises()
    damaged = beside(*(pauli(error) @ STEANE.encoder for error in single_errors(7)))
    yield holds(Identity(damaged.dagger @ damaged / 8, "==", identity(44)), "the condition holds, with c = I")
    amplitudes, state = stack(*symbols(" ".join(f"e{j}" for j in range(22)))), complex_matrix("a", 2)
    hit = sum(amplitudes[j] * (pauli(text) @ STEANE.encoder) for j, text in enumerate(single_errors(7)))
    recovered = Identity(damaged.dagger @ hit @ state / 8, "==", kron(amplitudes, state))
    yield holds(recovered, "the operators P·Eᵢ† return the state after any combination of these errors")

    first, second = pauli("XIIIIII"), pauli("IXXIIII")
    yield fails(is_scalar(STEANE.logical(first.dagger @ second)), "the condition fails for X₁ and X₂X₃")
    merged = Identity(first @ STEANE.encoder[:, 0], "==", second @ STEANE.encoder[:, 1])
    yield holds(merged, "they take logical 0 and logical 1 to the same state")
