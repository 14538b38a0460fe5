from collections.abc import Iterator
from fractions import Fraction

from qecproof.algebra.expressions import (
    Expression,
    entropy,
    exact,
)
from qecproof.claims import NOT_CHECKABLE, REFUTED, Step, claim, given, holds
from qecproof.statements import Identity, KnillLaflamme

from ._chain import (
    energies,
    phase_cost,
)
from ._spin_codes import SEVEN_SPINS, states_of, words_of
from ._spin_one import NO_ROOM, room_for_a_qubit
from ._word_codes import ball


def _eq_51(tau: Fraction, q: int) -> Expression:
    return entropy(2 * tau) + phase_cost(tau, q)


@claim(
    place="Theorem 2, Eq. 51",
    says="For every spin s ≥ 1, the span of T_n, which is the ground space, holds a qubit of distance 2τn if "
    "Ent_2(2τ) + Ent_(2s+1)(2τ) log2(2s+1) + o(1) ≤ 1. The o(1) is read as in the proof, where this stands for Eq. 54.",
    expect=REFUTED,
    note=f"It fails for s = 1, where the proof's letter 2 does not exist. {NO_ROOM}",
)
def theorem_2_gv() -> Iterator[Step]:
    n, tau = 22, Fraction(1, 22)
    yield given(Identity(_eq_51(tau, 3), "<", 1), "τ = 1/22 meets Eq. 51 for s = 1, without its o(1)")
    yield given(Identity(exact(2) ** n / ball(2, n, 2), ">=", 2 * ball(3, n, 2)), "n = 22 and t = τn = 1 meet Eq. 54")
    yield from room_for_a_qubit(n, tau)


@theorem_2_gv.repair(
    says="It holds for s ≥ 2, up to τ = 0.0419 for s = 2 and 0.0394 for s = 3. The words use two letters, so the "
    "binary entropy can replace the other, which gives τ = 0.0550 for every s ≥ 2.",
    expect=NOT_CHECKABLE,
    reason="The theorem is asymptotic and rests on the Gilbert-Varshamov bound. The values of τ are certified, to "
    "four places, and so is one code.",
)
def from_spin_two() -> Iterator[Step]:
    for q, digits in (5, 419), (7, 394), (2, 550):
        yield holds(Identity(_eq_51(Fraction(digits, 10**4), q), "<", 1), f"{q} letters: τ = 0.0{digits} is allowed")
        yield holds(Identity(_eq_51(Fraction(digits + 1, 10**4), q), ">", 1), f"{q} letters: 0.0{digits + 1} is not")
    yield holds(Identity(energies(3, words_of(SEVEN_SPINS)), "==", 0), "words over 1 and 2 are ground states for s = 3")
    yield holds(KnillLaflamme(states_of(SEVEN_SPINS, 3), d=3), "a binary code keeps its distance on seven levels")
