from collections.abc import Iterator

from qecproof.algebra.expressions import (
    matrix,
    ones,
)
from qecproof.claims import PROVED, REFUTED, Step, claim, fails, given, holds
from qecproof.codes.states import States
from qecproof.statements.identity import Identity
from qecproof.statements.knill_laflamme import KnillLaflamme

from ._qubit_states import (
    all_words,
    five_qubit_states,
    five_qubit_supports_are_disjoint,
    no_distance_three_on_five_bits,
    z_means,
)


@claim(
    place="Section 2.5",
    says="Among codes whose states have disjoint supports, the framework sometimes gives an optimal one: it gives a "
    "((4,4,2)) code, which meets the quantum Singleton bound.",
    expect=PROVED,
    note="The bound K ≤ 2^(n-2d+2) is taken from the literature. It allows neither a fifth state nor distance 3 here.",
)
def optimal_c1() -> Iterator[Step]:
    words = [word for word in all_words(4) if sum(word) % 2]
    pairs = [[word, tuple(1 - bit for bit in word)] for word in words if sum(word) == 1]
    members = matrix([[int(word in pair) for pair in pairs] for word in words])
    yield holds(Identity(members @ ones(4), "==", 1), "the supports split the eight odd words")
    means = z_means(words, 2) @ members
    yield holds(Identity(means[:, 1:], "==", means[:, :-1]), "the states have one image under A, for d_Z = 2")
    yield holds(KnillLaflamme(States.uniform(pairs), d=2), "four states of distance 2")


@optimal_c1.reading(
    says="The framework can guarantee the parameters of any code whose states have disjoint supports.",
    expect=REFUTED,
)
def always() -> Iterator[Step]:
    yield given(KnillLaflamme(five_qubit_states(), d=3), "the five-qubit code has distance 3")
    yield given(five_qubit_supports_are_disjoint(), "its supports are disjoint")
    yield fails(no_distance_three_on_five_bits(), "some classical code of length 5 leads to distance 3")
