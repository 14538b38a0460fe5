from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations

from qecproof.algebra.expressions import exact
from qecproof.claims import NOT_CHECKABLE, Fault, Step, claim, given, holds
from qecproof.constructions import hamming
from qecproof.statements import Identity, Linear, Parameters, at_least

from ._local import space


@claim(
    place="Major proof steps, the last lines",
    says=(
        "A tensor word near a punctured view extends to the whole view if d₁ < δΔ. That costs at most 2d₁Δ further"
        " errors, so for large Δ adding it makes the view lighter."
    ),
    expect=NOT_CHECKABLE,
    reason=(
        "The estimate compares orders of growth, and its exponents are damaged. The finite part is the extension,"
        " for the simplex and Hamming codes of length 7 with the same two positions, any two, deleted from both."
    ),
    fault=Fault.SCAN,
    note="The scanned bound 3Δ^(−1/2−ε) on a Hamming distance is below 1 from Δ = 9 on, and ⊕ seems to stand for ⊗.",
)
def final_estimate() -> Iterator[Step]:
    codes = hamming(3).dual(), hamming(3)
    for code in codes:
        yield given(Parameters(code, d=at_least(3)), "δΔ = 3")
    a, b = map(space, codes)
    for kept in combinations(range(7), 5):
        seen = a.tensor(b).restrict(7 * i + j for i in kept for j in kept)
        yield holds(Linear(seen, "==", a.restrict(kept).tensor(b.restrict(kept))), f"words on {kept} extend")
        yield holds(Linear(seen.dim, "==", a.tensor(b).dim), f"words on {kept} extend in one way only")
    yield holds(Identity(3 / exact(9) ** (Fraction(1, 2) + Fraction(1, 10)), "<", 1), "the bound at Δ = 9, ε = 1/10")
