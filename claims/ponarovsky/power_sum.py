from collections.abc import Iterator

from qecproof.algebra.expressions import integers, ones
from qecproof.claims import HOLDS_ON_INSTANCES, REFUTED, Step, claim, holds
from qecproof.statements import Identity

from ._fields import field_power_sum, field_powers, ring_powers


@claim(
    place="Section 2, first display",
    says="If Δ is a power of 4, then for every i the ith powers of the integers mod Δ add up to 0 or Δ/2.",
    expect=HOLDS_ON_INSTANCES,
    instances="Δ = 4, 16 and 64, with every exponent",
    note="The draft writes F_Δ, but reduces mod Δ and speaks of Δ/2, so the integers mod Δ are most likely meant.",
)
def power_sum() -> Iterator[Step]:
    for modulus in (4, 16, 64):
        start, period = modulus.bit_length() - 1, max(2, modulus // 4)
        powers = ring_powers(integers(0, modulus - 1), start + period, modulus)
        yield holds(Identity(powers[start + period], "==", powers[start]), f"Δ = {modulus}: the powers then repeat")
        yield holds(Identity(powers @ ones(modulus) % (modulus // 2), "==", 0), f"Δ = {modulus}: the sums until then")


@power_sum.reading(
    says="The same holds in the field of Δ elements, with Δ/2 the element of that number.", expect=REFUTED
)
def in_the_field() -> Iterator[Step]:
    premises, powers = field_powers(4)
    yield from premises
    cubes = field_power_sum(powers, 3)
    yield holds(Identity(cubes @ (cubes - powers[1]) % 2, "==", 0), "GF(4), i = 3: the sum is 0 or element 2")
