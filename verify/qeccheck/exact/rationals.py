"""Linear algebra over Q. A vector is a dictionary of its non-zero integer entries."""

import struct
from collections import defaultdict
from math import gcd

from .work import Work, words

Vector = dict[int, int]
PRIME = 1_000_003  # a lane of 64 bits has room for 2^23 products of two residues


def size(vector: Vector) -> int:
    return words(max(map(abs, vector.values()), default=0))


def transposed(vectors: list[Vector], length: int) -> list[Vector]:
    columns: list[Vector] = [{} for _ in range(length)]
    for number, vector in enumerate(vectors):
        for i, value in vector.items():
            columns[i][number] = value
    return columns


def echelon(vectors: list[Vector], work: Work) -> tuple[dict[int, Vector], list[Vector]]:
    """An echelon basis keyed by the last non-zero position, and the given vectors that were independent."""
    basis: dict[int, Vector] = {}
    independent = []
    for given in vectors:
        vector = given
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


def independent_modulo_prime(vectors: list[Vector], length: int, work: Work) -> list[Vector]:
    """Vectors that are independent modulo PRIME, and so over Q. A row is packed into one integer, 64 bits a lane."""
    lanes, pivots, independent = struct.Struct(f"<{length}Q"), list[tuple[int, int]](), []
    for vector in vectors:
        work.spend(2 * length + len(pivots) * (2 + length // 32))
        row = int.from_bytes(lanes.pack(*(vector.get(i, 0) % PRIME for i in range(length))), "little")
        for at, pivot in pivots:
            row += -(row >> 64 * at & (1 << 64) - 1) % PRIME * pivot
        entries = [x % PRIME for x in lanes.unpack(row.to_bytes(lanes.size, "little"))]
        if top := max(entries, default=0):
            scale = pow(top, -1, PRIME)
            packed = lanes.pack(*(x * scale % PRIME for x in entries))
            pivots.append((entries.index(top), int.from_bytes(packed, "little")))
            independent.append(vector)
    return independent


def vanishes(vectors: list[Vector], factors: Vector, p: int, work: Work) -> bool:
    """Whether this combination of the vectors is zero: modulo p, unless p = 0."""
    total: dict[int, int] = defaultdict(int)
    for number, factor in factors.items():
        work.spend(4 + 2 * len(vectors[number]) * size(vectors[number]) * words(factor))
        for i, value in vectors[number].items():
            total[i] += factor * value
    return not any(value % p if p else value for value in total.values())
