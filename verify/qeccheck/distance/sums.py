"""Enumerates sums of vectors, with the inner loop in the interpreter's own `map`."""

from collections.abc import Callable, Iterator
from itertools import repeat

MAX_TABLE = 1 << 17


def sums(groups: list[list[int]], count: int, add: Callable[[int, int], int]) -> Iterator[Iterator[int]]:
    """In batches, every sum of one vector from each of exactly `count` groups."""
    table, ends, tabled = [0], [1] * (len(groups) + 1), 0  # table[: ends[i]] sums `tabled` of the first i groups

    def batches(head: int, left: int, limit: int) -> Iterator[Iterator[int]]:
        if left == tabled:
            yield map(add, repeat(head), table[: ends[limit]])
        else:
            for last in range(left - 1, limit):
                for vector in groups[last]:
                    yield from batches(add(head, vector), left - 1, last)

    while tabled < count and sum(len(group) * ends[i] for i, group in enumerate(groups)) <= MAX_TABLE:
        longer, longer_ends = [], [0]
        for i, group in enumerate(groups):
            longer += [add(vector, tail) for vector in group for tail in table[: ends[i]]]
            longer_ends.append(len(longer))
        table, ends, tabled = longer, longer_ends, tabled + 1
    return batches(0, count, len(groups))
