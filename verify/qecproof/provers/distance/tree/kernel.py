"""The depth-first search of one job, which writes the tokens that `qeccheck.distance.tree` replays."""

import numpy as np

from ....algebra.linear import Matrix
from ...compiled import Words, inline, kernel, popcount, trailing_zeros
from .tables import Tables

DEFER, PACKING, BRANCH = 0, 1, 8
MAX_DEPTH = 200  # below a job's nodes; the checker recurses this deep
ONE = np.uint64(1)


@inline
def _add_atom(t: Tables, violated: Words, values: Matrix, source: int, target: int, atom: int) -> int:
    """Write the source level's syndrome plus the atom's to the target level. Returns the number of violated checks."""
    count = 0
    if t.p == 2:
        for i in range(violated.shape[1]):
            violated[target, i] = violated[source, i] ^ t.syndromes[atom, i]
            count += popcount(violated[target, i])
        return count
    for i in range(violated.shape[1]):
        violated[target, i] = 0
    for check in range(values.shape[1]):
        value = values[source, check] + t.changes[atom, check]
        values[target, check] = value - t.p if value >= t.p else value
        if values[target, check]:
            violated[target, check >> 6] |= ONE << np.uint64(check & 63)
            count += 1
    return count


@kernel
def _is_logical(labels: Matrix, p: int, held: Words) -> bool:
    for test in range(labels.shape[1]):
        total = 0
        for i in range(len(held)):
            word = held[i]
            while word:
                total += labels[64 * i + trailing_zeros(word), test]
                word &= word - ONE
        if total % p:
            return True
    return False


@kernel
def search(
    t: Tables, conflicts: Words, weight: int, nodes: Words, limit: int, tokens: Matrix, deferred: Words
) -> tuple[int, int]:
    """Close the nodes, deferring whatever is left after `limit` tokens.

    Returns the numbers of tokens and deferred nodes. (-1, 0) means that a logical was found, and is the held part of
    `deferred[0]`; (-1, -1) that `deferred` was too short. `tokens` has room for `limit + len(deferred)`.
    """
    size = t.menders.shape[1]
    held, free = np.zeros((MAX_DEPTH + 2, size), np.uint64), np.zeros((MAX_DEPTH + 2, size), np.uint64)
    violated = np.zeros((MAX_DEPTH + 2, t.syndromes.shape[1]), np.uint64)
    values = np.zeros((MAX_DEPTH + 2, t.changes.shape[1]), np.uint8)
    branched = np.zeros(MAX_DEPTH + 2, np.int64)
    used = np.zeros(size, np.uint64)
    written = postponed = 0
    for node in range(len(nodes)):
        table, top, count, depth = np.int64(nodes[node, 0]), weight, 0, 0
        for i in range(size):
            word = held[0, i] = nodes[node, 1 + i]
            free[0, i] = nodes[node, 1 + size + i]
            while word:
                source = MAX_DEPTH + 1 if top == weight else 0  # the last level stays zero
                count = _add_atom(t, violated, values, source, 0, 64 * i + trailing_zeros(word))
                top -= 1
                word &= word - ONE
        fresh = top >= 0 and count <= top * t.heaviest
        while fresh:
            budget, closed = top - depth, True
            if count == 0:
                if _is_logical(t.labels, t.p, held[depth]):
                    for i in range(size):
                        deferred[0, 1 + i] = held[depth, i]
                    return -1, 0
            elif written >= limit or depth == MAX_DEPTH:
                if postponed == len(deferred):
                    return -1, -1
                deferred[postponed, 0] = table
                for i in range(size):
                    deferred[postponed, 1 + i], deferred[postponed, 1 + size + i] = held[depth, i], free[depth, i]
                postponed += 1
                tokens[written] = DEFER
                written += 1
            else:
                packed, fewest, position, token = 0, 1 << 30, 0, 0
                for i in range(size):
                    used[i] = 0
                for j in range(violated.shape[1]):
                    word = violated[depth, j]
                    while word and packed <= budget:
                        check, options, overlap = 64 * j + trailing_zeros(word), 0, np.uint64(0)
                        word &= word - ONE
                        for i in range(size):
                            options += popcount(t.menders[check, i] & free[depth, i])
                            overlap |= t.menders[check, i] & used[i]
                        if not overlap:
                            packed += 1
                            for i in range(size):
                                used[i] |= t.menders[check, i] & free[depth, i]
                        if options < fewest and BRANCH + position < 256:
                            fewest, token, branched[depth] = options, BRANCH + position, check
                        position += 1
                closed = packed > budget
                tokens[written] = PACKING if closed else token
                written += 1
            depth -= closed
            fresh = False
            while depth >= 0 and not fresh:
                atom = -1
                for i in range(size):
                    word = t.menders[branched[depth], i] & free[depth, i]
                    if word:
                        atom = 64 * i + trailing_zeros(word)
                        break
                if atom < 0:
                    depth -= 1
                    continue
                free[depth, atom >> 6] ^= ONE << np.uint64(atom & 63)
                count = _add_atom(t, violated, values, depth, depth + 1, atom)
                if count > (top - depth - 1) * t.heaviest:
                    continue
                fresh = True
                depth += 1
                for i in range(size):
                    held[depth, i] = held[depth - 1, i]
                    free[depth, i] = free[depth - 1, i] & ~conflicts[table, atom, i]
                held[depth, atom >> 6] |= ONE << np.uint64(atom & 63)
                for at in range(t.halves_start[atom], t.halves_start[atom + 1]):
                    row, shared = t.halves_of[at], 0
                    for i in range(size):
                        shared += popcount(held[depth, i] & t.halves[row, i])
                    if shared >= t.half_sizes[row]:
                        for i in range(size):
                            free[depth, i] &= ~t.halves[row, i]
    return written, postponed
