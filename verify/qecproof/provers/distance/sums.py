"""Enumerates sums of rows in NumPy batches, and can say which rows made any one of them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

Columns = NDArray[Any]  # one vector a column: 64-bit words of bits for p = 2, and digits otherwise
_TABLE_BYTES = 1 << 21


def count_sums(sizes: Sequence[int], most: int) -> list[float]:
    """For each count up to `most`, the number of ways to take one vector each from that many groups of these sizes."""
    ways = np.zeros(most + 1)
    ways[0] = 1
    for size in sizes:
        ways[1:] = np.minimum(ways[1:] + size * ways[:-1], 1e100)
    return [float(number) for number in ways]


@dataclass(frozen=True)
class Batch:
    vectors: Columns
    head: list[int]
    tails: NDArray[np.int32]

    def terms(self, number: int) -> list[int]:
        """The numbers of the vectors whose sum is this one of the batch."""
        return [*self.head, *self.tails[:, number].tolist()]


class Sums:
    """The vectors come in consecutive groups of the given sizes, and a sum takes at most one from each group."""

    def __init__(self, vectors: Columns, sizes: Sequence[int], p: int) -> None:
        self.vectors, self.p = vectors if p == 2 else vectors.astype(np.uint16), p
        self.starts = np.cumsum([0, *sizes]).tolist()
        self.group_of = np.repeat(np.arange(len(sizes)), sizes)
        # Table c holds the sums of c vectors, their terms, and how many of them use only the first i groups.
        self.zero = np.zeros((len(vectors), 1), self.vectors.dtype)
        self.tables = [(self.zero, np.zeros((0, 1), np.int32), np.ones(len(sizes) + 1, np.int64))]

    def _add(self, a: Columns, b: Columns) -> Columns:
        if self.p == 2:
            return np.asarray(a ^ b)
        total = a + b
        return np.asarray(np.minimum(total, total - np.uint16(self.p)))  # below p, the difference wraps round

    def _extend(self) -> bool:
        table, terms, ends = self.tables[-1]
        counts = ends[self.group_of]
        if counts.sum() * self.zero.nbytes > _TABLE_BYTES:
            return False
        last, offsets = np.repeat(np.arange(len(counts), dtype=np.int32), counts), np.cumsum([0, *counts])
        tails = np.arange(len(last)) - offsets[last]
        longer = self._add(self.vectors.take(last, axis=1), table.take(tails, axis=1))
        self.tables.append((longer, np.vstack([last, terms[:, tails]]), offsets[self.starts]))
        return True

    def of(self, count: int) -> Iterator[Batch]:
        """Every sum of exactly this many vectors."""
        while len(self.tables) <= count and self._extend():
            pass
        tabled = min(count, len(self.tables) - 1)
        table, terms, ends = self.tables[tabled]

        def batches(total: Columns, head: list[int], limit: int) -> Iterator[Batch]:
            if (left := count - len(head)) == tabled:
                if ends[limit]:
                    yield Batch(self._add(total, table[:, : ends[limit]]), head, terms)
            elif left <= limit:
                for last in range(self.starts[left - 1], self.starts[limit]):
                    extended = self._add(total, self.vectors[:, last, None])
                    yield from batches(extended, [*head, last], self.group_of[last])

        return batches(self.zero, [], len(self.starts) - 1)
