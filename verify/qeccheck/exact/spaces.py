"""Subspaces over F_p, or over Q for p = 0."""

from collections.abc import Iterable
from itertools import combinations_with_replacement, product
from math import prod
from typing import Any, NamedTuple

from ..data import integer, items, require
from ..vectors import PrimeField, Span
from .rationals import Vector, echelon, size, transposed, vanishes
from .work import Work

MAX_LENGTH = 1 << 16


class Space(NamedTuple):
    """The span of independent rows, or their kernel, for which a basis is found only when one is needed."""

    length: int
    rows: list[Vector]
    is_kernel: bool = False

    @property
    def dimension(self) -> int:
        return self.length - len(self.rows) if self.is_kernel else len(self.rows)


def common_length(*spaces: Space) -> int:
    require(len({space.length for space in spaces}) == 1, "the spaces differ in length")
    return spaces[0].length


class Spaces(Work):
    def __init__(self, p: int, limit: int) -> None:
        super().__init__(limit)
        self.p, self.field = p, PrimeField(p or 2)

    def addition(self, length: int) -> int:
        """What it costs at most to add a multiple of one packed vector to another."""
        return (1 if self.p == 2 else 10 * self.field.lane) * (1 + length * self.field.lane // 8192)

    def span(self, length: int, vectors: Iterable[Vector]) -> Space:
        if not self.p:
            return Space(length, echelon(vectors, self)[1])
        seen, found = Span(self.field), list[Vector]()
        for vector in vectors:
            self.spend(10 + len(vector) * (2 + length * self.field.lane // 8192) + len(found) * self.addition(length))
            if seen.insert(self.field.pack(vector.items())):
                found.append({i: x for i, value in vector.items() if (x := value % self.p)})
            if len(found) == length:
                break
        return Space(length, found)

    def basis(self, a: Space) -> list[Vector]:
        self.spend(len(a.rows))
        if not a.is_kernel:
            return a.rows
        n = a.length
        self.spend(8 * n * (len(a.rows) + 4))
        if self.p:
            self.spend(n * self.addition(2 * n) * (1 + len(a.rows)) + n * n * self.field.lane // 32)
            kernel = self.field.kernel([self.field.pack(row.items()) for row in a.rows], n)
            return [dict(self.field.entries(vector)) for vector in kernel]
        tagged = [{i: 1} | {n + k: x for k, x in column.items()} for i, column in enumerate(transposed(a.rows, n))]
        return [vector for last, vector in echelon(tagged, self)[0].items() if last < n]

    def dual(self, a: Space) -> Space:
        return a._replace(is_kernel=not a.is_kernel)

    def sum(self, *spaces: Space) -> Space:
        return self.span(common_length(*spaces), (row for space in spaces for row in self.basis(space)))

    def meet(self, a: Space, b: Space) -> Space:
        return self.dual(self.sum(self.dual(a), self.dual(b)))

    def times(self, u: Vector, v: Vector) -> Vector:
        self.spend(4 + (4 * min(len(u), len(v)) if self.p else 4 * (len(u) + len(v)) * size(u) * size(v)))
        return {i: u[i] * v[i] for i in u.keys() & v.keys()}

    def schur(self, a: Space, b: Space) -> Space:
        pairs = combinations_with_replacement(self.basis(a), 2) if a is b else product(self.basis(a), self.basis(b))
        return self.span(common_length(a, b), filter(None, (self.times(u, v) for u, v in pairs)))

    def tensor(self, a: Space, b: Space) -> Space:
        """Products of independent vectors are independent."""
        require(a.length * b.length <= MAX_LENGTH, f"a tensor product has more than {MAX_LENGTH} coordinates")
        first, second = self.basis(a), self.basis(b)
        self.spend(8 * prod(1 + sum(2 + len(v) * size(v) for v in basis) for basis in (first, second)))
        rows = [{i * b.length + j: x * y for i, x in u.items() for j, y in v.items()} for u in first for v in second]
        return Space(a.length * b.length, [{i: x % self.p for i, x in v.items()} for v in rows] if self.p else rows)

    def restrict(self, a: Space, kept: Any) -> Space:
        kept = [integer(i, "a kept position", 0, a.length - 1) for i in items(kept, "the positions", MAX_LENGTH)]
        self.spend((1 + len(kept)) * a.dimension)
        return self.span(len(kept), ({k: row[i] for k, i in enumerate(kept) if i in row} for row in self.basis(a)))

    def within(self, a: Space, b: Space) -> bool:
        length = common_length(a, b)
        if a.is_kernel and b.is_kernel:
            return self.within(self.dual(b), self.dual(a))
        if not b.is_kernel:
            return a.dimension <= b.dimension and self.sum(b, a).dimension == b.dimension
        columns = transposed(b.rows, length)
        return all(vanishes(columns, row, self.p, self) for row in a.rows)
