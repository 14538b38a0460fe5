"""A list of words, and the 0/1 matrix of its marginals. A set of words is an integer with bit j for word j."""

from collections.abc import Iterator
from math import comb, isqrt

from .vectors import PrimeField, Span

Word = tuple[int, ...]


def row_count(q: int, n: int, dz: int) -> int:
    return sum(comb(n, size) * (q - 1) ** size for size in range(min(dz, n + 1)))


def showing(words: list[Word]) -> list[dict[int, int]]:
    """For each site, the set of words that show each letter there."""
    return [
        {letter: int("".join("01"[a == letter] for a in reversed(site)), 2) for letter in set(site)}
        for site in zip(*words, strict=True)
    ]


def rows(words: list[Word], q: int, dz: int) -> Iterator[int]:
    """For each pattern of non-zero letters on fewer than dz sites, in lexicographic order, the words that show it."""
    sites = showing(words)

    def extensions(matching: int, start: int, room: int) -> Iterator[int]:
        yield matching
        for site in range(start, len(sites)) if room else ():
            for letter in range(1, q):
                yield from extensions(matching & sites[site].get(letter, 0), site + 1, room - 1)

    return extensions((1 << len(words)) - 1, 0, dz - 1)


def generator_columns(words: list[Word], q: int) -> list[int]:
    """The columns of a generator matrix, if q is prime and the distinct words are a coset of a linear code; or none."""
    if any(q % factor == 0 for factor in range(2, isqrt(q) + 1)):
        return []
    field = PrimeField(q)
    span = Span(field, (field.pack((i, a - words[0][i]) for i, a in enumerate(word)) for word in words))
    return field.transpose(list(span.basis.values()), len(words[0])) if q ** len(span) == len(words) else []


def characters(columns: list[int], q: int, dz: int) -> int:
    """How many distinct characters the Paulis Z^z of weight below dz give on a linear code: the rank of `rows`."""
    field, reached = PrimeField(q), {0}
    steps = {field.scale(column, factor) for column in columns for factor in range(q)}
    for _ in range(min(dz - 1, len(columns))):
        reached = {field.add(vector, step) for vector in reached for step in steps}
    return len(reached)


def least_distance(words: list[Word], q: int) -> int:
    """The least Hamming distance between two of these distinct words."""
    sites, least = showing(words), len(words[0])
    for number, word in enumerate(words[:1] if generator_columns(words, q) else words):  # a coset looks alike from all
        within = [(1 << len(words)) - (2 << number)] * least  # the later words that differ in at most 0, 1, ... sites
        for site, letter in zip(sites, word, strict=True):
            within = [near & site[letter] | nearer for near, nearer in zip(within, [0, *within], strict=False)]
        least = within.count(0)
    return least
