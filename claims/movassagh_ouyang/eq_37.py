from collections.abc import Iterator

from qecproof.algebra.expressions import (
    exact,
    floor,
)
from qecproof.claims import HOLDS_ON_INSTANCES, Step, claim, given, holds
from qecproof.constructions import permutation_invariant
from qecproof.statements import Identity, KnillLaflamme, at_least

from ._qubit_states import (
    pauli_bound,
)


@claim(
    place="Section 2.4.5, Eqs. 35-37",
    says="If floor(n/d) is at least the sum of 3^w over w < d, Dicke states whose weights are d apart carry a code of "
    "distance at least d.",
    expect=HOLDS_ON_INSTANCES,
    instances="d = 2 to 5, each at the least n that the condition allows: 8, 39, 160 and 605",
    note="The claim needs no mending, but its condition is far from necessary. A sharper form is checked beside it.",
)
def eq_37() -> Iterator[Step]:
    for d, n in (2, 8), (3, 39), (4, 160), (5, 605):
        yield given(Identity(floor(exact(n) / d) + 1, ">=", 1 + pauli_bound(d)), f"Eq. 37 for n = {n}, d = {d}")
        yield holds(KnillLaflamme(permutation_invariant(n, d), d=at_least(d)), f"a code with n = {n}, d = {d}")


@eq_37.repair(
    says="The same construction has distance exactly d on d² qubits.",
    expect=HOLDS_ON_INSTANCES,
    instances="d = 2 to 5",
)
def square_length() -> Iterator[Step]:
    for d in range(2, 6):
        yield holds(KnillLaflamme(permutation_invariant(d * d, d), d=d), f"n = {d * d}")
