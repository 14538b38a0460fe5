"""The bounds on one side of a code, and the next step that narrows them."""

from collections.abc import Callable, Sequence

from ...budget import Budget
from .problem import Atoms, Exclusion, Method, Problem
from .witness import WitnessSearch

QUICK_SECONDS = 1e-4  # steps this cheap are all taken, and teach the estimates
STRIDE = 10  # a costly step is taken only if it is at most a tenth of the next
WITNESS_SHARE = 0.05  # of a step's cost, spent first on a lighter logical that would spare the step
MAX_WITNESS_SECONDS = 20.0  # in all, since a resumed search spends them again


class Side:
    def __init__(self, name: str, problem: Problem, methods: Callable[[Problem], Sequence[Method]]) -> None:
        self.name, self.problem = name, problem
        self.methods = methods(problem)
        self.witnesses = WitnessSearch(problem)
        self.exclusion = Exclusion(0, None)
        self.witness_seconds = MAX_WITNESS_SECONDS

    @property
    def lower(self) -> int:
        return self.exclusion.weight + 1

    @property
    def witness(self) -> Atoms:
        return self.witnesses.best

    @property
    def upper(self) -> int:
        return len(self.witness)

    def cost(self, weight: int) -> float:
        return min(method.cost(weight) for method in self.methods)

    def next_weight(self, target: int) -> int:
        """The weight to exclude next on the way to `target`, so that a stop keeps a good bound at little cost."""
        if self.cost(self.lower) < QUICK_SECONDS:
            return self.lower
        weight = target
        for lighter in range(target - 1, self.lower - 1, -1):
            if self.cost(lighter) * STRIDE <= self.cost(weight):
                weight = lighter
        return weight

    def step(self, weight: int, budget: Budget) -> None:
        """Exclude this weight, or find a logical that is no heavier."""
        seconds = min(WITNESS_SHARE * self.cost(weight), self.witness_seconds / 2)
        self.witness_seconds -= seconds
        self.witnesses.improve(seconds, self.lower, budget)
        if self.upper <= weight:
            return
        budget.check()
        found = min(self.methods, key=lambda method: method.cost(weight)).exclude(weight, budget)
        if isinstance(found, Exclusion):
            self.exclusion = found
        else:
            self.witnesses.offer(sorted(found))
