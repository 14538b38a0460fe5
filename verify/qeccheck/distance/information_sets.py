"""Brouwer-Zimmermann: list the words that are light on some information set; all others are heavy on every one."""

from collections import Counter
from fractions import Fraction
from typing import Any

from ..data import Context, fields, indices, integer, items, require
from .problem import Problem
from .sums import sums
from .tree import MAX_SYMMETRIES, orbit

MAX_SETS, MAX_DEPTH = 1000, 100


def words_by_site(problem: Problem, coordinates: list[int]) -> list[list[int]]:
    """For each site of an information set, the non-zero words that vanish on the rest of the set."""
    field, rows = problem.field, list(problem.words)
    for i, coordinate in enumerate(coordinates):
        column = [row >> coordinate * field.lane & (1 << field.lane) - 1 for row in rows]
        require(any(column[i:]), "the coordinates of an information set are dependent")
        j = next(j for j in range(i, len(rows)) if column[j])
        pivot = field.scale(rows[j], pow(column[j], -1, field.p))
        rows = [field.add(row, field.scale(pivot, -entry % field.p)) for row, entry in zip(rows, column, strict=True)]
        rows[j], rows[i] = rows[i], pivot
    bases: dict[int, list[int]] = {}
    for coordinate, row in zip(coordinates, rows, strict=True):
        bases.setdefault(coordinate // problem.width, []).append(row)
    return [field.combinations(basis) for basis in bases.values()]


def exclude_sums(problem: Problem, weight: int, groups: list[list[int]], depth: int) -> None:
    bits = problem.width * problem.field.lane
    top = sum(1 << (site + 1) * bits - 1 for site in range(problem.sites))
    low = (1 << problem.sites * bits) - 1 - top  # adding this carries into the top bit of each non-zero site
    for count in range(1, depth + 1):
        for batch in sums(groups, count, problem.field.add):
            if low:
                light = [word for word in batch if (((word & low) + low | word) & top).bit_count() <= weight]
            else:
                light = [word for word in batch if word.bit_count() <= weight]
            require(all(word in problem.trivial_span for word in light), "an information set holds a light logical")


def mean_loads(problem: Problem, sets: list[list[int]], maps: list[list[int]]) -> list[Fraction]:
    """For each site, how many of the sets meet it, averaged over its orbit."""
    loads = Counter(site for coordinates in sets for site in {c // problem.width for c in coordinates})
    values, means = len(problem.blocks), dict[int, Fraction]()
    moves = [[atom // values for atom in image[::values]] for image in maps]
    for site in range(problem.sites):
        if site not in means:
            members = [member for (member,) in orbit([site], moves)]
            means |= dict.fromkeys(members, Fraction(sum(loads[member] for member in members), len(members)))
    return list(means.values())


def check(problem: Problem, weight: int, proof: Any, context: Context) -> str:
    _, listed, symmetries = fields(proof, "an information-set proof", "method", "sets", "symmetries")
    entries = [fields(entry, "a set", "coordinates", "depth") for entry in items(listed, "'sets'", MAX_SETS)]
    sets = [indices(coordinates, "an information set", problem.length) for coordinates, _ in entries]
    depths = [integer(depth, "a depth", 0, MAX_DEPTH) for _, depth in entries]
    size, searched = problem.length - len(problem.check_span), problem.even_weight(weight)
    require(all(len(each) == size for each in sets), "an information set must have one coordinate a dimension")
    maps = [problem.read_isometry(images, problem) for images in items(symmetries, "'symmetries'", MAX_SYMMETRIES)]
    # An unlisted logical meets each set in over `depth` sites. So does each of its images, and so does their average.
    most = sum(sorted(mean_loads(problem, sets, maps), reverse=True)[:searched])
    require(most < sum(depth + 1 for depth in depths), "the information sets do not reach that weight")
    for coordinates, depth in zip(sets, depths, strict=True):
        exclude_sums(problem, searched, words_by_site(problem, coordinates), depth)
    parity = ", where every word has even weight" * (searched < weight)
    return f"listing the words of information sets to the depths {depths}, with {len(maps)} verified symmetries{parity}"
