from collections.abc import Iterator

import numpy as np

from qecproof.algebra import linear
from qecproof.algebra.expressions import entrywise
from qecproof.algebra.spaces import span
from qecproof.claims import HOLDS_ON_INSTANCES, REFUTED, Step, claim, given, holds
from qecproof.statements.identity import Identity
from qecproof.statements.linear import Linear

from ._instances import cycle, words_of
from ._states import after_xor, are_multiples, chance, outcomes, signs, uniform


@claim(
    place="Claim 6.1",
    says=(
        "For any Tanner code, the shallow circuit prepares S's superposition with a probability that size does not"
        " lower."
    ),
    expect=REFUTED,
    note=(
        "The author marks this section as wrong. Even the widest valid test accepts with probability 2^(dim A − dim S),"
        " which is 2^(1−m) on the cycle of length 2m. Only the draft's circuit is refuted here, not every circuit."
    ),
)
def claim_6_1() -> Iterator[Step]:
    chances = []
    for m in (2, 3):
        premise, states = outcomes(sides := cycle(m), sides.b)
        yield premise
        chances.append(chance(states, sides.n))
    for m in (4, 16, 64):
        sides = cycle(m)
        yield given(
            Linear(span(sides.checks).dim - span(sides.a).dim, "==", m - 1), f"the exponent on the {2 * m}-cycle"
        )
    yield holds(Identity(chances[1], ">=", chances[0]), "the 6-cycle against the 4-cycle")


@claim_6_1.repair(
    says=(
        "Keep every outcome w, and apply Z on a word t that is orthogonal to A, with t + w orthogonal to B. This always"
        " succeeds, though finding t is a global classical step."
    ),
    expect=HOLDS_ON_INSTANCES,
    instances="the cycles of length 4 and 6",
)
def with_feed_forward() -> Iterator[Step]:
    for m in (2, 3):
        sides = cycle(m)
        possible = words_of(np.vstack([linear.kernel(sides.a), linear.kernel(sides.b)]))
        states = after_xor(sides) @ signs(possible)
        yield holds(Identity(chance(states, sides.n), "==", 1), f"{2 * m}-cycle: no other outcome occurs")
        mended = entrywise(signs(np.array([sides.phase_fix(word) for word in possible])), states)
        yield holds(are_multiples(mended, uniform(sides.checks)), f"{2 * m}-cycle: each is mended")
