from collections.abc import Iterator

from qecproof.algebra.groups import cyclic_group
from qecproof.algebra.spaces import kernel, span
from qecproof.claims import HOLDS_ON_INSTANCES, REFUTED, Fault, Step, claim, given, holds
from qecproof.constructions import repetition
from qecproof.constructions.tanner import quantum_tanner
from qecproof.statements.linear import Linear

from ._instances import FOUR_TWO_TWO


@claim(
    place="Claim 5.5",
    says="In a quantum Tanner code, C_X/C_Z^⊥ and C_Z/C_X^⊥ have an intersection, whose dimension is linear in n.",
    expect=REFUTED,
    fault=Fault.NOTATION,
    note=(
        "The quotients are by different subspaces, so they meet only through representatives, and the dimension then"
        " depends on the choice. [[4,2,2]], the code of one view with two [2,1] local codes, shows this."
    ),
)
def claim_5_5() -> Iterator[Step]:
    code, first, second = FOUR_TWO_TWO, span("1100 1010"), span("0011 0101")
    yield given(Linear(first + span(code.hx), "==", kernel(code.hz)), "representatives of the X logicals")
    for choice in first, second:
        yield given(Linear(choice + span(code.hz), "==", kernel(code.hx)), "representatives of the Z logicals")
    yield holds(Linear((first & first).dim, "==", (first & second).dim), "both choices give the same dimension")


@claim_5_5.repair(
    says=(
        "The image of C_X ∩ C_Z in C_X/C_Z^⊥ has dimension at least 2k − n, which is linear when the rate exceeds 1/2."
    ),
    expect=HOLDS_ON_INSTANCES,
    instances="the quantum Tanner code on Z/9 with local codes [8,7] and [8,1], which has 576 qubits",
)
def image_of_the_intersection() -> Iterator[Step]:
    steps = range(1, 9)
    code = quantum_tanner(cyclic_group(9), steps, steps, repetition(8).dual(), repetition(8), quadripartite=True)
    x, z = span(code.hx), span(code.hz)
    k = code.n - x.dim - z.dim
    yield given(Linear(2 * k, ">", code.n), "the rate exceeds 1/2")
    yield holds(Linear(((x + z).dual + x).dim - x.dim, ">=", 2 * k - code.n), "the image")
