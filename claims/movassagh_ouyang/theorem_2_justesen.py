from collections.abc import Iterator
from fractions import Fraction

from qecproof.algebra.expressions import (
    Expression,
    exact,
)
from qecproof.claims import NOT_CHECKABLE, REFUTED, Step, claim, given, holds
from qecproof.statements import Identity

from ._chain import (
    phase_cost,
)
from ._spin_one import NO_ROOM, room_for_a_qubit


def _slack(tau: Fraction, s: int) -> Expression:
    return Fraction(1, 2) - exact(tau) / Fraction(11, 100) - phase_cost(tau, 2 * s + 1)


@claim(
    place="Theorem 2, Eqs. 52 and 55-56",
    says="For every spin s ≥ 1, the span of T_n, which is the ground space, holds an explicit qubit of distance "
    "2τn if 1/2 - τ/0.11 ≥ Ent_(2s+1)(2τ) log2(2s+1).",
    expect=REFUTED,
    note=f"It fails for s = 1, where the proof's letter 2 does not exist. {NO_ROOM}",
)
def theorem_2_justesen() -> Iterator[Step]:
    tau = Fraction(1, 47)
    yield given(Identity(_slack(tau, 1), ">", 0), "τ = 1/47 meets Eq. 52 for s = 1")
    yield from room_for_a_qubit(47, tau)


@theorem_2_justesen.repair(
    says="It holds for s ≥ 2, a strict inequality and long chains, up to τ = 0.0198 for s = 2 and 0.0188 for s = 3.",
    expect=NOT_CHECKABLE,
    reason="The theorem is asymptotic and rests on the cited distance of Justesen's codes, whose inner codes have rate "
    "1/2 and not 1. No such code is built here; the values of τ are certified, to four places.",
)
def from_spin_two() -> Iterator[Step]:
    for s, digits in (2, 198), (3, 188):
        yield holds(Identity(_slack(Fraction(digits, 10**4), s), ">", 0), f"s = {s}: τ = 0.0{digits} is allowed")
        yield holds(Identity(_slack(Fraction(digits + 1, 10**4), s), "<", 0), f"s = {s}: 0.0{digits + 1} is not")
