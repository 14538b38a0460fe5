from collections.abc import Iterator

from qecproof.algebra.expressions import beside, identity, kron, matrix
from qecproof.claims import HOLDS_ON_INSTANCES, Step, claim, holds
from qecproof.constructions import repetition, surface
from qecproof.statements import Parameters

from ._operators import all_equal

SIDES = range(2, 7)


@claim(
    place="Section V-D, Fig. 2",
    says="The surface code is the hypergraph product of two repetition codes. It has k = 1, and d = L > √(n/2).",
    expect=HOLDS_ON_INSTANCES,
    instances=f"sides L = {SIDES[0]} to {SIDES[-1]}, where n = L² + (L − 1)²",
    note="Each repetition code has L − 1 checks. With the redundant one as well, the product is the toric code.",
)
def surface_as_product() -> Iterator[Step]:
    for side in SIDES:
        code, checks = surface(side), matrix(repetition(side).checks)
        bits, parities = identity(side), identity(side - 1)
        # Rows of the lattice alternate between L qubits of the first block and L − 1 of the second.
        order = sorted(range(code.n), key=lambda qubit: qubit % (2 * side - 1) >= side)
        hx, hz = (
            beside(kron(checks, bits), kron(parities, checks.T)),
            beside(kron(bits, checks), kron(checks.T, parities)),
        )
        same = all_equal([(hx, matrix(code.hx)[:, order]), (hz, matrix(code.hz)[:, order])])
        yield holds(same, f"L = {side}: Eq. 34 gives the lattice's checks, with the qubits reordered")
        yield holds(Parameters(code, n=side**2 + (side - 1) ** 2, k=1, d=side), f"L = {side}")
