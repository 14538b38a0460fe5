from collections.abc import Iterator

from qecproof.algebra.expressions import matrix
from qecproof.claims import NOT_CHECKABLE, REFUTED, Step, claim, fails, holds
from qecproof.constructions.polynomial import bucket_tanner
from qecproof.statements.divisibility import Divisibility, Overlaps
from qecproof.statements.identity import Identity

from ._instances import FANO, fano_expands


@claim(
    place="Section 3",
    says="On an expander, the checks x^j mod Δ on shared buckets give a triorthogonal LDPC code of growing distance.",
    expect=REFUTED,
    note=(
        "The powers of x and of x + 2 have the same parity, so Δ/2 in those two places of one bucket passes every"
        " check, whatever the graph and the degree. The checks 1 and x also overlap in Δ/2 on each bucket."
    ),
)
def candidate_good() -> Iterator[Step]:
    yield from fano_expands()
    for modulus in (4, 16):
        checks = bucket_tanner(FANO, modulus, 3)
        word = [modulus // 2 * (place in (0, 2)) for place in range(7 * modulus)]
        yield fails(Identity(matrix(checks) @ matrix(word) % modulus, "==", 0), f"Δ = {modulus}: a word of weight 2")
        yield holds(Divisibility(checks, Overlaps(2, modulus)), f"Δ = {modulus}: the checks are orthogonal")


@candidate_good.reading(
    says="Some other polynomial local code gives a good triorthogonal LDPC code in this way.",
    expect=NOT_CHECKABLE,
    reason="The draft names no other local code, and does not bound the rate.",
)
def other_local_codes() -> None:
    pass
