from collections.abc import Iterator
from fractions import Fraction

from qecproof.algebra.expressions import det, exact
from qecproof.claims import PROVED, Step, claim, fails, holds
from qecproof.constructions.gkp import GKPLattice
from qecproof.statements.identity import Identity

from ._oscillator import SQUARE_STABILIZERS, in_lattice, turns


@claim(
    place="Section V-E",
    says="Shifts of q and p by 2√π commute and stabilize one qubit, whose logical X and Z are the shifts by √π.",
    expect=PROVED,
    note=(
        "The certificate is about the lattice. It takes as given that shifts of q by u and of p by v commute up to"
        " e^(iuv), with ħ = 1. The ideal code states cannot be normalised, and do not appear."
    ),
)
def gkp_lattice() -> Iterator[Step]:
    gram, logicals = turns(SQUARE_STABILIZERS, SQUARE_STABILIZERS), [[1, 0], [0, 1]]
    yield holds(Identity(gram % 1, "==", 0), "the stabilizers commute")
    yield holds(Identity(gram, "==", GKPLattice.from_displacements(SQUARE_STABILIZERS).gram), "their Gram matrix")
    yield holds(Identity(det(gram), "==", exact(2) ** 2), "the lattice has index 2² in its dual, as for one qubit")
    yield holds(Identity(turns(logicals, SQUARE_STABILIZERS) % 1, "==", 0), "shifts by √π commute with them")
    yield holds(
        Identity(turns(logicals[:1], logicals[1:]) % 1, "==", Fraction(1, 2)), "and anticommute with each other"
    )
    for name, row in zip("qp", logicals, strict=True):
        yield fails(in_lattice([row]), f"the shift of {name} by √π is no stabilizer")
