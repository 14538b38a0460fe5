from collections.abc import Iterator

from qecproof.claims import PROVED, Step, claim

from ._instances import code_certificate


@claim(
    place="Construction, instance T1",
    says=(
        "The bipartite complex of Z₃ × Z₃, A = ((1,0), (2,0)), B = ((0,1), (0,2)) is connected."
        " With C_A = C_B = ⟨11⟩, the code has n = 18, k = 2, d_X = 3 and d_Z = 3."
    ),
    expect=PROVED,
    note="This is the notes' torus example for d = 3.",
)
def t1() -> Iterator[Step]:
    yield from code_certificate("T1", ranks=(8, 8), n=18, k=2, dx=3, dz=3)
