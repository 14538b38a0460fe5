from collections.abc import Iterator

from qecproof.claims import PROVED, Step, claim

from ._instances import code_certificate


@claim(
    place="Construction, instance T5",
    says=(
        "The bipartite complex of Z₁₀, A = (2, 9, 1, 8), B = (4, 3, 7, 6) is connected."
        " With C_A = C_B = ⟨1100, 0011⟩, the code has n = 80, k = 4, d_X = 6 and d_Z = 6."
    ),
    expect=PROVED,
    note="The instance is not in the notes; it serves to try their general claims.",
)
def t5() -> Iterator[Step]:
    yield from code_certificate("T5", ranks=(38, 38), n=80, k=4, dx=6, dz=6)
