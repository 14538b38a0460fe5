from collections.abc import Iterator

import numpy as np

from qecproof.claims import HOLDS_ON_INSTANCES, REFUTED, Fault, Step, claim, holds
from qecproof.constructions.preparation import encoder

from ._instances import complete_bipartite, cycle
from ._states import after_xor, are_multiples, outcomes, run, signs, uniform


@claim(
    place="Section 6, Algorithm 1",
    says=(
        "Encode L and R, add R into L, decode R, and measure L in the X basis: an outcome in C_Z leaves S's"
        " superposition."
    ),
    expect=REFUTED,
    fault=Fault.NOTATION,
    note=(
        "The author already marks this section as incorrect. The listing measures the register that holds the result."
        " The calculation below it measures R, and does not decode."
    ),
)
def algorithm_6() -> Iterator[Step]:
    sides = cycle(2)
    left_over = after_xor(sides).T @ signs(np.zeros((1, sides.n), np.uint8))
    decoded = run(encoder(sides.b)[::-1], sides.n, left_over)
    yield holds(are_multiples(decoded, uniform(sides.checks)), "the 4-cycle, with outcome 0")


@algorithm_6.repair(
    says="Without the decoding, and with R measured, each outcome in C_Z leaves L in S's superposition.",
    expect=HOLDS_ON_INSTANCES,
    instances="the cycles of length 4 and 6 with the [2,1] code, and K_{3,3} with the [3,1] code",
)
def measure_the_other_register() -> Iterator[Step]:
    for name, sides in ("4-cycle", cycle(2)), ("6-cycle", cycle(3)), ("K_{3,3}", complete_bipartite()):
        premise, states = outcomes(sides, sides.checks)
        yield premise
        yield holds(are_multiples(states, uniform(sides.checks)), name)
