from collections.abc import Iterator
from fractions import Fraction
from functools import reduce
from operator import matmul

from qecproof.algebra.expressions import det, trace, zeta
from qecproof.algebra.gates import H, I, T, diagonal
from qecproof.claims import NOT_CHECKABLE, Step, claim, holds
from qecproof.statements import Identity

WORD = "HTHTHTTTHTHTTTHTHTH"


@claim(
    place="Section II-C",
    says="Circuits of H, T and CNOT come arbitrarily close to every unitary in the spectral norm.",
    expect=NOT_CHECKABLE,
    reason="Density in the unitary group has no finite certificate here. One approximation, of √T, is certified.",
    note=(
        "It can hold on one qubit only up to a global phase. The determinant of a word in H and T has eighth power 1,"
        " and that of e^(iπ/16)·I does not, so no word comes close to it."
    ),
)
def universality() -> Iterator[Step]:
    word, target = reduce(matmul, ({"H": H, "T": T}[letter] for letter in WORD)), diagonal([1, zeta(16)])
    overlap = trace(target.dagger @ word) / 2
    close = Identity(overlap * overlap.conj, ">", Fraction(996, 1000))
    yield holds(close, f"{WORD} has fidelity above 0.996 with √T")
    yield holds(Identity([det(H) ** 8, det(T) ** 8], "==", 1), "the determinants of H and T are eighth roots of 1")
    yield holds(Identity(det(zeta(32) * I) ** 8, "==", -1), "that of e^(iπ/16)·I is not")
