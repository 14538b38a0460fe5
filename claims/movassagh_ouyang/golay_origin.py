from collections.abc import Iterator

from qecproof.algebra.expressions import (
    exact,
    rank,
)
from qecproof.claims import NOT_CHECKABLE, Step, claim, holds
from qecproof.statements import Identity

from ._matrices import one_hot
from ._spin_codes import EIGHT_SPINS, SIX_SPINS, words_of


@claim(
    place="Section 3.3, before 3.3.1",
    says="The codes on eight and six spins come from the ternary Golay code, punctured in three and five places.",
    expect=NOT_CHECKABLE,
    reason="The paper gives no map from the three symbols to spins. The eight-spin code uses four letters, so one map "
    "cannot serve all its sites. The six-spin code uses three.",
)
def golay_origin() -> Iterator[Step]:
    for name, supports, count in ("eight", EIGHT_SPINS, 4), ("six", SIX_SPINS, 3):
        letters = exact([letter for word in words_of(supports) for letter in word])
        yield holds(Identity(rank(one_hot(letters, -2, 2)), "==", count), f"the letters of the {name}-spin code")
