from collections.abc import Iterator
from fractions import Fraction

from qecproof.algebra.expressions import exact
from qecproof.claims import NOT_CHECKABLE, Step, claim, holds
from qecproof.constructions import psl2
from qecproof.statements.graph import CayleyGraph, Ramanujan
from qecproof.statements.identity import Identity


@claim(
    place="Major proof steps",
    says=(
        "By expansion, |S_e| ≤ 64|S|/Δ^(1−2ε) and |T| ≤ 64|S|/(δ²Δ), and a share α/4 of T has many heavy lines and"
        " few exceptional neighbours."
    ),
    expect=NOT_CHECKABLE,
    reason=(
        "The notes give no proof, leave α undefined, and ask for an unspecified large Δ. The finite part certifies"
        " the expansion of one Cayley graph, and that both factors still exceed 1 at Δ = 64, ε = 1/10 and δ = 1/2."
    ),
)
def expansion_counts() -> Iterator[Step]:
    shears = [((1, 1), (0, 1)), ((1, -1), (0, 1)), ((1, 0), (1, 1)), ((1, 0), (-1, 1))]
    yield holds(Ramanujan(CayleyGraph(psl2(5), shears)), "PSL(2, 5) with its four unit shears")
    degree, epsilon, delta = exact(64), Fraction(1, 10), exact(Fraction(1, 2))
    yield holds(Identity(64 / degree ** (1 - 2 * epsilon), ">", 1), "the factor for S_e")
    yield holds(Identity(64 / (delta**2 * degree), ">", 1), "the factor for T")
