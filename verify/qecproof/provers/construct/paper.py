"""Algorithms 1 and 2 in the order that the paper gives: blocks of 2V columns, taken as the words are listed."""

from collections.abc import Iterator
from fractions import Fraction

from ...budget import Budget
from ...codes.words import WordList
from ..feasibility.dines import Overgrown, eliminate
from ..feasibility.guided import solve
from ..feasibility.system import Answer, Point, System, product
from .marginals import State, as_state, first_pair, marginal_matrix, row_basis
from .packing import image


class Recursion:
    """Yields the states one by one. A system on which Dines' elimination passes its cap goes to the other engine."""

    def __init__(self, words: WordList, dz: int, budget: Budget) -> None:
        self.matrix, self.budget = marginal_matrix(words, dz), budget
        self.block = 2 * len(self.matrix)
        self.overgrown = 0  # how many systems that befell

    def __iter__(self) -> Iterator[State]:
        states = first_pair(row_basis(self.matrix[:, : self.block], self.budget).matrix)
        yield from states
        start, columns = self.block, self.matrix.shape[1]
        while start < columns and (step := self._algorithm_2(start, image(self.matrix, states[-1]))):
            state, start = step
            states.append(state)
            yield state

    def _algorithm_2(self, start: int, target: tuple[Fraction, ...]) -> tuple[State, int] | None:
        """A state on the shortest run of columns from `start` that holds a block and has one, and where it ends."""
        end = min(start + self.block, self.matrix.shape[1])
        while not isinstance(answer := self._decide(System(self.matrix[:, start:end], target)), Point):
            # Adding one column at a time cannot succeed before it reaches one that the Farkas vector does not cover.
            later = range(end, self.matrix.shape[1])
            useful = next((j for j in later if product(self.matrix[None, :, j], answer.y)[0] < 0), None)
            if useful is None:
                return None
            end = useful + 1
        return as_state(range(start, end), answer.x), end

    def _decide(self, system: System) -> Answer:
        try:
            return eliminate(system, self.budget)
        except Overgrown:
            self.overgrown += 1
            return solve(system, self.budget)
