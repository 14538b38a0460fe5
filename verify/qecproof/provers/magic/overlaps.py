"""Overlaps of sets of rows, a whole matrix of them at a time."""

from collections.abc import Iterator
from itertools import combinations
from typing import Any

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[Any]


def gram(rows: Integers, weights: Integers) -> Integers:
    """The exact matrix of the sums of weights * row_i * row_j, for entries that are not negative."""
    used = np.flatnonzero(weights)
    rows, weights = rows[:, used], weights[used]
    if int(rows.max(initial=0)) ** 2 * int(weights.max(initial=0)) * len(used) >= 2**53:
        return np.asarray((rows.astype(object) * weights.astype(object)) @ rows.astype(object).T)
    wide = rows.astype(np.float64)  # every partial sum is a whole number below 2^53, so none is rounded
    return np.asarray((wide * weights.astype(np.float64)) @ wide.T).astype(np.int64)


def offenders(
    rows: Integers, size: int, touching: list[int], modulus: int, residues: list[int]
) -> Iterator[tuple[tuple[int, ...], int]]:
    """Each set of `size` rows that holds one of `touching` and has another residue, with its overlap."""
    if size == 1:
        weights = ((i, int(rows[i].sum(dtype=np.int64))) for i in touching)
        yield from (((i,), weight) for i, weight in weights if weight % modulus not in residues)
        return
    order = touching + sorted(set(range(len(rows))) - set(touching))
    rows = rows[order]
    for head in combinations(range(len(rows)), size - 2):
        if head and head[0] >= len(touching):
            return
        start = head[-1] + 1 if head else 0
        shared = np.prod(rows[list(head)].astype(np.int64), axis=0)  # two entries of 10^9 at most
        if not shared.any() and 0 in residues:
            continue
        table = gram(rows[start:], shared)
        wrong = np.triu(~np.isin((table % modulus).astype(np.int64), residues), 1)
        for i, j in np.argwhere(wrong if head else wrong[: len(touching)]):
            yield tuple(sorted(order[x] for x in (*head, start + i, start + j))), int(table[i, j])
