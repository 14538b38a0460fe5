from collections.abc import Iterator

from qecproof.algebra.expressions import less, matrix, total
from qecproof.claims import HOLDS_ON_INSTANCES, NOT_CHECKABLE, REFUTED, Step, claim, fails, given, holds
from qecproof.constructions.polynomial import bucket_tanner
from qecproof.statements import Divisibility, Identity, Overlaps

from ._instances import FANO, fano_expands, light_word


@claim(
    place="Section 3",
    says=(
        "On an expander, the checks x^j mod Δ on shared buckets give a good code: no non-zero word has weight below γn."
    ),
    expect=REFUTED,
    note=(
        "The draft offers this code as a candidate, and its local checks are inferred from its sums. The powers of x"
        " and of x + 2 have the same parity, so Δ/2 in those two places of one bucket passes every check, whatever the"
        " graph and the degree."
    ),
)
def candidate_good() -> Iterator[Step]:
    yield from fano_expands()
    for modulus in (4, 16):
        checks, word = matrix(bucket_tanner(FANO, modulus, 3)), matrix(light_word(modulus))
        yield given(Identity(total(less(0, word % modulus)), "==", 2), f"Δ = {modulus}: the word has weight 2")
        yield fails(Identity(checks @ word % modulus, "==", 0), f"Δ = {modulus}: it passes all checks")


@candidate_good.reading(
    says="Its checks are triorthogonal in the draft's own sense, in which overlaps may be 0 or Δ/2 mod Δ.",
    expect=HOLDS_ON_INSTANCES,
    instances="the Fano plane with Δ = 4, and degree up to 3",
)
def up_to_a_half() -> Iterator[Step]:
    yield holds(Divisibility(bucket_tanner(FANO, 4, 3), Overlaps(2, 4, [0, 2]), Overlaps(3, 4, [0, 2])), "Δ = 4")


@candidate_good.reading(says="They are triorthogonal in the usual sense, with overlaps 0 mod Δ.", expect=REFUTED)
def exactly() -> Iterator[Step]:
    yield holds(Divisibility(bucket_tanner(FANO, 4, 3), Overlaps(2, 4), Overlaps(3, 4)), "the Fano plane, Δ = 4")


@candidate_good.reading(
    says="Some other polynomial local code gives a good triorthogonal LDPC code in this way.",
    expect=NOT_CHECKABLE,
    reason="The draft names no other local code, and does not bound the rate.",
)
def other_local_codes() -> None:
    pass
