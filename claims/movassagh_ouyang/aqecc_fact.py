import random
from collections.abc import Iterator
from fractions import Fraction

from qecproof.algebra.expressions import (
    entrywise,
    exact,
    integers,
    less,
    matrix,
    ones,
)
from qecproof.claims import HOLDS_ON_INSTANCES, REFUTED, Step, claim, fails
from qecproof.statements import Identity

from ._matrices import one_hot

DELTA, SIDE, POINTS = Fraction(1, 10), 40, 120


@claim(
    place="Section 2.3, the Fact",
    says=(
        "Scatter x points at random over N complex coordinates, with real and imaginary parts from −1 to 1. On average,"
        " x(δ/2)^N of them or more fall in some ball of radius δ in the infinity norm."
    ),
    expect=REFUTED,
    note=(
        "A complex dimension is two real ones, so a ball covers at most δ^(2N) of the cube. The certificate takes N ="
        " 1, δ = 1/10 and points uniform on a 40 × 40 grid. No square of side 2δ holds more than 25 of its 1600"
        " points, where the Fact asks for 80."
    ),
)
def aqecc_fact() -> Iterator[Step]:
    grid = integers(0, SIDE - 1) * Fraction(2, SIDE)
    gaps = grid.T - grid
    within = entrywise(ones(SIDE, SIDE) - less(gaps, 0), ones(SIDE, SIDE) - less(2 * DELTA, gaps)) @ ones(SIDE)
    yield fails(Identity(entrywise(within, within), "<", exact(SIDE) ** 2 * DELTA / 2), "every square holds too few")


def _some_cell_is_full(dimension: int, cells: int) -> Step:
    """Seeded points with coordinates in hundredths, and cubes of side δ = 2/cells."""
    rng = random.Random(dimension)
    points = matrix([[int(200 * rng.random()) for _ in range(dimension)] for _ in range(POINTS)])
    cell = points * cells // 200 @ matrix([cells**axis for axis in range(dimension)])
    counts = ones(1, POINTS) @ one_hot(cell, 0, cells**dimension - 1)
    label = f"dimension {dimension}, δ = 2/{cells}: every cube of side δ holds too few"
    return fails(Identity(counts, "<", POINTS / exact(cells) ** dimension), label)


@aqecc_fact.reading(
    says="The same, with N real coordinates and δ ≤ 2.",
    expect=HOLDS_ON_INSTANCES,
    instances=f"{POINTS} seeded points, for N = 1 with δ = 1/10 and N = 3 with δ = 2/3",
)
def in_a_real_cube() -> Iterator[Step]:
    yield _some_cell_is_full(1, 20)
    yield _some_cell_is_full(3, 3)


@aqecc_fact.repair(
    says="In the complex cube, some cube of side δ holds x/⌈2/δ⌉^(2N) of any x points.",
    expect=HOLDS_ON_INSTANCES,
    instances=f"{POINTS} seeded points, for N = 1 with δ = 2/5",
)
def by_pigeonholes() -> Iterator[Step]:
    yield _some_cell_is_full(2, 5)
