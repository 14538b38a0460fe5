"""Linear algebra over a prime field. A vector is an integer that holds entry i in lane i, of `lane` bits."""

import operator
from collections.abc import Callable, Iterable, Iterator


class PrimeField:
    """Vectors over F_p. The caller establishes that p is prime."""

    def __init__(self, p: int) -> None:
        self.p = p
        self.lane = 1 if p == 2 else p.bit_length() + 1  # a spare bit, so that sums do not spill over
        self.add: Callable[[int, int], int] = operator.xor if p == 2 else self.add_lanes

    def at_least(self, vector: int, least: int) -> int:
        """For odd p, the vector with 1 in each lane that holds `least` or more."""
        lanes, spare = vector.bit_length() // self.lane + 1, self.lane - 1
        ones = ((1 << lanes * self.lane) - 1) // ((1 << self.lane) - 1)
        return (vector + ones * ((1 << spare) - least)) >> spare & ones

    def add_lanes(self, a: int, b: int) -> int:
        return a + b - self.p * self.at_least(a + b, self.p)

    def scale(self, vector: int, factor: int) -> int:
        if factor <= 1:
            return vector if factor else 0
        return self.add(self.scale(self.add(vector, vector), factor >> 1), vector * (factor & 1))

    def pack(self, entries: Iterable[tuple[int, int]]) -> int:
        """The vector with these (position, value) entries, whose positions are distinct."""
        return sum(value % self.p << position * self.lane for position, value in entries)

    def entries(self, vector: int, group: int = 1) -> Iterator[tuple[int, int]]:
        """The non-zero (position, value) entries, last first; `group` lanes count as one position."""
        bits = self.lane * group
        while vector:
            position = (vector.bit_length() - 1) // bits
            value = vector >> position * bits
            yield position, value
            vector ^= value << position * bits

    def combine(self, rows: list[int], coefficients: int) -> int:
        total = 0
        for position, value in self.entries(coefficients):
            total = self.add(total, self.scale(rows[position], value))
        return total

    def combinations(self, rows: list[int]) -> list[int]:
        """Item j - 1 is the combination of the rows whose coefficients are the base-p digits of j, for every j > 0."""
        found = [0]
        for row in rows:
            for i in range(len(found) * (self.p - 1)):
                found.append(self.add(found[i], row))
        return found[1:]

    def transpose(self, rows: Iterable[int], length: int) -> list[int]:
        columns = [0] * length
        for number, row in enumerate(rows):
            for position, value in self.entries(row):
                columns[position] |= value << number * self.lane
        return columns

    def kernel(self, rows: list[int], length: int) -> list[int]:
        """A basis of the vectors orthogonal to every row."""
        shift = length * self.lane
        tagged = (column << shift | 1 << i * self.lane for i, column in enumerate(self.transpose(rows, length)))
        return [vector for vector in Span(self, tagged).basis.values() if not vector >> shift]


class Span:
    """A subspace, as an echelon basis keyed by the last non-zero position, where each vector holds 1."""

    def __init__(self, field: PrimeField, vectors: Iterable[int] = ()) -> None:
        self.field = field
        self.basis: dict[int, int] = {}
        for vector in vectors:
            self.insert(vector)

    def reduce(self, vector: int) -> int:
        field = self.field
        while (last := (vector.bit_length() - 1) // field.lane) in self.basis:
            vector = field.add(vector, field.scale(self.basis[last], field.p - (vector >> last * field.lane)))
        return vector

    def insert(self, vector: int) -> bool:
        """Add a vector, and say whether it was independent."""
        if vector := self.reduce(vector):
            last, value = next(self.field.entries(vector))
            self.basis[last] = self.field.scale(vector, pow(value, -1, self.field.p))
        return bool(vector)

    def __contains__(self, vector: int) -> bool:
        return not self.reduce(vector)

    def __len__(self) -> int:
        return len(self.basis)
