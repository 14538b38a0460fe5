from collections.abc import Iterator

from qecproof.algebra.expressions import (
    rank,
    stack,
)
from qecproof.claims import HOLDS_ON_INSTANCES, Step, claim, holds
from qecproof.statements import Identity, Linear

from ._chain import (
    SMALL,
    ground_space,
    larger_chains,
    small_chains,
)


@claim(
    place="Lemma 4",
    says="The kernel of a sum of two positive semidefinite operators is the intersection of their kernels.",
    expect=HOLDS_ON_INSTANCES,
    instances=f"H^s and H^J, for {SMALL}",
    note="The intersection always lies in the kernel of the sum, so equal ranks show that the two are equal.",
)
def lemma_4() -> Iterator[Step]:
    for chain in small_chains():
        moves, zeros = chain.move_hamiltonian(), chain.zero_count()
        yield holds(Identity(rank(moves + zeros), "==", rank(stack(moves, zeros))), str(chain))
    for chain in larger_chains():
        both = ground_space(chain) & ground_space(chain, moves=0, zeros=1)
        yield holds(Linear(ground_space(chain, zeros=1), "==", both), str(chain))
