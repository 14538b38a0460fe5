from collections.abc import Iterator

from qecproof.algebra.expressions import (
    matrix,
)
from qecproof.claims import HOLDS_ON_INSTANCES, REFUTED, Step, claim, fails, holds
from qecproof.provers.feasibility.system import Point
from qecproof.statements.feasibility import Feasible
from qecproof.statements.identity import Identity

from ._recursion import (
    SMALL_SYSTEMS,
    small_systems,
    stuck_despite_signs,
)
from ._word_codes import (
    column,
)


@claim(
    place="Algorithm 2",
    says=(
        "With the test of signs made at every stage, Dines' elimination returns a solution x ≥ 0, or fails because"
        " there is none."
    ),
    expect=HOLDS_ON_INSTANCES,
    instances=SMALL_SYSTEMS,
    note="Columns with a zero in the row that is eliminated are carried to the next stage.",
)
def algorithm_2() -> Iterator[Step]:
    for number, (rows, rhs, answer) in enumerate(small_systems(), 1):
        if isinstance(answer, Point):
            x = matrix([[value] for value in answer.x])
            yield holds(Identity(matrix(rows) @ x, "==", column(rhs)), f"system {number}: its x is a solution")
            yield holds(Identity(x, ">=", 0), f"system {number}: its x is not negative")
        else:
            yield fails(Feasible(rows, rhs), f"system {number}: it fails")


@algorithm_2.reading(says="If the system as first given passes the test of signs, a solution is found.", expect=REFUTED)
def tested_once() -> Iterator[Step]:
    yield from stuck_despite_signs()
