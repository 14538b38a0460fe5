from collections.abc import Iterator

from qecproof.algebra.expressions import binomial, integers
from qecproof.claims import HOLDS_ON_INSTANCES, REFUTED, Step, claim, holds
from qecproof.statements import Identity


@claim(
    place="Section 7, first display",
    says=(
        "Mod 8, the weight of a sum of generators is the sum of their weights, less twice the overlaps of their pairs,"
        " plus four times those of their triples."
    ),
    expect=HOLDS_ON_INSTANCES,
    instances="all sums of up to 256 generators, of any length",
    note=(
        "Both sides add over the coordinates, so one coordinate that lies in t generators decides it. Pairs and triples"
        " are read as sets, and the factor i that the pairs' term lacks in the exponent is restored."
    ),
)
def phase_expansion() -> Iterator[Step]:
    t = integers(0, 256)
    yield holds(Identity((t - 2 * binomial(t, 2) + 4 * binomial(t, 3)) % 8, "==", t % 2), "one coordinate")


@phase_expansion.reading(says="The same, with the sums over all ordered pairs and triples.", expect=REFUTED)
def ordered_sums() -> Iterator[Step]:
    t = integers(0, 3)
    yield holds(Identity((t - 2 * t**2 + 4 * t**3) % 8, "==", t % 2), "one coordinate")
