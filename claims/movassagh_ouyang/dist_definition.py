from collections.abc import Iterator

from qecproof.algebra.expressions import (
    Expression,
    identity,
)
from qecproof.claims import PROVED, REFUTED, Fault, Step, claim, fails, given, holds
from qecproof.statements import Identity

from ._chain import (
    energies,
    hamming_distances,
)
from ._spin_codes import SEVEN_SPINS, words_of


@claim(
    place="Section 3.3",
    says="The distance of a code C inside T_n is the least distance between two different strings of T_n.",
    expect=REFUTED,
    fault=Fault.NOTATION,
    note="That minimum is 1 whatever C is, while the text goes on to use codes of distance 3.",
)
def dist_definition() -> Iterator[Step]:
    pair = [(1,) * 7, (1,) * 6 + (2,)]
    yield given(Identity(energies(2, words_of(SEVEN_SPINS) + pair), "==", 0), "a code and two strings in T_7")
    yield given(Identity(_apart(), ">=", 3), "the words of the code are 3 apart")
    yield holds(Identity(hamming_distances(2, pair)[0, 1], ">=", 3), "so are the two strings")


def _apart() -> Expression:
    """The distances in the seven-spin code, with the diagonal raised out of the way."""
    return hamming_distances(2, words_of(SEVEN_SPINS)) + 7 * identity(16)


@dist_definition.repair(
    says="With the minimum taken over C, the code of section 3.3.1 has the distance 3 that the text relies on.",
    expect=PROVED,
)
def over_the_code() -> Iterator[Step]:
    yield holds(Identity(_apart(), ">=", 3), "no two words are closer")
    yield fails(Identity(_apart(), ">=", 4), "two are that close")
