from collections.abc import Iterator

import numpy as np

from qecproof.claims import NOT_CHECKABLE, Step, claim, holds
from qecproof.constructions import hamming
from qecproof.statements import Enumerator, self_orthogonal

from ._instances import words_of


@claim(
    place="Claim 2.1",
    says="Whatever Δ > 5 is chosen, there are good LDPC codes in which Δ − 1 divides the product of any two words.",
    expect=NOT_CHECKABLE,
    reason=(
        "It asserts that an infinite family exists, and no single code is an instance of that. The draft's proof"
        " needs a self-orthogonal local code of rate above 1/2, and there is none. The claim is true by another"
        " argument: repeat each bit of a good LDPC family Δ − 1 times. That step is certified on the [7,4,3] code, for"
        " Δ from 6 to 10."
    ),
)
def claim_2_1() -> Iterator[Step]:
    for copies in range(5, 10):
        rows = np.repeat(hamming(3).generator, copies, axis=1)
        yield holds(self_orthogonal(words_of(rows), copies), f"Δ = {copies + 1}: all 16 words")
        spectrum = {0: 1, 3 * copies: 7, 4 * copies: 7, 7 * copies: 1}
        yield holds(
            Enumerator(rows, logicals=(), weights=spectrum), f"Δ = {copies + 1}: the relative distance stays 3/7"
        )
