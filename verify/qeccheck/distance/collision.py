"""Meet in the middle: a light logical is the difference of two lighter vectors with one syndrome and unlike labels."""

from math import comb
from typing import Any

from ..data import Context, fields, integer, require
from .problem import Problem
from .sums import sums

MAX_STORED_BITS = 1 << 32
ENTRY_BITS = 1000  # roughly what the interpreter spends on an entry besides its digits


def check(problem: Problem, weight: int, proof: Any, context: Context) -> str:
    field, values, searched = problem.field, len(problem.blocks), problem.even_weight(weight)
    half = integer(fields(proof, "a collision proof", "method", "stored")[1], "'stored'", 0, min(searched // 2, 32))
    checks = list(problem.check_span.basis.values())
    size = sum(comb(problem.sites, count) * values**count for count in range(max(half, 1) + 1))  # atoms are always kept
    entry = ENTRY_BITS + 2 * (len(checks) + problem.dimension) * field.lane
    require(size * entry <= MAX_STORED_BITS, "the table of syndromes is too large")
    images, syndrome = problem.products(checks + problem.tests()), (1 << len(checks) * field.lane) - 1
    groups = [images[start : start + values] for start in range(0, problem.atoms, values)]
    table: dict[int, int] = {}  # from a syndrome to itself and its label
    for count in range(searched - half + 1):
        look_up = table.setdefault if count <= half else table.get
        for batch in sums(groups, count, field.add):
            clashes = [image for image in batch if look_up(image & syndrome, image) != image]
            require(not clashes, "two light vectors differ by a logical")
    parity = ", where every word has even weight" * (searched < weight)
    return f"comparing the syndromes of all vectors of weight <= {half} and <= {searched - half}{parity}"
