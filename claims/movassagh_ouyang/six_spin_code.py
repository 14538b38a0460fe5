from collections.abc import Iterator

from qecproof.algebra.expressions import (
    exact,
)
from qecproof.claims import NOT_CHECKABLE, PROVED, Step, claim, holds
from qecproof.statements import Identity, KnillLaflamme

from ._chain import (
    energies,
)
from ._matrices import one_hot
from ._spin_codes import SIX_SPINS, states_of, words_of


@claim(
    place="Section 3.3.3, Eqs. 62-63",
    says="Eqs. 62 and 63 give a code of distance 2 in the ground space of six spins with s = 2.",
    expect=NOT_CHECKABLE,
    reason="In the scan the second ket of Eq. 62 has five entries, so the sum is no state, and there is nothing to "
    "prove or refute. The fault may be the scan's alone. Equal marginals on each spin leave one way to mend it.",
)
def six_spin_code() -> None:
    """There is no finite part."""


@six_spin_code.repair(
    says="With the ket (-2,1,-2,-2,2,2), and with no other, they do.",
    expect=PROVED,
)
def with_six_entries() -> Iterator[Step]:
    yield holds(Identity(energies(2, words_of(SIX_SPINS)), "==", 0), "all four words have energy 0")
    yield holds(KnillLaflamme(states_of(SIX_SPINS), d=2), "the distance, against all errors on five levels")
    first, mended, third, fourth = (one_hot(exact(word), -2, 2) for word in words_of(SIX_SPINS))
    yield holds(Identity(third + fourth - first, "==", mended), "the other three words force each of its letters")
