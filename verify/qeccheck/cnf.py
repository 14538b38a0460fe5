"""Boolean formulas, and the clauses that the checker derives from one. docs/clausal-proofs.md fixes their order.

Nodes count from 1: the variables, then the gates. A literal is a node's number, negative for its negation.
"""

from functools import reduce
from typing import NamedTuple

from .data import require

MAX_SIZE = 2_000_000  # literals in a formula, or in its clauses
Gate = tuple[str, int, list[int]]  # the operator, the bound of "at-most" (otherwise 0), and earlier literals


class Formula(NamedTuple):
    variables: int
    gates: list[Gate]
    root: int


class Cnf:
    """Clauses that are satisfiable just when the formula is. Each new variable is a function of earlier ones."""

    def __init__(self, formula: Formula) -> None:
        self.variables = self.true = formula.variables + 1
        self.clauses, self.size = [[self.true]], 1
        nodes = list(range(self.true))
        for operator, bound, literals in [*formula.gates, ("root", 0, [formula.root])]:
            inputs = [nodes[x] if x > 0 else -nodes[-x] for x in literals]
            if operator == "and":
                nodes.append(self.conjunction(inputs))
            elif operator == "or":
                nodes.append(-self.conjunction([-x for x in inputs]))
            elif operator == "xor":
                nodes.append(reduce(self.xor, inputs) if inputs else -self.true)
            elif operator == "at-most":
                nodes.append(-self.count(inputs, bound + 1)[bound + 1] if bound < len(inputs) else self.true)
            else:
                self.add(*inputs)

    def add(self, *literals: int) -> None:
        self.size += len(literals)
        require(self.size <= MAX_SIZE, f"the formula's clauses hold more than {MAX_SIZE} literals")
        if self.true not in literals:
            self.clauses.append([x for x in literals if x != -self.true])

    def fresh(self) -> int:
        self.variables += 1
        return self.variables

    def conjunction(self, inputs: list[int]) -> int:
        output = self.fresh()
        for x in inputs:
            self.add(-output, x)
        self.add(output, *(-x for x in inputs))
        return output

    def xor(self, a: int, b: int) -> int:
        output = self.fresh()
        for clause in (-output, a, b), (-output, -a, -b), (output, -a, b), (output, a, -b):
            self.add(*clause)
        return output

    def count(self, inputs: list[int], most: int) -> list[int]:
        """A totalizer: item j holds when at least j inputs do, for j up to `most`. The last item is only padding."""
        if len(inputs) == 1:
            return [self.true, inputs[0], -self.true]
        a, b = self.count(inputs[: len(inputs) // 2], most), self.count(inputs[len(inputs) // 2 :], most)
        top = min(len(inputs), most)
        total = [self.true, *(self.fresh() for _ in range(top)), -self.true]
        for i in range(len(a) - 1):
            for j in range(min(len(b) - 1, top - i + 1)):
                self.add(-a[i], -b[j], total[i + j])
                if i + j < top:
                    self.add(a[i + 1], b[j + 1], -total[i + j + 1])
        return total
