"""Codes on which the recursion of Section 2.2 stops early, and small systems for Dines' elimination."""

import random
from collections.abc import Iterator
from functools import cache
from itertools import combinations

from qecproof.algebra.expressions import Expression, beside, exact, floor, less, matrix, ones, total
from qecproof.claims import Step, given, holds
from qecproof.codes.words import WordList
from qecproof.provers.feasibility.dines import eliminate
from qecproof.provers.feasibility.system import Answer, System
from qecproof.statements.feasibility import Constructible, EqualMarginals
from qecproof.statements.identity import Identity

from ._word_codes import Qubit, ball, column, every_word, paper_matrix, sum_zero


def _of_weight(weight: int) -> list[str]:
    return ["".join("01"[site in sites] for site in range(8)) for sites in combinations(range(8), weight)]


LIGHT_WORDS = _of_weight(2)
FIRST_BLOCK = WordList(["00000000", "11111111", "11110000", "00001111", *_of_weight(6)[:14]])
FIRST_QUBIT = Qubit("the first block", FIRST_BLOCK, 2, 2, [1, 1, -1, -1] + [0] * 14)
STUCK = (
    "Take n = 8 and d_Z = 2. The first block of 18 words holds 00000000, 11111111, 11110000 and 00001111, whose two"
    " complementary pairs are the first states, and the 28 words of weight 2 come after it. In those states a site"
    " shows 1 half of the time, so the mean weight is 4, which no mixture of words of weight 2 has."
)


def third_state() -> EqualMarginals:
    return EqualMarginals([FIRST_QUBIT.weighted()[1], LIGHT_WORDS], 2)


def has_both_signs(rows: Expression) -> Identity:
    signs = beside(less(0, rows) @ ones(rows.shape[1]), less(rows, 0) @ ones(rows.shape[1]))
    return Identity(signs, ">=", 1)


def stuck_despite_signs() -> Iterator[Step]:
    block = paper_matrix(WordList(LIGHT_WORDS), 2)
    target = paper_matrix(FIRST_BLOCK, 2) @ column([max(-value, 0) for value in FIRST_QUBIT.x])
    yield from FIRST_QUBIT.hypotheses()
    yield given(has_both_signs(block[1:]), "each row of the new columns after the first has both signs")
    yield given(has_both_signs(beside(block, -target)), "so has each row of the homogeneous system")
    yield holds(third_state(), "a third state on the words of weight 2")


def confined_to_a_corner() -> Iterator[Step]:
    """The sorted even-weight code of length 12, with d_Z = 2."""
    starts = every_word(2, 11)
    code, corner = beside(starts, starts @ ones(11) % 2), sum_zero(2, 12).take(range(32))
    yield given(Identity(floor(exact(2) ** 11 / (2 * ball(2, 12, 1))), "==", 78), "m/2V rounds down to 78")
    yield given(Identity(code[:32], "==", matrix(corner.array)), "the first 32 words, which hold the first block of 26")
    yield given(Identity(matrix(corner.array)[:, :6], "==", 0), "they begin with six zeros")
    yield given(Identity(total(less(starts[:, :6] @ ones(6), 1)), "==", 32), "no other word does")
    yield holds(Constructible(corner, 2, 17), "even 17 states on those words")


CONFINED = (
    "List the 2048 even-weight words of length 12 in order, with d_Z = 2. The first block lies among the 32 words that"
    " begin with six zeros. Whatever x is chosen, the first states are certain to show 0 on those sites, so all later"
    " ones are too. That leaves room for 16 states, where m/2V is about 78."
)
SMALL_SYSTEMS = "24 seeded systems of 3 rows and 5 columns, with entries from −2 to 2"


@cache
def small_systems() -> list[tuple[list[list[int]], list[int], Answer]]:
    """Each with the answer of Dines' elimination, which is the algorithm that these claims are about."""
    rng, systems = random.Random(0), []
    for _ in range(24):
        *rows, rhs = ([int(5 * rng.random()) - 2 for _ in range(length)] for length in (5, 5, 5, 3))
        systems.append((rows, rhs, eliminate(System.of(rows, rhs))))
    return systems
