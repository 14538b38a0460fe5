"""The clausal route: "some logical is this light" as a formula, and a proof that it has no model."""

from typing import Any

from ..cnf import MAX_SIZE, Formula, Gate
from ..data import Context, fields, require
from ..refutation import replay
from .problem import Problem


def light_logical(problem: Problem, weight: int) -> Formula:
    """Variable i + 1 is coordinate i of a logical of at most this weight."""
    require(problem.field.p == 2, "a clausal proof needs a binary field")
    field, length, width = problem.field, problem.length, problem.width
    rows = problem.checks + problem.tests()
    require(sum(row.bit_count() for row in rows) <= MAX_SIZE, f"the checks and tests hold over {MAX_SIZE} entries")
    gates: list[Gate] = []

    def gate(operator: str, inputs: list[int], bound: int = 0) -> int:
        gates.append((operator, bound, inputs))
        return length + len(gates)

    odd = [gate("xor", sorted(i + 1 for i, _ in field.entries(row))) for row in rows]
    used = [i if width == 1 else gate("or", list(range(i, i + width))) for i in range(1, length + 1, width)]
    nontrivial = gate("or", odd[len(problem.checks) :])
    light = gate("at-most", used, problem.even_weight(weight))
    root = gate("and", [*(-x for x in odd[: len(problem.checks)]), nontrivial, light])
    return Formula(length, gates, root)


def check(problem: Problem, weight: int, proof: Any, context: Context) -> str:
    fields(proof, "a clausal proof", "method")
    return replay(light_logical(problem, weight), context)
