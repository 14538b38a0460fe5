from collections.abc import Iterator

from qecproof.algebra.expressions import (
    identity,
    rank,
)
from qecproof.claims import PROVED, Step, claim, holds
from qecproof.constructions.spin_chain import SpinChain
from qecproof.statements import at_least
from qecproof.statements.identity import Identity
from qecproof.statements.knill_laflamme import KnillLaflamme

from ._spin_codes import EIGHT_SPINS, states_of


@claim(
    place="Section 3.3.2",
    says="Each state of the eight-spin code is maximally entangled on six levels of its two halves, and exchanging "
    "(-2,-2,-2) with (2,2,1) on the last three spins swaps the states. The code is not a CWS code.",
    expect=PROVED,
    note="For the last part, the first spin is certified to have rank 3, in every state of the code since the "
    "distance is above 1. A CWS code is spanned by stabilizer states, in which the rank of a site divides its number "
    "of levels, and 3 divides neither 5 nor 4. That standard fact is not itself certified.",
)
def eight_spin_structure() -> Iterator[Step]:
    chain = SpinChain(2, 8)
    zero, one = (chain.ket(*words) for words in EIGHT_SPINS)
    for number, state in enumerate((zero, one)):
        halves = state.reshape(5**4, 5**4)
        reduced = halves @ halves.T
        yield holds(Identity(reduced @ reduced, "==", reduced), f"state {number}: equal Schmidt coefficients")
        yield holds(Identity(rank(halves), "==", 6), f"state {number}: six of them")
    difference = chain.ket((-2, -2, -2)) - chain.ket((2, 2, 1))
    exchange = identity(5**3) - difference @ difference.T
    yield holds(Identity(zero.reshape(5**5, 5**3) @ exchange, "==", one.reshape(5**5, 5**3)), "the logical bit flip")
    yield holds(KnillLaflamme(states_of(EIGHT_SPINS), d=at_least(2)), "all code states agree on each spin")
    yield holds(Identity(rank(zero.reshape(5, 5**7)), "==", 3), "the first spin has rank 3")
