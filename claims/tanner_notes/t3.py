from collections.abc import Iterator

from qecproof.claims import PROVED, Step, claim

from ._instances import code_certificate


@claim(
    place="Construction, instance T3",
    says=(
        "The bipartite complex of D₆, A = (r, r³, r⁵), B = (r², r⁴, rs) is connected."
        " With C_A = ⟨111⟩, C_B = ⟨110, 011⟩, the code has n = 54, k = 11, d_X = 4 and d_Z = 4."
    ),
    expect=PROVED,
    note="The instance is not in the notes; it serves to try their general claims.",
)
def t3() -> Iterator[Step]:
    yield from code_certificate("T3", ranks=(21, 22), n=54, k=11, dx=4, dz=4)
