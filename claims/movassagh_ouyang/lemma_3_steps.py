from collections.abc import Iterator

from qecproof.algebra.expressions import (
    entrywise,
    less,
    ones,
    symbols,
    total,
)
from qecproof.algebra.gates import clock
from qecproof.claims import REFUTED, Step, claim, holds
from qecproof.statements import Identity


@claim(
    place="Proof of Lemma 3",
    says=(
        "On a random word each diagonal Pauli is a uniform q-th root of unity; for even q an entry of A is positive"
        " with probability 1/2; and the columns stay independent under elimination."
    ),
    expect=REFUTED,
    note=(
        "Each of the three fails. For q = 4, Z² is always ±1, and the real part of Z is positive on one letter only."
        " After a pivot row (1, 1, −1, −1), the four new entries of any row obey a linear relation. The proof also"
        " leaves out the fixed column of the target."
    ),
)
def lemma_3_steps() -> Iterator[Step]:
    z = clock(4) @ ones(4)
    squares = clock(4) ** 2 @ ones(4)
    yield holds(Identity(total(entrywise(squares, squares)), "==", 0), "a uniform fourth root has a square of mean 0")
    yield holds(Identity(total(less(0, (z + z.conj) / 2)), "==", 2), "Re Z is positive on two of the four letters")
    pivot, row = [1, 1, -1, -1], symbols("a b c d")
    new = {(up, down): pivot[up] * row[down] - pivot[down] * row[up] for up in (0, 1) for down in (2, 3)}
    yield holds(Identity(new[0, 2] + new[1, 3], "!=", new[0, 3] + new[1, 2]), "three new entries leave the fourth free")
