from collections.abc import Iterator
from itertools import product

from qecproof.claims import HOLDS_ON_INSTANCES, REFUTED, Step, claim, holds
from qecproof.statements import Constructible

from ._recursion import (
    stops_at_two_states,
)
from ._word_codes import (
    WIDE_CODES,
    sample,
    sum_zero,
    wide_qubits,
)


@claim(
    place="Theorem 1, and the overview",
    says=(
        "From 2V or more words at distance d_X, the algorithms give some M ≥ 2 states with distances at least d_X and"
        " d_Z."
    ),
    expect=HOLDS_ON_INSTANCES,
    instances=f"{WIDE_CODES}, which gives M = 2",
    note="The bound M ≤ q^(cn) is an upper one, and so promises no rate. The recursion can stop at M = 2.",
)
def theorem_1() -> Iterator[Step]:
    for qubit in wide_qubits():
        yield from qubit.hypotheses()
        yield holds(qubit.has_distances(), qubit.label)


@theorem_1.reading(says="The number M of states that they give is about m/2V, for any such code.", expect=REFUTED)
def as_many_as_blocks() -> Iterator[Step]:
    yield from stops_at_two_states()


@theorem_1.repair(
    says="There are ⌈m/V⌉ such states, by Tverberg's theorem, though the recursion need not find them.",
    expect=HOLDS_ON_INSTANCES,
    instances="seeded sets of 2V + 1 and 3V + 1 words of sum zero, for (q, n) = (2,8) and (3,5), with d_Z = 2",
)
def by_tverberg() -> Iterator[Step]:
    for (q, n), states in product([(2, 8), (3, 5)], (3, 4)):
        code = sum_zero(q, n)
        words = sample(code, (states - 1) * code.ball(2) + 1)
        yield holds(Constructible(words, 2, states), f"q = {q}, n = {n}, {len(words)} words")
