"""Binary instances for the claims of sections 1.1, 2.4.5 and 2.5."""

from collections.abc import Sequence
from itertools import combinations, product

from qecproof.algebra.expressions import Expression, beside, entrywise, exact, matrix, ones, summation
from qecproof.codes.states import States, Word
from qecproof.provers.clausal import all_of, any_of, booleans
from qecproof.statements import Unsatisfiable
from qecproof.statements.identity import Identity


def all_words(n: int) -> list[Word]:
    return list(product((0, 1), repeat=n))


def spanned(rows: Sequence[Sequence[int]]) -> list[Word]:
    columns = list(zip(*rows, strict=True))
    sums = (
        tuple(int(sum(c * x for c, x in zip(p, column, strict=True)) % 2) for column in columns)
        for p in all_words(len(rows))
    )
    return sorted(set(sums))


def z_means(words: Sequence[Word], dz: int) -> Expression:
    """The matrix A for q = 2, without its zero rows: (-1)^(z·c) for each z of weight below dz."""
    light = [z for z in all_words(len(words[0])) if sum(z) < dz]
    return ones(len(light), len(words)) - 2 * (matrix(light) @ matrix(words).T % 2)


def pauli_bound(d: int) -> Expression:
    """The sum of 3^w over w < d, from Eq. 37."""
    return summation(lambda w: exact(3) ** w, 0, d - 1)


def _five_qubit_signs(parity: int) -> dict[Word, int]:
    """The even words, or their complements, with a minus sign for each pair of cyclically adjacent ones."""
    signs = {}
    for word in all_words(5):
        if sum(word) % 2 == 0:
            adjacent = sum(word[k] & word[k - 1] for k in range(5))
            signs[tuple(bit ^ parity for bit in word)] = (-1) ** adjacent
    return signs


def five_qubit_states() -> States:
    return States([_five_qubit_signs(0), _five_qubit_signs(1)])


def five_qubit_vectors() -> Expression:
    """The two states as columns, not normalised."""
    signs = [_five_qubit_signs(0), _five_qubit_signs(1)]
    return beside(*([state.get(word, 0) for word in all_words(5)] for state in signs))


def five_qubit_supports_are_disjoint() -> Identity:
    vectors = five_qubit_vectors()
    return Identity(entrywise(vectors[:, 0], vectors[:, 1]), "==", 0)


def no_distance_three_on_five_bits() -> Unsatisfiable:
    """No two disjoint, non-empty sets of 5-bit words, all 3 apart, show the same patterns on each pair of sites.

    States with equal marginals on two sites would have such supports, so A has no kernel for any such code at dz = 3.
    """
    words = all_words(5)
    first, second = (dict(zip(words, booleans(32), strict=True)) for _ in range(2))
    used = {word: first[word] | second[word] for word in words}
    close = [(a, b) for a, b in combinations(words, 2) if sum(x != y for x, y in zip(a, b, strict=True)) < 3]
    rules = [
        any_of(first.values()),
        *(~(first[w] & second[w]) for w in words),
        *(~(used[a] & used[b]) for a, b in close),
    ]
    for (i, j), pattern in product(combinations(range(5), 2), all_words(2)):
        showing = [word for word in words if (word[i], word[j]) == pattern]
        rules.append(any_of(first[w] for w in showing).iff(any_of(second[w] for w in showing)))
    return Unsatisfiable([*first.values(), *second.values()], all_of(rules))
