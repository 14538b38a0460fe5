from collections.abc import Iterator

from qecproof.algebra.expressions import beside, complex_matrix, det, sqrt
from qecproof.algebra.gates import H, I, S, Z, ket
from qecproof.claims import HOLDS_ON_INSTANCES, REFUTED, Step, claim, given, holds
from qecproof.statements import Identity

from ._operators import PAULIS, WEAK_MEASUREMENT, is_complete


@claim(
    place="Section II-A, after Eq. 8",
    says="A measurement by rank-one projectors leaves no superposition of their eigenvectors.",
    expect=HOLDS_ON_INSTANCES,
    instances="any state of one qubit, measured in the eigenbasis of Z, X or Y",
    note="The remark follows the general rule, but it is read as describing the usual collapse onto a basis state.",
)
def measurement_superposition() -> Iterator[Step]:
    state = complex_matrix("a", 2)
    for name, basis in {"Z": I, "X": H, "Y": S @ H}.items():
        yield given(Identity(PAULIS[name] @ basis, "==", basis @ Z), f"the eigenbasis of {name}")
        outputs = [basis.dagger @ (I + sign * PAULIS[name]) @ state / 2 for sign in (1, -1)]
        yield holds(Identity([out[0] * out[1] for out in outputs], "==", 0), f"one amplitude vanishes after {name}")


@measurement_superposition.reading(
    says="Whatever the measurement, only eigenvectors of its operators can stay in superposition.",
    expect=REFUTED,
)
def any_measurement() -> Iterator[Step]:
    state = ket("0", "1") / sqrt(2)
    yield given(is_complete(WEAK_MEASUREMENT), "diag(3,4)/5 and diag(4,3)/5 are a measurement")
    for outcome, operator in enumerate(WEAK_MEASUREMENT):
        after = operator @ state
        yield given(Identity(det(beside(state, after)), "!=", 0), f"|+⟩ is no eigenvector of operator {outcome}")
        yield holds(Identity(after[0] * after[1], "==", 0), f"one amplitude vanishes after outcome {outcome}")
