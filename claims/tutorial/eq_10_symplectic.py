from collections.abc import Iterator

from qecproof.algebra.expressions import entrywise
from qecproof.claims import HOLDS_ON_INSTANCES, Step, claim, holds

from ._operators import all_equal, as_rows, conjugation, labels, pauli_of, symplectic


@claim(
    place="Section II-A, Eq. 10",
    says="E(a,b) and E(c,d) commute if c·b + a·d is even, and anticommute if it is odd.",
    expect=HOLDS_ON_INSTANCES,
    instances="every pair of Paulis on one qubit, and on two",
)
def eq_10_symplectic() -> Iterator[Step]:
    for n in 1, 2:
        rows = labels(n)
        operators = [pauli_of(row) for row in rows]
        every = as_rows(operators)
        conjugated = (
            (every @ conjugation(operator), entrywise((-1) ** symplectic(rows, [row]), every))
            for row, operator in zip(rows, operators, strict=True)
        )
        yield holds(all_equal(conjugated), f"P·Q·P† is Q times the sign that Eq. 10 gives, n = {n}")
