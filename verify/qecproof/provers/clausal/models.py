"""A short search for a model with z3, which reads parities and counts as they stand."""

from collections.abc import Iterator

import z3

from qeccheck.cnf import Formula

from ...budget import Budget
from .watch import watched

_EFFORT = 1_000_000  # in z3's own steps and not in seconds, so that runs repeat


def _term(literal: int) -> str:
    return f"n{literal}" if literal > 0 else f"(not n{-literal})"


def _script(formula: Formula) -> Iterator[str]:
    for node in range(1, formula.variables + len(formula.gates) + 1):
        yield f"(declare-const n{node} Bool)"
    for node, (operator, bound, inputs) in enumerate(formula.gates, formula.variables + 1):
        head = f"(_ at-most {bound})" if operator == "at-most" else operator
        neutral = " true" if operator == "and" else " false"
        yield f"(assert (= n{node} ({head} {' '.join(map(_term, inputs))}{neutral * (2 - len(inputs))})))"
    yield f"(assert {_term(formula.root)})"


def find_model(formula: Formula, budget: Budget) -> list[int] | None:
    """The true variables of a model, or None if none was found."""
    context = z3.Context()  # a shared one would make the answer depend on earlier searches
    solver = z3.SolverFor("QF_FD", ctx=context)
    solver.set(rlimit=_EFFORT, ctrl_c=False)

    def search() -> bool:
        solver.from_string("".join(_script(formula)))
        return bool(solver.check() == z3.sat)

    if not watched(search, context.interrupt, budget):
        return None
    model = solver.model()
    return [v for v in range(1, formula.variables + 1) if z3.is_true(model.eval(z3.Bool(f"n{v}", context)))]
