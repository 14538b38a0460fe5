from collections.abc import Iterator

from qecproof.claims import HOLDS_ON_INSTANCES, REFUTED, Step, claim, holds
from qecproof.statements.feasibility import Constructible

from ._recursion import (
    CONFINED,
    confined_to_a_corner,
)
from ._word_codes import (
    sum_zero,
)


@claim(
    place="Section 2.2, after Algorithm 2",
    says="The recursion gives about m/2V states, and so a rate of about 1 − 2 Ent_q(d_Z/n).",
    expect=REFUTED,
    note=f"{CONFINED} If each step is assumed to succeed on its own block, the count is true by definition.",
)
def call_count() -> Iterator[Step]:
    yield from confined_to_a_corner()


@call_count.repair(
    says="If the common marginals are chosen first, the same code gives m/2V states and far more.",
    expect=HOLDS_ON_INSTANCES,
    instances="the even-weight code of length 12, which gives 1024",
)
def marginals_first() -> Iterator[Step]:
    yield holds(Constructible(sum_zero(2, 12), 2, 1024), "1024 states")
