"""Subspaces of Q^n, with the interface of `vectors`. A vector is a dictionary of its non-zero integer entries."""

from math import gcd

from .work import Work, words

Vector = dict[int, int]


class RationalSpan:
    """An echelon basis keyed by the last non-zero position."""

    def __init__(self, work: Work) -> None:
        self.work = work
        self.basis: dict[int, Vector] = {}

    def insert(self, vector: Vector) -> bool:
        while vector and (last := max(vector)) in self.basis:
            pivot = self.basis[last]
            if len(vector) < len(pivot):  # the sparser row is the better pivot
                self.basis[last], vector, pivot = vector, pivot, vector
            size = words(max(map(abs, vector.values()))) * words(max(map(abs, pivot.values())))
            self.work.spend((10 + len(vector) + len(pivot)) * size)
            common = gcd(pivot[last], vector[last])
            a, b = pivot[last] // common, vector[last] // common
            vector = {i: x for i in vector.keys() | pivot.keys() if (x := a * vector.get(i, 0) - b * pivot.get(i, 0))}
            if (common := gcd(*vector.values())) > 1:
                vector = {i: x // common for i, x in vector.items()}
        if vector:
            self.basis[max(vector)] = vector
        return bool(vector)
