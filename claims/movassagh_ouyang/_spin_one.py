"""Why the ground space of the spin-1 chain holds no code."""

from collections.abc import Iterator
from fractions import Fraction

from qecproof.algebra.expressions import beside, exact, less, matrix, ones, rank
from qecproof.claims import Step, given, holds
from qecproof.statements.identity import Identity

from ._chain import allowed_count, energies

NO_ROOM = (
    "By Lemma 8 its ground space is spanned by the n + 1 strings of -1s followed by 1s. The projector on any one of "
    "them is a combination of one-site operators, as their rank n + 1 shows. A code of distance 2 and two states would "
    "give each of these projectors the mean 0, yet they add up to 1. The matrix is triangular, so no n is an exception."
)


def room_for_a_qubit(n: int, tau: Fraction) -> Iterator[Step]:
    """What a qubit of distance 2τn would need: one-site operators that do not span all the diagonal ones."""
    strings = [(-1,) * k + (1,) * (n - k) for k in range(n + 1)]
    yield given(Identity(2 * exact(tau) * n, ">=", 2), f"n = {n}: the promised distance is at least 2")
    yield given(Identity(energies(1, strings), "==", 0), f"n = {n}: these strings are ground states")
    yield given(Identity(allowed_count(1, n), "==", len(strings)), f"n = {n}: they are all of T_n")
    one_site = beside(ones(n + 1), less(0, matrix(strings)))
    yield holds(Identity(rank(one_site), "<", n + 1), f"n = {n}: one-site operators leave room for a qubit")
