from collections.abc import Iterator

from qecproof.claims import PROVED, Step, claim, holds
from qecproof.codes import StabilizerCode
from qecproof.constructions import shor
from qecproof.statements import Parameters


@claim(
    place="Section V-D4, Eq. 36",
    says="The phase-flip and bit-flip codes are [[3,1,1]], and the stabilizers of Eq. 36 define a [[9,1,3]] code.",
    expect=PROVED,
    note="The brackets of Eq. 36 do not pair up in the scan. All eight operators are read as generators of one group.",
)
def shor_code() -> Iterator[Step]:
    yield holds(Parameters(StabilizerCode("XXI IXX"), n=3, k=1, d=1), "the phase-flip code")
    yield holds(Parameters(StabilizerCode("ZZI IZZ"), n=3, k=1, d=1), "the bit-flip code")
    yield holds(Parameters(shor(), n=9, k=1, d=3, dx=3, dz=3), "the Shor code")
