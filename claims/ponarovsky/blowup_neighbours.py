from collections.abc import Iterator

from qecproof.algebra.expressions import kron, less, matrix, ones, total
from qecproof.claims import HOLDS_ON_INSTANCES, REFUTED, Fault, Step, claim, fails, given, holds
from qecproof.statements import Expansion, Identity

from ._instances import FANO, fano_expands, fano_graph


@claim(
    place="Section 3",
    says="With Δ copies of each left vertex, a small set U has fewer neighbours than |U|/Δ vertices had before.",
    expect=REFUTED,
    fault=Fault.NOTATION,
    note="The sign points the wrong way. The next display of the draft uses it in the right direction.",
)
def blowup_neighbours() -> Iterator[Step]:
    yield from fano_expands()
    lines = matrix(FANO)
    after = total(less(0, kron(lines, ones(2).T) @ matrix([1, 0, 1] + [0] * 11)))
    yield given(Identity(ones(7).T @ lines, "==", 3), "every vertex had 3 neighbours")
    yield holds(Identity(after, "<", 3), "Δ = 2, and U holds copies of two different points")


@blowup_neighbours.repair(
    says="U has at least as many neighbours as the worst set of ⌈|U|/Δ⌉ vertices had.",
    expect=HOLDS_ON_INSTANCES,
    instances="the Fano plane with Δ = 2, and every U with |U|/Δ < 3",
)
def at_least_as_many() -> Iterator[Step]:
    for size, fewest in (1, 3), (2, 5), (3, 6):
        yield given(
            fails(Expansion(fano_graph(1), range(7, 14), size=size, least=fewest + 1)),
            f"the worst had {fewest} at most",
        )
        for copies in range(2 * size - 1, min(2 * size, 5) + 1):
            yield holds(Expansion(fano_graph(2), range(7, 21), size=copies, least=fewest), f"|U| = {copies}")
