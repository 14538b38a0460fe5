from collections.abc import Iterator
from itertools import product

from qecproof.algebra.expressions import (
    beside,
    integers,
    less,
    ones,
)
from qecproof.claims import HOLDS_ON_INSTANCES, Step, claim, holds
from qecproof.statements import Identity

from ._word_codes import (
    ball,
    weights_of_all,
)


@claim(
    place="Section 2.1, Eq. 8",
    says="The diagonal Paulis of weight at most r are as many as the words in a Hamming ball of radius r.",
    expect=HOLDS_ON_INSTANCES,
    instances="q = 2 to 5, n = 1 to 4 and every r",
)
def ball_count() -> Iterator[Step]:
    for q, n in product(range(2, 6), range(1, 5)):
        counted = ones(1, q**n) @ less(weights_of_all(q, n), integers(1, n + 1).T)
        yield holds(Identity(counted, "==", beside(*(ball(q, n, r) for r in range(n + 1)))), f"q = {q}, n = {n}")
