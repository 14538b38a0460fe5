from collections.abc import Iterator

from qecproof.algebra.expressions import (
    less,
    total,
)
from qecproof.claims import PROVED, REFUTED, Fault, Step, claim, holds
from qecproof.statements.identity import Identity
from qecproof.statements.knill_laflamme import KnillLaflamme

from ._chain import (
    energies,
)
from ._spin_codes import SEVEN_SPINS, states_of, words_of


@claim(
    place="Section 3.3.1, Eqs. 57-58",
    says="The printed states are ground states of seven spins, and correct any error on one spin.",
    expect=REFUTED,
    fault=Fault.SCAN,
    note="In the scan the first ket has nine entries, so it is no state of seven spins.",
)
def seven_spin_code() -> Iterator[Step]:
    yield holds(Identity(total(less(0, [1, 1, 1, 1, 1, 1, 1, 1, 1])), "==", 7), "the first ket has seven spins")


@seven_spin_code.repair(
    says="With the ket 1111111 and s = 2, they are ground states and have distance 3.",
    expect=PROVED,
)
def with_seven_ones() -> Iterator[Step]:
    yield holds(Identity(energies(2, words_of(SEVEN_SPINS)), "==", 0), "all 16 words have energy 0")
    yield holds(KnillLaflamme(states_of(SEVEN_SPINS), d=3), "the distance, against all errors on five levels")
