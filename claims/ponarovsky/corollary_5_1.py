from collections.abc import Iterator

from qecproof.algebra.spaces import span
from qecproof.claims import REFUTED, Step, claim, given, holds
from qecproof.statements import Parameters
from qecproof.statements.linear import Linear

from ._instances import small_tanner


@claim(
    place="Corollary 5.1",
    says=(
        "With local rates 1/2 + α, some logical Λ of rate α/2 has overlaps 0 mod 4 with all words, and with all pairs"
        " of words, of S and Λ."
    ),
    expect=REFUTED,
    note=(
        "Λ must be orthogonal to the products of two X checks. If two X vertices share at most one square, those"
        " products span everything, at any size, and Λ is 0. No repair is known. Taking y = x also forbids the odd"
        " weights that section 7 needs."
    ),
)
def corollary_5_1() -> Iterator[Step]:
    code = small_tanner(b_is_repetition=False)
    checks = span(code.hx)
    yield given(Parameters(code, n=400, k=14), "both local codes are [4,3], so α = 1/4, and 50 dimensions are promised")
    yield holds(Linear((checks * checks).dual.dim, ">=", 1), "even one is left by the condition mod 2")
