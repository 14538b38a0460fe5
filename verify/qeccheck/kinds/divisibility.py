"""Statement: the overlaps of a matrix's rows, taken so many at a time, have the given residues."""

from collections.abc import Callable, Iterator
from functools import reduce
from itertools import combinations, islice
from math import comb, prod
from operator import and_
from typing import Any

from ..data import Context, Finding, fields, indices, integer, items, require

MAX_COLUMNS, MAX_ROWS, MAX_SETS, MAX_VALUE = 30_000, 2_000, 2 * 10**9, 10**9
SETS = ("rows", "pairs of rows", "triples of rows", "quadruples of rows")
Overlap = Callable[[tuple[int, ...]], int]


def read_masks(rows: Any, what: str, n: int, most: int = MAX_ROWS) -> list[int]:
    return [sum(1 << i for i in indices(row, f"a row of {what}", n)) for row in items(rows, what, most)]


def read_overlap(rows: Any, values: Any, n: int) -> Overlap:
    """The function that sums the entrywise product of the chosen rows."""
    masks = read_masks(rows, "the matrix", n)
    if values is None:
        return lambda chosen: reduce(and_, map(masks.__getitem__, chosen)).bit_count()
    entries = []
    for row, listed in zip(rows, items(values, "'values'", len(rows), len(rows)), strict=True):
        numbers = [integer(v, "an entry", 1, MAX_VALUE) for v in items(listed, "a row's values", len(row), len(row))]
        entries.append(dict(zip(row, numbers, strict=True)))
    return lambda chosen: sum(prod(entries[i].get(place, 0) for i in chosen) for place in entries[chosen[0]])


def row_sets(count: int, size: int, touching: list[int]) -> Iterator[tuple[int, ...]]:
    """Each set of `size` rows that holds one of `touching`, once."""
    others = list(range(count))
    for first in touching:
        others.remove(first)
        yield from ((first, *rest) for rest in combinations(others, size - 1))


def check(statement: Any, evidence: Any, context: Context) -> Finding:
    _, n, rows, values, conditions = fields(statement, "the statement", "kind", "n", "rows", "values", "conditions")
    fields(evidence, "the evidence")
    overlap = read_overlap(rows, values, integer(n, "n", 1, MAX_COLUMNS))
    stated: list[str] = []
    said: list[str] = []
    facts: dict[str, Any] = {}
    for condition in items(conditions, "'conditions'", 100, least=1):
        size, touching, modulus, residues, exceptions = fields(
            condition, "a condition", "size", "touching", "modulus", "residues", "exceptions"
        )
        name = SETS[integer(size, "a condition's size", 1, len(SETS)) - 1]
        require(comb(len(rows), size) <= MAX_SETS, f"a condition covers more than {MAX_SETS} sets of rows")
        allowed = set(indices(residues, "the residues", integer(modulus, "the modulus", 2, MAX_VALUE)))
        integer(exceptions, "the number of exceptions", 0, 10**6)
        if touching is not None:
            name += f" {'among' if size == 1 else 'that include one of'} {indices(touching, 'touching', len(rows))}"
        measure = f"{'weight' if size == 1 else 'overlap'} in {residues} mod {modulus}"
        stated.append(f"all {f'but exactly {exceptions} ' * bool(exceptions)}{name} have {measure}")
        if facts:
            continue  # already refuted; the remaining conditions are only read
        sets = row_sets(len(rows), size, list(range(len(rows))) if touching is None else touching)
        failing = list(islice((chosen for chosen in sets if overlap(chosen) % modulus not in allowed), exceptions + 1))
        if len(failing) > exceptions:
            facts = {"rows": sorted(failing[-1]), "overlap": overlap(failing[-1])}
            said = [f"Rows {facts['rows']} have overlap {facts['overlap']}: exception number {len(failing)}."]
        elif len(failing) < exceptions:
            facts = {"exceptions": len(failing)}
            said = [f"Only {len(failing)} {name} are exceptions."]
    matrix = f"{len(rows)} x {n} {'binary' if values is None else 'integer'} matrix"
    assumed = ["The overlap of distinct rows is the sum of their entrywise product. Rows count from 0."]
    sentence = f"In this {matrix}, {'; '.join(stated)}."
    return Finding("false" if facts else "true", sentence, said or ["Each overlap was computed."], assumed, facts)
