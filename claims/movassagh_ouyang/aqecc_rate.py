from collections.abc import Iterator

from qecproof.algebra.expressions import (
    exact,
)
from qecproof.claims import NOT_CHECKABLE, Step, claim, holds
from qecproof.statements import Identity

from ._packing_bound import promised_states
from ._word_codes import (
    ball,
)


@claim(
    place="The overview, and the end of Section 2.2",
    says="Should Algorithm 2 fail, an approximate code is always available, and its rate and relative distance stay "
    "away from 0.",
    expect=NOT_CHECKABLE,
    reason=(
        "It is asymptotic, and its support is Eqs. 25 and 26. The second needs δ below 1/V⁴, and the certificate"
        " shows on three instances that the first then promises less than one state."
    ),
)
def aqecc_rate() -> Iterator[Step]:
    for n, dz in (10, 2), (20, 2), (20, 3):
        delta = 1 / ball(2, n, dz - 1) ** 4
        yield holds(Identity(promised_states(exact(2) ** n, 2, n, dz, delta), "<", 1), f"n = {n}, d_Z = {dz}")
