from collections.abc import Iterator

from qecproof.claims import NOT_CHECKABLE, REFUTED, Step, claim, fails, given, holds
from qecproof.constructions import cyclic_group, dihedral_group, direct_product, quantum_tanner
from qecproof.statements import CayleyGraph, Parameters, Ramanujan, at_least

from ._instances import examples
from ._theorem import THIRDS, coordinate_example


@claim(
    place="Theorem",
    says="Conditions 1 to 3 on the local codes give d ≥ δn/(4Δ^(3/2+ε)).",
    expect=REFUTED,
    note=(
        "Take D₈ with A = (r², r⁴, r⁶), B = (r³s, r⁵s, r⁶s), C_A = ⟨100⟩ and C_B = ⟨100, 010⟩, and ρ = δ = 1/3,"
        " ε = 1/10, γ = 5/8. The conditions hold, whether the second speaks of dimension or distance. The bound is"
        " 6/3^(8/5) > 1 and the code is [[72,16,1]]. The notes' proof sketch assumes expansion and a large Δ, which"
        " their statement leaves out; this says nothing against Leverrier and Zémor's theorem."
    ),
)
def distance_theorem() -> Iterator[Step]:
    code = coordinate_example()
    yield from THIRDS.promise_more_than_one(code, "kd")
    yield given(Parameters(code, n=72, k=16, d=1), "the true parameters")
    yield holds(Parameters(code, d=at_least(2)), "what the bound implies")


@distance_theorem.repair(
    says="The bound holds if both Cayley graphs are Ramanujan and Δ is large enough for the given δ, ε and γ.",
    expect=NOT_CHECKABLE,
    reason=(
        "No threshold for Δ is given, so no finite instance is known to meet the hypotheses. The finite part shows"
        " what can happen without expansion: enlarging the group of T2 while keeping A and B triples n, and d stays 3."
    ),
)
def with_expansion() -> Iterator[Step]:
    yield fails(Ramanujan(CayleyGraph(dihedral_group(8), ["r^2", "r^4", "r^6"])), "the counterexample's A-graph")
    yield holds(Parameters(examples()["T2"], n=36, k=8, d=3), "T2 over D₄")
    group = direct_product(dihedral_group(4), cyclic_group(3))
    a, b = ([(word, 0) for word in words.split()] for words in ("r r^2 r^3", "rs r^2s r^3s"))
    yield holds(Parameters(quantum_tanner(group, a, b, "111", "110 011"), n=108, k=24, d=3), "T2 over D₄ × Z₃")
    yield fails(Ramanujan(CayleyGraph(group, b)), "its B-graph")
