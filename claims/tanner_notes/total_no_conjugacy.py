from collections.abc import Iterator

from qecproof.claims import HOLDS_ON_INSTANCES, Step, claim, fails, holds
from qecproof.statements import NoConjugacy

from ._instances import bipartite_complexes, examples


@claim(
    place="Construction",
    says="The complexes that the construction uses have ag ≠ gb for all a in A, b in B and g in G.",
    expect=HOLDS_ON_INSTANCES,
    instances="the complexes of T1, T2, T3, T5 and T6",
    note="This is a hypothesis on A and B. The quadripartite form does without it, and T4 does not meet it.",
)
def total_no_conjugacy() -> Iterator[Step]:
    for name, squares in bipartite_complexes().items():
        yield holds(NoConjugacy(squares), name)
    yield fails(NoConjugacy(examples()["T4"].complex), "T4, which is quadripartite")
