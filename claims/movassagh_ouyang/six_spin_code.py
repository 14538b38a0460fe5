from collections.abc import Iterator

from qecproof.algebra.expressions import (
    entrywise,
    exact,
    less,
    total,
)
from qecproof.claims import PROVED, REFUTED, Fault, Step, claim, holds
from qecproof.statements.identity import Identity
from qecproof.statements.knill_laflamme import KnillLaflamme

from ._chain import (
    energies,
    one_hot,
)
from ._spin_codes import SIX_SPINS, states_of, words_of


@claim(
    place="Section 3.3.3, Eqs. 62-63",
    says="For s = 2 the printed states are ground states of six spins, and have distance 2.",
    expect=REFUTED,
    fault=Fault.SCAN,
    note="In the scan the second ket has five entries. Equal marginals on each spin leave one way to mend it.",
)
def six_spin_code() -> Iterator[Step]:
    printed = exact([-2, 1, -2, -2, 2])
    yield holds(Identity(total(less(0, entrywise(printed, printed))), "==", 6), "the second ket has six spins")


@six_spin_code.repair(
    says="With the ket (-2,1,-2,-2,2,2), and with no other, they are ground states and have distance 2.",
    expect=PROVED,
)
def with_six_entries() -> Iterator[Step]:
    yield holds(Identity(energies(2, words_of(SIX_SPINS)), "==", 0), "all four words have energy 0")
    yield holds(KnillLaflamme(states_of(SIX_SPINS), d=2), "the distance, against all errors on five levels")
    first, mended, third, fourth = (one_hot(exact(word), -2, 2) for word in words_of(SIX_SPINS))
    yield holds(Identity(third + fourth - first, "==", mended), "the other three words force each of its letters")
