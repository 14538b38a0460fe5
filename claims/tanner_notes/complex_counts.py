from collections.abc import Iterator

from qecproof.claims import HOLDS_ON_INSTANCES, REFUTED, Fault, Step, claim, fails, given, holds
from qecproof.constructions import CayleyComplex, cyclic_group
from qecproof.statements import ComplexCount, NoConjugacy

from ._instances import bipartite_complexes


@claim(
    place="Left-right Cayley complex, property 1",
    says="Under total no-conjugacy every vertex lies in Δ² faces, so there are 2|G|Δ edges and |G|Δ²/2 faces.",
    expect=HOLDS_ON_INSTANCES,
    instances="the complexes of T1, T2, T3, T5 and T6",
    fault=Fault.NOTATION,
    note="The notes list this property before they impose ag ≠ gb, and it needs that hypothesis.",
)
def complex_counts() -> Iterator[Step]:
    for name, squares in bipartite_complexes().items():
        order, degree = squares.group.order, len(squares.a)
        yield given(NoConjugacy(squares), name)
        yield holds(ComplexCount(squares, full_views=2 * order), f"{name}: all 2|G| vertices")
        yield holds(ComplexCount(squares, edges=2 * order * degree), f"{name}: edges")
        yield holds(ComplexCount(squares, faces=order * degree**2 // 2), f"{name}: faces")


@complex_counts.reading(says="Every vertex lies in Δ² faces, for any symmetric A and B.", expect=REFUTED)
def without_the_hypothesis() -> Iterator[Step]:
    squares = CayleyComplex(cyclic_group(5), [1, 4], [1, 4])
    yield given(fails(NoConjugacy(squares)), "Z₅ with A = B = {1, 4}")
    yield holds(ComplexCount(squares, full_views=10), "all ten vertices")
