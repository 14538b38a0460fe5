"""Why the ground space of the spin-1 chain holds no code."""

from collections.abc import Iterator
from fractions import Fraction

from qecproof.algebra.expressions import beside, exact, integers, less, ones, rank
from qecproof.claims import Step, given, holds
from qecproof.statements.identity import Identity

from ._chain import allowed_count

NO_ROOM = (
    "By Lemma 8 its ground space is spanned by the n + 1 strings of -1s followed by 1s. The projector on any one of "
    "them is a combination of one-site operators, as their rank n + 1 shows. A code of distance 2 and two states would "
    "give each of these projectors the mean 0, yet they add up to 1. The matrix is triangular, so no n is an exception."
)


def room_for_a_qubit(n: int, tau: Fraction) -> Iterator[Step]:
    """What a qubit of distance 2τn would need: one-site operators that do not span all the diagonal ones."""
    is_up = less(integers(0, n), integers(1, n).T)  # string k is -1 at its first k sites, and 1 at the others
    yield given(Identity(2 * exact(tau) * n, ">=", 2), f"n = {n}: the promised distance is at least 2")
    yield given(Identity(is_up[:, :-1], "<=", is_up[:, 1:]), f"n = {n}: no -1 follows a 1 in these strings")
    yield given(Identity(allowed_count(1, n), "==", n + 1), f"n = {n}: they are all of T_n")
    one_site = beside(ones(n + 1), is_up)
    yield holds(Identity(rank(one_site), "<", n + 1), f"n = {n}: one-site operators leave room for a qubit")
