from collections.abc import Iterator

from qecproof.claims import PROVED, Step, claim

from ._instances import code_certificate


@claim(
    place="Construction, instance T4",
    says=(
        "The quadripartite complex of Z₇, A = (3, 4, 5), B = (3, 4, 6) is connected."
        " With C_A = ⟨111⟩, C_B = ⟨110, 011⟩, the code has n = 63, k = 11, d_X = 5 and d_Z = 4."
    ),
    expect=PROVED,
    note="Neither this instance nor the quadripartite form is in the notes.",
)
def t4() -> Iterator[Step]:
    yield from code_certificate("T4", ranks=(26, 26), n=63, k=11, dx=5, dz=4)
