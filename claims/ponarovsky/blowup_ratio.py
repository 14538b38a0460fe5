from collections.abc import Iterator
from fractions import Fraction
from itertools import product
from math import ceil

from qecproof.claims import HOLDS_ON_INSTANCES, Step, claim, holds
from qecproof.statements import Expansion

from ._instances import fano_expands, fano_graph


@claim(
    place="Section 3, last display",
    says="With Δ copies of each left vertex of an expander, a small set U has at least α|U|/Δ neighbours.",
    expect=HOLDS_ON_INSTANCES,
    instances="the Fano plane with α = 2, Δ = 2 or 3, and every U of up to 4 vertices",
)
def blowup_ratio() -> Iterator[Step]:
    yield from fano_expands()
    for copies, size in product((2, 3), range(1, 5)):
        least = ceil(Fraction(2 * size, copies))
        statement = Expansion(fano_graph(copies), range(7, 7 + 7 * copies), size=size, least=least)
        yield holds(statement, f"Δ = {copies}, |U| = {size}")
