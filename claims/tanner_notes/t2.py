from collections.abc import Iterator

from qecproof.claims import PROVED, Step, claim

from ._instances import code_certificate


@claim(
    place="Construction, instance T2",
    says=(
        "The bipartite complex of D₄, A = (r, r², r³), B = (rs, r²s, r³s) is connected."
        " With C_A = ⟨111⟩, C_B = ⟨110, 011⟩, the code has n = 36, k = 8, d_X = 3 and d_Z = 3."
    ),
    expect=PROVED,
    note="The instance is not in the notes; it serves to try their general claims.",
)
def t2() -> Iterator[Step]:
    yield from code_certificate("T2", ranks=(14, 14), n=36, k=8, dx=3, dz=3)
