from collections.abc import Iterator

from qecproof.claims import PROVED, Step, claim, holds
from qecproof.constructions import css, hamming
from qecproof.statements import Parameters


@claim(
    place="Section V-C",
    says="The Hamming code is [7,4,3], its dual is [7,3,4], and its checks on both sides give a [[7,1,3]] CSS code.",
    expect=PROVED,
    note="The text shows a logical of weight 3, which gives only d ≤ 3. The certificate also excludes lighter ones.",
)
def steane_parameters() -> Iterator[Step]:
    code = hamming(3)
    yield holds(Parameters(code, n=7, k=4, d=3), "the Hamming code")
    yield holds(Parameters(code.dual(), n=7, k=3, d=4), "its dual, the simplex code")
    yield holds(Parameters(css(code, code), n=7, k=1, d=3, dx=3, dz=3), "the Steane code")
