"""Linear algebra over Q. A vector is a dictionary of its non-zero integer entries."""

from collections import defaultdict
from collections.abc import Iterable
from math import gcd

from .work import Work, words

Vector = dict[int, int]


def size(vector: Vector) -> int:
    return words(max(map(abs, vector.values()), default=0))


def transposed(vectors: list[Vector], length: int) -> list[Vector]:
    columns: list[Vector] = [{} for _ in range(length)]
    for number, vector in enumerate(vectors):
        for i, value in vector.items():
            columns[i][number] = value
    return columns


def echelon(vectors: Iterable[Vector], work: Work) -> tuple[dict[int, Vector], list[Vector]]:
    """An echelon basis keyed by the last non-zero position, and the given vectors that were independent."""
    basis: dict[int, Vector] = {}
    independent = []
    for given in vectors:
        work.spend(20 + 4 * len(vector := given))
        while vector and (last := max(vector)) in basis:
            pivot = basis[last]
            if len(vector) < len(pivot):  # the sparser row is the better pivot
                basis[last], vector, pivot = vector, pivot, vector
            work.spend(2 * (10 + len(vector) + len(pivot)) * size(vector) * size(pivot))
            a, b = pivot[last], vector[last]
            vector = {i: x for i in vector.keys() | pivot.keys() if (x := a * vector.get(i, 0) - b * pivot.get(i, 0))}
            if (common := gcd(*vector.values())) > 1:
                vector = {i: x // common for i, x in vector.items()}
        if vector:
            basis[max(vector)] = vector
            independent.append(given)
    return basis, independent


def vanishes(vectors: list[Vector], factors: Vector, p: int, work: Work) -> bool:
    """Whether this combination of the vectors is zero: modulo p, unless p = 0."""
    total: dict[int, int] = defaultdict(int)
    for number, factor in factors.items():
        work.spend(4 + 2 * len(vectors[number]) * size(vectors[number]) * words(factor))
        for i, value in vectors[number].items():
            total[i] += factor * value
    return not any(value % p if p else value for value in total.values())
