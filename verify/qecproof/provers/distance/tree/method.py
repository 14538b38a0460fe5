"""The branch tree as a way to exclude light logicals."""

from functools import cached_property

import numpy as np

from ....budget import Budget
from ..problem import Atoms, Exclusion, Problem
from ..symmetry import AtomMap, coordinate_images, symmetries
from .cases import Cases, plan_cases
from .jobs import Level, run_tree
from .tables import Tables, build_tables

SECONDS_A_NODE = 1e-7  # nominal, for proving and checking
PLAIN_NODES = 2_000  # a tree this small gains less from symmetries than it costs to find and check them


class TreeMethod:
    name = "tree"

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.sizes: dict[int, int] = {}  # the trees that were completed, by weight
        self.symmetric = False

    @cached_property
    def tables(self) -> Tables:
        return build_tables(self.problem, self.problem.checks, self.problem.trivial)

    @cached_property
    def maps(self) -> list[AtomMap]:
        return [*map(np.array, self.problem.symmetries), *symmetries(self.problem)]

    @cached_property
    def plain_cases(self) -> Cases:
        return plan_cases(self.problem, self.tables, [], with_pairs=False)

    @cached_property
    def symmetric_cases(self) -> Cases:
        return plan_cases(self.problem, self.tables, self.maps, with_pairs=True)

    def _even(self, weight: int) -> int:
        return weight - weight % 2 if self.problem.is_even else weight

    def nodes(self, weight: int) -> float:
        """The tree's size, extrapolated from the two largest so far. Sizes grow almost geometrically."""
        known = sorted(item for item in self.sizes.items() if item[1] >= 8)
        widest = int(np.bitwise_count(self.tables.menders).sum(axis=1).max(initial=0))
        growth = max(2.0, widest**0.5)
        last, size = known[-1] if known else (max(self.sizes, default=1), 8)
        if len(known) > 1:
            growth = min(max(1.05, (size / known[-2][1]) ** (1 / (last - known[-2][0]))), max(2, widest))
        return float(size * growth ** min(self._even(weight) - last, 60))

    def cost(self, weight: int) -> float:
        return self.nodes(weight) * SECONDS_A_NODE

    def exclude(self, weight: int, budget: Budget) -> Exclusion | Atoms:
        expected, searched = self.nodes(weight), self._even(weight)
        if expected > PLAIN_NODES and not self.symmetric:
            self.symmetric = True
            if self.maps:
                self.sizes.clear()
        maps = self.maps if self.symmetric else []
        cases = self.symmetric_cases if maps else self.plain_cases
        level = Level(self.tables, cases.conflicts, searched)
        step = f"excluding weight {searched}"
        found = run_tree(level, cases.roots, budget, lambda done: budget.progress(step, min(done / expected, 0.99)))
        if isinstance(found, list):
            return found
        chunks, self.sizes[searched] = found
        proof = {
            "method": "tree",
            "checks": None,
            "stabilizers": None,
            "symmetries": [coordinate_images(self.problem, image) for image in maps],
            "cases": cases.cases,
        }
        return Exclusion(min(searched + self.problem.is_even, self.problem.sites), proof, chunks, self.sizes[searched])
