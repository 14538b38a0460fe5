from collections.abc import Iterator
from itertools import product

from qecproof.algebra.expressions import exact, group_order
from qecproof.algebra.gates import pauli
from qecproof.algebra.spaces import span
from qecproof.claims import HOLDS_ON_INSTANCES, REFUTED, Fault, Step, claim, given, holds
from qecproof.constructions import five_qubit, shor, steane
from qecproof.statements import Identity, Linear, Parameters

from ._operators import all_equal
from ._stabilizers import BIT_FLIP, generators_of, rows_of


@claim(
    place="Section V-A",
    says="For r generators on n qubits, the normalizer N(S) in the Pauli group has 2²ⁿ⁻ʳ elements.",
    expect=REFUTED,
    fault=Fault.NOTATION,
    note="The Pauli group of Eq. 4 has four phases. For ZZI and IZZ the formula gives 16, but 64 operators commute.",
)
def normalizer_size() -> Iterator[Step]:
    members = [pauli(text) for text in ("iIII", "XXX", "ZII", "IZI", "IIZ")]
    pairs = product(members, map(pauli, generators_of(BIT_FLIP)))
    yield given(Parameters(BIT_FLIP, n=3, k=1), "the bit-flip code has n = 3 and r = 2")
    yield given(all_equal((a @ b, b @ a) for a, b in pairs), "iI, XXX and each Z lie in N(S)")
    yield given(Identity(group_order(*members), "==", 64), "the subgroup that they generate")
    yield holds(Identity(group_order(*members), "<=", exact(2) ** (2 * 3 - 2)), "what the formula implies")


@normalizer_size.repair(
    says="N(S) has 2²ⁿ⁻ʳ elements up to phase.",
    expect=HOLDS_ON_INSTANCES,
    instances="the bit-flip, five-qubit, Steane and Shor codes",
)
def up_to_phase() -> Iterator[Step]:
    for name, texts in [
        ("bit-flip", generators_of(BIT_FLIP)),
        ("five-qubit", generators_of(five_qubit())),
        ("Steane", generators_of(steane())),
        ("Shor", generators_of(shor())),
    ]:
        group = span(rows_of(texts))
        n = group.length // 2
        yield given(Linear(group.dim, "==", len(texts)), f"the generators of the {name} code are independent")
        commuting = group.restrict([*range(n, 2 * n), *range(n)]).dual
        yield holds(Linear(commuting.dim, "==", 2 * n - len(texts)), f"the {name} code")
