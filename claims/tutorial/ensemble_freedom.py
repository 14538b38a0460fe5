from collections.abc import Iterator

from qecproof.algebra.expressions import Expression, beside, complex_matrix, entrywise, matrix, ones, sqrt, trace
from qecproof.algebra.gates import H, I, S, T, diagonal, ket
from qecproof.claims import HOLDS_ON_INSTANCES, PROVED, REFUTED, Fault, Step, claim, given, holds
from qecproof.statements import Identity

from ._operators import all_equal

# Each ensemble has its states as columns. The weighted forms carry the square roots of the probabilities.
BASIS, TILTED = I, matrix([[3, 3], [4, -4]]) / 5
WEIGHTED_BASIS, WEIGHTED_TILTED = BASIS @ diagonal([3, 4]) / 5, TILTED / sqrt(2)


def _same_density(first: Expression, second: Expression) -> Identity:
    return Identity(first @ first.dagger, "==", second @ second.dagger)


@claim(
    place="Section II-B",
    says="The states of two ensembles with one density matrix are related by a unitary matrix of coefficients.",
    expect=REFUTED,
    fault=Fault.NOTATION,
    note=(
        "Both |0⟩, |1⟩ with probabilities 9/25, 16/25 and (3|0⟩ ± 4|1⟩)/5 with equal ones give diag(9,16)/25. The first"
        " pair is a basis, so the coefficients are unique, and their two columns have overlap −7/25. The text is right"
        " if each state is understood to carry the square root of its probability."
    ),
)
def ensemble_freedom() -> Iterator[Step]:
    yield given(Identity(ones(2).T @ entrywise(TILTED, TILTED), "==", 1), "the second pair is normalised")
    yield given(_same_density(WEIGHTED_BASIS, WEIGHTED_TILTED), "the density matrices agree")
    yield given(Identity(trace(WEIGHTED_BASIS @ WEIGHTED_BASIS.dagger), "==", 1), "the probabilities add up to 1")
    coefficients = BASIS.dagger @ TILTED
    yield holds(Identity(coefficients.dagger @ coefficients, "==", I), "the coefficients are unitary")


@ensemble_freedom.reading(
    says="Some two different ensembles have one density matrix, and are related so.", expect=PROVED
)
def for_some_ensembles() -> Iterator[Step]:
    signs = beside(ket("0") + ket("1"), ket("0") - ket("1")) / sqrt(2)
    yield holds(Identity(entrywise(signs, signs), "<", 1), "|+⟩ and |−⟩ are neither |0⟩ nor |1⟩")
    yield holds(_same_density(BASIS / sqrt(2), signs / sqrt(2)), "with equal probabilities the density matrices agree")
    yield holds(all_equal([(BASIS @ H, signs), (H.dagger @ H, I)]), "the unitary is H")


@ensemble_freedom.repair(
    says="The unitary matrix relates the states once each is scaled by the square root of its probability.",
    expect=HOLDS_ON_INSTANCES,
    instances="the two ensembles of the counterexample; conversely, any two states of a qubit mixed by H or by T·H·S",
)
def weighted_states() -> Iterator[Step]:
    yield given(_same_density(WEIGHTED_BASIS, WEIGHTED_TILTED), "the density matrices agree")
    yield holds(all_equal([(WEIGHTED_BASIS @ H, WEIGHTED_TILTED), (H.dagger @ H, I)]), "the unitary is H")
    states = complex_matrix("a", 2, 2)
    for name, unitary in {"H": H, "T·H·S": T @ H @ S}.items():
        yield holds(_same_density(states, states @ unitary), f"mixing by {name} keeps the density matrix")
