from collections.abc import Iterator

from qecproof.claims import NOT_CHECKABLE, Step, claim, holds
from qecproof.constructions import psl2
from qecproof.statements import CayleyGraph, Ramanujan


@claim(
    place="Major proof steps",
    says=(
        "Expansion gives |S_e| ≤ 64|S|/Δ^(1−2ε) and |T| ≤ 64|S|/(δ²Δ). At least α|T|/4 vertices of T then have αΔ"
        " heavy rows or columns, and are next to at most d₁ vertices of S_e."
    ),
    expect=NOT_CHECKABLE,
    reason=(
        "These steps are only sketched: the scan defines no α, and Δ is just said to be large. The finite part is an"
        " example of the hypothesis, one Ramanujan Cayley graph; it is no evidence for the counts."
    ),
    note="Neither factor is below 1 unless Δ > 64.",
)
def expansion_counts() -> Iterator[Step]:
    shears = [((1, 1), (0, 1)), ((1, -1), (0, 1)), ((1, 0), (1, 1)), ((1, 0), (-1, 1))]
    yield holds(Ramanujan(CayleyGraph(psl2(5), shears)), "PSL(2, 5) with its four unit shears")
