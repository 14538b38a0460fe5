"""Decides a formula: a model from z3 or Glucose, or Glucose's refutation of the checker's own clauses."""

from pysat.solvers import Solver

from qeccheck import Invalid
from qeccheck.cnf import Cnf, Formula

from ...budget import Budget
from ...errors import InputError
from .models import find_model
from .refutation import Refutation, elaborate
from .watch import watched


class _BudgetedCnf(Cnf):
    def __init__(self, formula: Formula, budget: Budget) -> None:
        self.budget = budget
        super().__init__(formula)

    def fresh(self) -> int:
        self.budget.check()
        return super().fresh()


def solve(formula: Formula, budget: Budget) -> Refutation | list[int]:
    """A proof that there is no model, or the true variables of one. May raise `Stopped`."""
    budget.check()
    if (model := find_model(formula, budget)) is not None:
        return model
    try:
        cnf = _BudgetedCnf(formula, budget)
    except Invalid as error:
        raise InputError(f"too large for a clausal proof: {error}") from None
    # python-sat cannot interrupt CaDiCaL. Glucose heeds a request only at its next restart, which may be seconds away,
    # so it is left to end by itself; its last reference frees it.
    solver = Solver(name="glucose4", with_proof=True)
    for clause in cnf.clauses:
        budget.check()
        solver.add_clause(clause)
    if watched(lambda: solver.solve_limited(expect_interrupt=True), solver.interrupt, budget, abandon=True):
        return [literal for literal in solver.get_model() if 0 < literal <= formula.variables]
    drup = solver.get_proof()
    solver.delete()
    return elaborate(cnf, drup, budget)
