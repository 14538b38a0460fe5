from collections.abc import Iterator

from qecproof.algebra.expressions import (
    Expression,
    beside,
    complex_matrix,
    det,
    exact,
    identity,
    kron,
    less,
    matrix,
    rank,
    stack,
    symbols,
    total,
)
from qecproof.algebra.gates import ket, shift
from qecproof.claims import HOLDS_ON_INSTANCES, REFUTED, Fault, Step, claim, given, holds
from qecproof.statements import Identity


@claim(
    place="Section II-B",
    says="A state with a Schmidt decomposition of r non-negative coefficients is entangled exactly when r > 1.",
    expect=REFUTED,
    fault=Fault.NOTATION,
    note=(
        "Zero is allowed as a coefficient, so |00⟩ = 1·|00⟩ + 0·|11⟩ has r = 2. A state is entangled when its"
        " matrix of amplitudes has rank above 1."
    ),
)
def schmidt_rank() -> Iterator[Step]:
    state, terms = ket("00"), beside(ket("00"), ket("11"))
    coefficients = terms.dagger @ state
    yield given(Identity(terms @ coefficients, "==", state), "|00⟩ is a sum of the r = 2 terms |0⟩|0⟩ and |1⟩|1⟩")
    yield given(Identity(coefficients, ">=", 0), "its two coefficients are non-negative")
    yield given(Identity(total(coefficients**2), "==", 1), "their squares add up to 1")
    yield holds(Identity(rank(state.reshape(2, 2)), ">", 1), "the state is entangled")


@schmidt_rank.repair(
    says="The state is entangled exactly when more than one coefficient is positive.",
    expect=HOLDS_ON_INSTANCES,
    instances=(
        "two qubits, where the amplitudes' determinant is the product of the two coefficients and of the bases'"
        " determinants, and three states of two qutrits"
    ),
)
def positive_coefficients() -> Iterator[Step]:
    def amplitudes(weights: Expression, left: Expression, right: Expression) -> Expression:
        size = weights.shape[0]
        return sum((weights[j] * kron(left[:, j], right[:, j]) for j in range(size)), exact(0)).reshape(size, size)

    weights, left, right = stack(*symbols("s t")), complex_matrix("u", 2, 2), complex_matrix("v", 2, 2)
    factored = weights[0] * weights[1] * det(left) * det(right)
    yield holds(Identity(det(amplitudes(weights, left, right)), "==", factored), "two qubits, in any two bases")
    basis = matrix([[1, 2, 2], [2, 1, -2], [2, -2, 1]]) / 3
    yield given(Identity(basis.T @ basis, "==", identity(3)), "an orthonormal basis of a qutrit")
    for numerators, norm in ([1, 0, 0], 1), ([3, 0, 4], 5), ([2, 3, 6], 7):
        weights = exact(numerators) / norm
        counted = Identity(rank(amplitudes(weights, basis, shift(3) @ basis)), "==", total(less(0, weights)))
        yield holds(counted, f"two qutrits, with coefficients {numerators}/{norm}")
