"""The approximate codes of the paper's Section 2.3: Algorithm 1 on each of several disjoint sets of words."""

from fractions import Fraction

import flint
import numpy as np

from ...budget import Budget
from ...codes.words import WordList
from ..feasibility.system import Integers, cleared
from .marginals import State, kernel_vector, marginal_matrix, row_basis, split_by_sign

_WIDEST = 16  # times the number of rows


def spread_kernel_vector(basis: Integers) -> list[int] | None:
    """The projection of (1, −1, 1, ...) on the kernel. Its two states are wide, and so near the mean of all words."""
    a, signs = flint.fmpz_mat(basis.tolist()), flint.fmpz_mat([[(-1) ** j] for j in range(basis.shape[1])])
    x = (flint.fmpq_mat(signs) - a.transpose() * (a * a.transpose()).solve(a * signs)).entries()
    return cleared(Fraction(int(v.p), int(v.q)) for v in x) if any(v != 0 for v in x) else kernel_vector(basis)


def approximate_states(words: WordList, dz: int, pairs: int, budget: Budget) -> list[State]:
    """Up to this many pairs of states. The two of a pair have equal marginals; those of different pairs need not."""
    # NumPy freezes this generator's stream, and a claim's statements depend on it.
    order, states = np.random.RandomState(0).permutation(len(words)).tolist(), []
    size = min(len(words) // pairs, _WIDEST * words.ball(dz))
    for start in range(0, pairs * size, size):
        budget.check()
        block = order[start : start + size]
        if x := spread_kernel_vector(row_basis(marginal_matrix(words.take(block), dz), budget).matrix):
            states += [{block[j]: weight for j, weight in state.items()} for state in split_by_sign(x)]
    return states
