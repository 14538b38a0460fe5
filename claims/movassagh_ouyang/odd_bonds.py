from collections.abc import Iterator

from qecproof.algebra.expressions import (
    rank,
    stack,
)
from qecproof.claims import HOLDS_ON_INSTANCES, Step, claim, holds
from qecproof.constructions.spin_chain import SpinChain
from qecproof.statements.identity import Identity


@claim(
    place="Section 3.1",
    says="The terms on the odd bonds commute, and the ground space of their sum contains that of H_n.",
    expect=HOLDS_ON_INSTANCES,
    instances="s = 1 with n = 4 and 5, and s = 2 with n = 4",
)
def odd_bonds() -> Iterator[Step]:
    for chain in SpinChain(1, 4), SpinChain(1, 5), SpinChain(2, 4):
        first, third = chain.bond_terms()[::2]
        whole = chain.hamiltonian()
        yield holds(Identity(first @ third, "==", third @ first), f"{chain}: they commute")
        yield holds(Identity(rank(stack(whole, first + third)), "==", rank(whole)), f"{chain}: the kernels are nested")
