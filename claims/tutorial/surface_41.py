from collections.abc import Iterator

from qecproof.claims import PROVED, Step, claim, holds
from qecproof.constructions import surface
from qecproof.statements import Parameters


@claim(
    place="Fig. 1",
    says="The planar surface code of side 5 is [[41,1,5]], and its lightest X and Z logicals both have weight 5.",
    expect=PROVED,
    note="The scan lacks the figure, so the code is built from the lattice that Section V-D1 describes.",
)
def surface_41() -> Iterator[Step]:
    yield holds(Parameters(surface(5), n=41, k=1, d=5, dx=5, dz=5), "side 5")
