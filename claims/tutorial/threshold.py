from collections.abc import Iterator
from fractions import Fraction

from qecproof.algebra.expressions import Expression, exact
from qecproof.claims import NOT_CHECKABLE, Step, claim, holds
from qecproof.constructions import surface
from qecproof.statements import Identity

from ._decoding import best_choices, class_table, detector_premises, sides_of


def _failure(side: int, one_in: int) -> Expression:
    """How often the best decoder of the planar code fails, if one qubit in so many is flipped."""
    code = surface(side)
    table = class_table(sides_of(code)[0], (one_in - 1, 1, 0, 0))
    return 1 - best_choices([table[0::2], table[1::2]]) / exact(one_in) ** code.n


@claim(
    place="Section V-F",
    says="Many families of codes have a noise threshold, and below it reliable computation scales to any size.",
    expect=NOT_CHECKABLE,
    reason=(
        "It is about the limit of large codes, and names no family or noise. One crossing is certified: under bit flips"
        " the [[13,1,3]] surface code beats a bare qubit at rate 1/20, and loses to it at rate 1/5."
    ),
)
def threshold() -> Iterator[Step]:
    yield from detector_premises(surface(3), "the surface code")
    yield holds(Identity(_failure(3, 20), "<", Fraction(1, 20)), "encoding helps at rate 1/20")
    yield holds(Identity(_failure(3, 5), ">", Fraction(1, 5)), "encoding hurts at rate 1/5")
