from collections.abc import Iterator

from qecproof.claims import PROVED, Step, claim

from ._instances import code_certificate


@claim(
    place="Construction, instance T6",
    says=(
        "The bipartite complex of D₆, A = (r⁴, rs, r², r⁵s), B = (r, s, r⁵, r²s) is connected."
        " With C_A = ⟨1111⟩, C_B = ⟨1100, 0110, 0011⟩, the code has n = 96, k = 30, d_X = 4 and d_Z = 4."
    ),
    expect=PROVED,
    note="The instance is not in the notes; it serves to try their general claims.",
)
def t6() -> Iterator[Step]:
    yield from code_certificate("T6", ranks=(33, 33), n=96, k=30, dx=4, dz=4)
