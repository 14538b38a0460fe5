from collections.abc import Iterator

from qecproof.algebra.expressions import (
    Expression,
    identity,
    matrix,
    ones,
    rank,
    stack,
    total,
)
from qecproof.algebra.gates import diagonal
from qecproof.algebra.graphs import Graph
from qecproof.claims import HOLDS_ON_INSTANCES, Step, claim, holds
from qecproof.constructions.spin_chain import SpinChain
from qecproof.statements.identity import Identity

from ._chain import (
    nullity,
)


def _laplacian(graph: Graph) -> Expression:
    adjacency = matrix([[int(v in row) for v in range(graph.n)] for row in graph.neighbours])
    return diagonal(adjacency @ ones(graph.n)) - adjacency


@claim(
    place="Eqs. 3-4 and 39-44",
    says="Each bond carries 3s projectors. Their sum H^s is half the Laplacian of the graph of local moves, and so is "
    "stoquastic. The spectrum of H^J is J times 0, 1, ..., n.",
    expect=HOLDS_ON_INSTANCES,
    instances="(s, n) = (1, 4), (2, 3) and (3, 2), with J = 1",
    note="The display for s = 1 has a further factor 1/2, which fits kets that are not normalised.",
)
def hamiltonian() -> Iterator[Step]:
    for chain in SpinChain(1, 4), SpinChain(2, 3), SpinChain(3, 2):
        projectors = chain.projectors()
        yield holds(
            Identity(stack(*(p @ p.dagger for p in projectors)), "==", stack(*projectors)), f"{chain}: projectors"
        )
        yield holds(Identity(rank(stack(*projectors)), "==", 3 * chain.s), f"{chain}: 3s independent ones")
        yield holds(Identity(2 * chain.move_hamiltonian(), "==", _laplacian(chain.move_graph())), f"{chain}: the moves")
        zeros = chain.zero_count()
        multiplicities = stack(*(nullity(zeros - k * identity(chain.size)) for k in range(chain.n + 1)))
        yield holds(Identity(multiplicities, ">", 0), f"{chain}: each of 0 to n is an eigenvalue of H^J")
        yield holds(Identity(total(multiplicities), "==", chain.size), f"{chain}: there is no other")
