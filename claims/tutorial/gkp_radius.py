from collections.abc import Iterator
from fractions import Fraction

from qecproof.algebra.expressions import Expression, beside, integers, kron, matrix, ones
from qecproof.claims import HOLDS_ON_INSTANCES, REFUTED, Fault, Step, claim, given, holds
from qecproof.statements import Identity

from ._oscillator import SQUARE_STABILIZERS, turns


def _syndrome(displacements: Expression) -> Expression:
    return turns(displacements, SQUARE_STABILIZERS) % 1


@claim(
    place="Section V-E",
    says="The square GKP code corrects every shift of size up to √π/2.",
    expect=REFUTED,
    fault=Fault.NOTATION,
    note=(
        "Only the end point fails: shifts by √π/2 and −√π/2 have one syndrome, and differ by a logical operator."
        " Shifts of q by u and of p by v are taken to commute up to e^(iuv), with ħ = 1."
    ),
)
def gkp_radius() -> Iterator[Step]:
    forward, logical = matrix([[1, 0]]) / 2, matrix([[0, 1]])
    yield given(Identity(_syndrome(forward), "==", _syndrome(-forward)), "shifts of q by ±√π/2 have the same syndrome")
    yield given(Identity(_syndrome(logical), "==", 0), "the shift of p by √π commutes with the stabilizers")
    harmless = Identity(turns(forward - -forward, logical) % 1, "==", 0)
    yield holds(harmless, "their difference commutes with that shift, as it must if one correction serves both")


@gkp_radius.repair(
    says="It corrects every shift with |q| < √π/2 and |p| < √π/2.",
    expect=HOLDS_ON_INSTANCES,
    instances="the 225 such shifts by multiples of √π/16",
)
def strictly_below() -> Iterator[Step]:
    steps, half = integers(-7, 7) / 16, Fraction(1, 2)
    shifts = beside(kron(steps, ones(15)), kron(ones(15), steps))
    centred = (_syndrome(shifts) + half) % 1 - half
    yield holds(Identity(beside(centred[:, 1], -centred[:, 0]), "==", shifts), "the syndrome gives back each shift")
