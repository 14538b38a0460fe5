"""Brouwer-Zimmermann: list the words that are light on some information set; all others are heavy on every one."""

from fractions import Fraction
from typing import Any

from ..data import Context, fields, indices, integer, items, require
from .problem import Problem
from .sums import sums
from .tree import MAX_SYMMETRIES, orbit

MAX_SETS, MAX_DEPTH = 1000, 100


def words_by_site(problem: Problem, coordinates: list[int]) -> dict[int, list[int]]:
    """For each site of an information set, the non-zero words that vanish on the rest of the set."""
    field, rows = problem.field, list(problem.words)
    require(len(coordinates) == len(rows), "an information set must have one coordinate a dimension")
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
    return {s: [field.combine(b, c) for c in problem.blocks[: field.p ** len(b) - 1]] for s, b in bases.items()}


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


def check(problem: Problem, weight: int, proof: Any, context: Context) -> str:
    _, sets, symmetries = fields(proof, "an information-set proof", "method", "sets", "symmetries")
    maps = [problem.read_isometry(images, problem) for images in items(symmetries, "'symmetries'", MAX_SYMMETRIES)]
    searched, values, met, loads = problem.even_weight(weight), len(problem.blocks), 0, [0] * problem.sites
    for entry in items(sets, "'sets'", MAX_SETS):
        coordinates, depth = fields(entry, "an information set", "coordinates", "depth")
        groups = words_by_site(problem, indices(coordinates, "an information set", problem.length))
        exclude_sums(problem, searched, list(groups.values()), integer(depth, "a depth", 0, MAX_DEPTH))
        met += depth + 1  # a light logical is unlisted, so the loads of its sites add up to at least `met`
        loads = [load + (site in groups) for site, load in enumerate(loads)]
    # The same holds for each of its images, so it holds for the loads averaged over the orbits of the sites.
    moves, means = [[atom // values for atom in image[::values]] for image in maps], dict[int, Fraction]()
    for site in range(problem.sites):
        if site not in means:
            members = [member for (member,) in orbit([site], moves)]
            means |= dict.fromkeys(members, Fraction(sum(loads[member] for member in members), len(members)))
    require(sum(sorted(means.values(), reverse=True)[:searched]) < met, "the information sets do not reach that weight")
    parity = ", where every word has even weight" * (searched < weight)
    depths = [entry["depth"] for entry in sets]
    return f"listing the words of information sets to the depths {depths}, with {len(maps)} verified symmetries{parity}"
