from collections.abc import Iterator
from itertools import combinations_with_replacement

from qecproof.algebra.expressions import beside, integers, ones, stack, total
from qecproof.claims import HOLDS_ON_INSTANCES, REFUTED, Fault, Step, claim, holds
from qecproof.statements import Identity

from ._fields import ring_powers


@claim(
    place="Section 3, first display",
    says="For every i and j, the sum of x^j from x = iΔ to (i + 1)Δ agrees mod Δ with its sum over the Δ residues.",
    expect=REFUTED,
    fault=Fault.NOTATION,
    note="With both limits included there is one term too many. It vanishes mod Δ unless j = 0.",
)
def bucket_shift() -> Iterator[Step]:
    yield holds(Identity(total(integers(4, 8) ** 0) % 4, "==", total(integers(0, 3) ** 0) % 4), "Δ = 4, i = 1, j = 0")


@bucket_shift.repair(
    says="Without the upper limit that holds, and the sum of (x + aΔ)^i (x + bΔ)^j agrees mod Δ with that of x^(i+j).",
    expect=HOLDS_ON_INSTANCES,
    instances="Δ = 4 and 16, the first three buckets, and exponents up to 5",
)
def half_open_buckets() -> Iterator[Step]:
    for modulus in (4, 16):
        buckets = [ring_powers(integers(a * modulus, (a + 1) * modulus - 1), 5, modulus) for a in range(3)]
        sums = ring_powers(integers(0, modulus - 1), 10, modulus) @ ones(modulus) % modulus
        found = stack(*(bucket @ ones(modulus) % modulus for bucket in buckets))
        yield holds(Identity(found, "==", stack(*[sums[:6]] * 3)), f"Δ = {modulus}: one bucket")
        products = stack(*(a @ b.T % modulus for a, b in combinations_with_replacement(buckets, 2)))
        wanted = beside(*(sums[j : j + 6] for j in range(6)))
        yield holds(Identity(products, "==", stack(*[wanted] * 6)), f"Δ = {modulus}: two buckets")
