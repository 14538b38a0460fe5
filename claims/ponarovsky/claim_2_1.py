from collections.abc import Iterator

import numpy as np

from qecproof.claims import HOLDS_ON_INSTANCES, Step, claim, holds
from qecproof.constructions import hamming
from qecproof.statements.divisibility import self_orthogonal
from qecproof.statements.enumerator import Enumerator

from ._instances import words_of


@claim(
    place="Claim 2.1",
    says="For each Δ > 5, some good LDPC family has all products of two words divisible by Δ − 1.",
    expect=HOLDS_ON_INSTANCES,
    instances="the [7,4,3] code with each bit repeated Δ − 1 times, for Δ from 6 to 10",
    note=(
        "The draft's proof needs a self-orthogonal local code of rate above 1/2, and there is none. Repeating each bit"
        " of any good LDPC family proves the claim instead; that such families exist is known, and is not checked."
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
