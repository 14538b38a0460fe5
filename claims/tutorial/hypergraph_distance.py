from collections.abc import Iterator

from qecproof.claims import HOLDS_ON_INSTANCES, REFUTED, Step, claim, given, holds
from qecproof.statements import Parameters, at_least, at_most

from ._components import Pair, from_rows, pairs_of, varied_components


def _least(*distances: int | None) -> int:
    return min(distance for distance in distances if distance is not None)


def _formula(pair: Pair) -> int:
    return _least(*(d for code in (pair.first, pair.second) for d in (code.distance, code.transposed_distance)))


@claim(
    place="Section V-D2",
    says="The hypergraph product of any two classical codes has distance min(d₁, d₂, d₁ᵀ, d₂ᵀ).",
    expect=REFUTED,
    note=(
        "Take H₁ = [110 011 011] and H₂ = [110 011]. Then d₁ᵀ = 2, so the formula gives at most 2, whatever"
        " distance is assigned to the zero code of H₂ᵀ. The product is [[15,1,3]]: as k₂ᵀ = 0, the light word of"
        " H₁ᵀ yields no logical operator."
    ),
)
def hypergraph_distance() -> Iterator[Step]:
    first, second = from_rows("110 011 011"), from_rows("110 011")
    yield from first.premises()
    yield from second.premises()
    pair = Pair(first, second)
    code = pair.code()
    yield given(Parameters(code, n=15, k=1, d=3), "the product's true parameters")
    yield holds(Parameters(code, d=at_most(_formula(pair))), "what the formula implies")


@hypergraph_distance.repair(
    says="For k > 0, d is at least that minimum, where the zero code has infinite distance.",
    expect=HOLDS_ON_INSTANCES,
    instances="all pairs with k > 0 of five chosen matrices up to 4 × 4, the counterexample among them",
)
def as_a_lower_bound() -> Iterator[Step]:
    components = [
        from_rows(rows) for rows in ("110 011", "1100 0110 0011 1001", "10 11 01", "110 011 011", "110 010 000")
    ]
    for component in components:
        yield from component.premises()
    for pair in pairs_of(components):
        if pair.direct_qubits or pair.transposed_qubits:
            yield holds(Parameters(pair.code(), d=at_least(_formula(pair))), pair.label)


@hypergraph_distance.repair(
    says="For k > 0, d is that minimum once k₁k₂ = 0 strikes out d₁ and d₂, and k₁ᵀk₂ᵀ = 0 strikes out the others.",
    expect=HOLDS_ON_INSTANCES,
    instances="all pairs with k > 0 of eight chosen matrices up to 4 × 7, the counterexample among them",
)
def only_sectors_with_logicals() -> Iterator[Step]:
    components = varied_components()
    for component in components:
        yield from component.premises()
    for pair in pairs_of(components):
        counted = []
        if pair.direct_qubits:
            counted += [pair.first.distance, pair.second.distance]
        if pair.transposed_qubits:
            counted += [pair.first.transposed_distance, pair.second.transposed_distance]
        if counted:
            yield holds(Parameters(pair.code(), d=_least(*counted)), pair.label)
