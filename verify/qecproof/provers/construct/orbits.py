"""Uniform states on sets of words whose marginals coincide: the orbits of a group of symmetries, or pairs."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from ...budget import Budget
from ...codes.words import WordList
from .marginals import LARGE_PRIME, State, largest_equal_class, members
from .symmetries import symmetries

Array = NDArray[np.int64]
MAX_PAIRED_WORDS = 4096
_EFFORT, _MOST_TRIALS, _DEEPEST = 10**6, 600, 5


def _random_elements(generators: list[Array], rng: np.random.Generator) -> Iterator[Array]:
    """By product replacement. A power of each is taken, as small orders give small orbits."""
    pool = [*generators, *generators, np.arange(len(generators[0]))]
    while True:
        for _ in range(3):
            i, j = rng.choice(len(pool), 2, replace=False)
            pool[i] = pool[i][pool[j]]
        element = power = pool[i]
        for _ in range(rng.choice([1, 2, 3, 4, 6, 12]) - 1):
            power = element[power]
        yield power


def _joined(labels: Array, element: Array) -> Array:
    """The orbits once this element joins the group. Each word is labelled by the first word of its orbit."""
    while ((image := labels[element]) != labels).any():
        parent = np.arange(len(labels))
        np.minimum.at(parent, np.maximum(labels, image), np.minimum(labels, image))
        while ((higher := parent[parent]) != parent).any():
            parent = higher
        labels = parent[labels]
    return labels


def orbit_states(words: WordList, prints: Array, beat: int, budget: Budget) -> Iterator[list[State]]:
    """Ever larger families of more than `beat` states, from random subgroups of the symmetries."""
    if not (generators := symmetries(words, budget)):
        return
    elements = _random_elements(generators, np.random.default_rng(0))
    for _ in range(min(_MOST_TRIALS, _EFFORT // len(words), 10 * len(words))):
        budget.check()
        firsts = np.arange(len(words))
        for _ in range(_DEEPEST):
            firsts = _joined(firsts, next(elements))
            labels = np.unique(firsts, return_inverse=True)[1]
            if labels.max() < beat:
                break
            if len(equal := largest_equal_class(labels, prints)) > beat:
                beat, orbits = len(equal), members(labels)
                yield [dict.fromkeys(orbits[label], 1) for label in equal]


def pair_states(prints: Array) -> list[State]:
    """For d_Z = 2, the most pairs of words with one midpoint. A word and the midpoint fix the other word."""
    if not 2 <= len(prints) <= MAX_PAIRED_WORDS:
        return []

    def midpoints(first: int) -> Array:
        sums = (prints[first] + prints[first + 1 :]) % LARGE_PRIME
        return np.asarray(sums[:, 0] * LARGE_PRIME + sums[:, 1])

    keys, counts = np.unique(np.concatenate([midpoints(first) for first in range(len(prints))]), return_counts=True)
    best = keys[np.argmax(counts)]
    return [{i: 1, i + 1 + int(j): 1} for i in range(len(prints)) for j in np.flatnonzero(midpoints(i) == best)[:1]]
