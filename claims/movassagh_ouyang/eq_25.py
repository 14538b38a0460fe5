from collections.abc import Iterator
from itertools import product

from qecproof.algebra.expressions import (
    exact,
)
from qecproof.claims import NOT_CHECKABLE, Step, claim, holds
from qecproof.statements import Identity

from ._packing_bound import promised_states


@claim(
    place="Eq. 25",
    says="The expected number of approximate states is at least 2⌊m/2V⌋(δ/2)^V.",
    expect=NOT_CHECKABLE,
    reason=(
        "No distribution is given for the vectors Γ, which the code determines. The derivation uses the Fact, and"
        " takes a radius δ for a diameter. What is certified is that the bound promises less than one state on the"
        " instances below, even at δ = 1."
    ),
)
def eq_25() -> Iterator[Step]:
    golay = promised_states(exact(2) ** 12, 2, 23, 3, 1)
    yield holds(Identity(golay, "==", 14 / exact(2) ** 277), "the Golay code with d_Z = 3")
    for q, n in product(range(2, 6), (4, 16, 64)):
        yield holds(Identity(promised_states(exact(q) ** n, q, n, 2, 1), "<", 1), f"all words, q = {q}, n = {n}")
