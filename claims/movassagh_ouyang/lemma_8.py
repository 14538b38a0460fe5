from collections.abc import Iterator
from fractions import Fraction

from qecproof.algebra.expressions import (
    stack,
    total,
)
from qecproof.algebra.gates import diagonal
from qecproof.claims import HOLDS_ON_INSTANCES, Step, claim, holds
from qecproof.statements import Identity, Linear

from ._chain import (
    SMALL,
    allowed,
    ground_space,
    larger_chains,
    small_chains,
    uniform_sums,
)
from ._matrices import nullity


@claim(
    place="Lemma 8",
    says="For J > 0 the strings of T_n are a basis of the ground space of H_n.",
    expect=HOLDS_ON_INSTANCES,
    instances=f"J = 1, for {SMALL}; the first two also with J = 1/3",
)
def lemma_8() -> Iterator[Step]:
    for chain in small_chains():
        energies_by_j, strings = [chain.hamiltonian(j) for j in (1, Fraction(1, 3))], allowed(chain)
        yield holds(Identity(stack(*energies_by_j) @ diagonal(strings), "==", 0), f"{chain}: they are ground states")
        yield holds(Identity([nullity(h) for h in energies_by_j], "==", total(strings)), f"{chain}: there are no more")
    for chain in larger_chains():
        strings_of_t = uniform_sums(chain, [[word] for word in chain.strings() if chain.is_ground(word)])
        yield holds(Linear(ground_space(chain, zeros=1), "==", strings_of_t), f"{chain}: the kernel for J = 1")
