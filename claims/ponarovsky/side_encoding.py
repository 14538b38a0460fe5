from collections.abc import Iterator

from qecproof.claims import HOLDS_ON_INSTANCES, Step, claim, given, holds
from qecproof.constructions.preparation import encoder
from qecproof.statements import Divisibility, Identity, Overlaps

from ._instances import complete_bipartite, cycle
from ._states import run, uniform


@claim(
    place="Section 6, proof of Claim 6.1",
    says="The local encoders of one side, run in parallel, prepare the uniform superposition of what their words span.",
    expect=HOLDS_ON_INSTANCES,
    instances="both sides of the 6-cycle with the [2,1] code, and of K_{3,3} with the [3,1] code",
    note="Each encoder is taken to begin with Hadamards on its inputs. The draft does not keep C_0 and its dual apart.",
)
def side_encoding() -> Iterator[Step]:
    for name, sides in ("6-cycle", cycle(3)), ("K_{3,3}", complete_bipartite()):
        for rows in sides.a, sides.b:
            yield given(Divisibility(rows, Overlaps(2, sides.n + 1)), f"{name}: the views of one side are disjoint")
            gates = [gate for row in rows for gate in encoder(row)]
            yield holds(Identity(run(gates, sides.n), "==", uniform(rows)), name)
