from collections.abc import Iterator

from qecproof.algebra.expressions import (
    Expression,
    entrywise,
    integers,
    less,
    matrix,
    stack,
)
from qecproof.claims import HOLDS_ON_INSTANCES, REFUTED, Fault, Step, claim, holds
from qecproof.statements import Identity


def _positive_part(x: Expression) -> Expression:
    return entrywise(x, less(0, x))


@claim(
    place="Before Eq. 9",
    says="With x⁺ = max(x, 0) and x⁻ = min(−x, 0), the vector x is x⁺ − x⁻.",
    expect=REFUTED,
    fault=Fault.NOTATION,
    note="The worked example that follows the definition uses max in both places.",
)
def x_minus() -> Iterator[Step]:
    x = matrix([1, 2, -1, -1, -1])
    minus = entrywise(-x, less(-x, 0))
    yield holds(Identity(_positive_part(x) - minus, "==", x), "the paper's own x")


@x_minus.repair(
    says="With x⁻ = max(−x, 0) it is, and neither part has a negative entry.",
    expect=HOLDS_ON_INSTANCES,
    instances="every entry from −5 to 5",
)
def with_max() -> Iterator[Step]:
    x = integers(0, 10) - 5
    yield holds(Identity(_positive_part(x) - _positive_part(-x), "==", x), "the difference")
    yield holds(Identity(stack(_positive_part(x), _positive_part(-x)), ">=", 0), "the signs")
