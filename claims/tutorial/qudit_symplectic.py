from collections.abc import Iterator

from qecproof.algebra.expressions import kron, zeta
from qecproof.algebra.gates import diagonal
from qecproof.claims import HOLDS_ON_INSTANCES, Step, claim, holds

from ._operators import all_equal, as_rows, conjugation
from ._qudits import FIELDS, RINGS


@claim(
    place="Section V-A",
    says=(
        "The qudit Paulis with labels (a,b) and (c,d) commute up to ω to the power c·b − a·d over Z_m, and to the"
        " trace of that over a finite field."
    ),
    expect=HOLDS_ON_INSTANCES,
    instances=(
        "one qudit: every pair over F_3, F_4 and Z_4, and every operator against each generator of the group over"
        " Z_6, F_8 and F_9"
    ),
    note="The phase is multiplicative in each operator, so the generators settle every pair.",
)
def qudit_symplectic() -> Iterator[Step]:
    for qudit in FIELDS + RINGS:
        yield from qudit.premises()
        units = [label for label, digits in enumerate(qudit.digits) if sum(digits) == 1]
        chosen = list(qudit.operators) if qudit.size <= 4 else [p for u in units for p in ((u, 0), (0, u))]
        every = as_rows(qudit.operators.values())
        equations = []
        for a, b in chosen:
            by_c, by_d = (diagonal(zeta(qudit.base) ** qudit.pairing[label].T) for label in (b, a))
            phases = kron(by_c, by_d.conj)  # ω^(cb − ad) for each (c, d)
            equations.append((every @ conjugation(qudit.operators[a, b]), phases @ every))
        yield holds(all_equal(equations), f"P·Q·P† is Q times that phase, over {qudit.name}")
