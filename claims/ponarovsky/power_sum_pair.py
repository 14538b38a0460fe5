from collections.abc import Iterator

from qecproof.algebra.expressions import integers, stack, total
from qecproof.claims import HOLDS_ON_INSTANCES, REFUTED, Step, claim, holds
from qecproof.statements import Identity

from ._fields import field_power_sum, field_powers


@claim(
    place="Section 2, second display",
    says="In the field of Δ elements and for s < 2(Δ − 1), the sum of all x^s is −1 if s = Δ − 1, and otherwise 0.",
    expect=HOLDS_ON_INSTANCES,
    instances="Δ = 4, 8 and 16",
    note="The range of s is supplied here. This display needs a field, whereas the one before it needs integers mod Δ.",
)
def power_sum_pair() -> Iterator[Step]:
    for order in (4, 8, 16):
        premises, powers = field_powers(order)
        yield from premises
        exponents = range(2 * (order - 1))
        wanted = [-powers[0] % 2 if s == order - 1 else 0 * powers[0] for s in exponents]
        yield holds(
            Identity(stack(*(field_power_sum(powers, s) for s in exponents)), "==", stack(*wanted)), f"GF({order})"
        )


@power_sum_pair.reading(says="The same holds for every exponent s.", expect=REFUTED)
def for_every_exponent() -> Iterator[Step]:
    premises, powers = field_powers(4)
    yield from premises
    yield holds(Identity(field_power_sum(powers, 6), "==", 0), "GF(4), s = 6")


@power_sum_pair.reading(says="The same holds in the integers mod Δ.", expect=REFUTED)
def in_the_ring() -> Iterator[Step]:
    yield holds(Identity(total(integers(0, 3)) % 4, "==", 0), "Δ = 4, s = 1")
    yield holds(Identity(total(integers(0, 3) ** 3) % 4, "==", 3), "Δ = 4, s = 3")


@power_sum_pair.reading(says="The same holds for the elements below Δ of a larger field F_q.", expect=REFUTED)
def truncated() -> Iterator[Step]:
    yield holds(Identity(total(integers(0, 3)) % 5, "==", 0), "q = 5, Δ = 4, s = 1")
