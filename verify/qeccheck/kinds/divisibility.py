"""Statement: the overlaps of a matrix's rows, taken so many at a time, have the given residues."""

from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice, takewhile
from math import comb, prod
from typing import Any

from ..data import Context, Finding, fields, indices, integer, items, require

MAX_COLUMNS, MAX_ROWS, MAX_VALUE, MAX_CONDITIONS, MAX_EXCEPTIONS = 30_000, 2_000, 10**9, 20, 10**5
FREE_SETS, SETS_AN_ENTRY = 4 * 10**6, 2_000  # so that only a long file can take long
SETS = ("rows", "pairs of rows", "triples of rows", "quadruples of rows")
RowSets = Iterator[tuple[tuple[int, ...], int]]


def read_masks(rows: Any, what: str, n: int, most: int = MAX_ROWS) -> list[int]:
    return [sum(1 << i for i in indices(row, f"a row of {what}", n)) for row in items(rows, what, most)]


def read_entries(row: list[int], values: Any) -> dict[int, int]:
    listed = items(values, "a row's values", len(row), len(row))
    return {place: integer(value, "an entry", 1, MAX_VALUE) for place, value in zip(row, listed, strict=True)}


def within_reach(rows: list[list[int]], sizes: list[int], binary: bool = True) -> bool:
    """Whether few enough sets of these sizes share a position. Unless binary, a set counts at each that it shares."""
    columns, total = Counter(chain(*rows)), 0
    for size in sizes:
        sets = sum(comb(weight, size) for weight in columns.values())
        total += min(sets, comb(len(rows), size)) if binary else sets
    return total <= FREE_SETS + SETS_AN_ENTRY * columns.total()


def row_sets(masks: list[int], size: int, order: list[int] | None = None, disjoint_too: bool = False) -> RowSets:
    """Each set of `size` rows that share a position, with all that they share, in lexicographic `order`."""

    def extend(chosen: tuple[int, ...], shared: int, later: list[int]) -> RowSets:
        later = [i for i in later if disjoint_too or shared & masks[i]]
        for place, i in enumerate(later, 1):
            if len(chosen) + 1 == size:
                yield (*chosen, i), shared & masks[i]
            else:
                yield from extend((*chosen, i), shared & masks[i], later[place:])

    return extend((), -1, order or list(range(len(masks))))


def read_condition(condition: Any, count: int) -> str:
    """Validate a condition on `count` rows, and put it in words."""
    size, touching, modulus, residues, exceptions = fields(
        condition, "a condition", "size", "touching", "modulus", "residues", "exceptions"
    )
    name = SETS[integer(size, "a condition's size", 1, len(SETS)) - 1]
    indices(residues, "the residues", integer(modulus, "the modulus", 2, MAX_VALUE))
    if integer(exceptions, "the number of exceptions", 0, MAX_EXCEPTIONS):
        name = f"but exactly {exceptions} {name}"
    if touching is not None:
        name += f" {'among' if size == 1 else 'that include one of'} {indices(touching, 'touching', count)}"
    return f"all {name} have {'weight' if size == 1 else 'overlap'} in {residues} mod {modulus}"


def exceptions_to(condition: Any, masks: list[int], entries: list[dict[int, int]] | None) -> RowSets:
    """Each set of rows that the condition covers whose overlap has another residue, with that overlap."""
    first = set(range(len(masks)) if condition["touching"] is None else condition["touching"])
    order, allowed = sorted(range(len(masks)), key=lambda i: i not in first), set(condition["residues"])
    sets = row_sets(masks, condition["size"], order, disjoint_too=0 not in allowed)
    for chosen, shared in takewhile(lambda found: found[0][0] in first, sets):
        overlap = shared.bit_count()
        if entries and shared:
            overlap = sum(prod(entries[i].get(place, 0) for i in chosen) for place in entries[chosen[0]])
        if overlap % condition["modulus"] not in allowed:
            yield chosen, overlap


def check(statement: Any, evidence: Any, context: Context) -> Finding:
    _, n, rows, values, conditions = fields(statement, "the statement", "kind", "n", "rows", "values", "conditions")
    fields(evidence, "the evidence")
    masks = read_masks(rows, "the matrix", integer(n, "n", 1, MAX_COLUMNS))
    entries = None if values is None else list(map(read_entries, rows, items(values, "'values'", len(rows), len(rows))))
    stated = [read_condition(c, len(rows)) for c in items(conditions, "'conditions'", MAX_CONDITIONS, least=1)]
    require(within_reach(rows, [c["size"] for c in conditions], values is None), "too many sets of rows overlap")
    matrix = f"{len(rows)} x {n} {'binary' if values is None else 'integer'} matrix"
    sentence = f"In this {matrix}, {'; '.join(stated)}."
    assumed = ["A row's weight is its sum, and distinct rows overlap in the sum of their product. Rows count from 0."]
    for number, condition in enumerate(conditions, 1):
        failing = list(islice(exceptions_to(condition, masks, entries), condition["exceptions"] + 1))
        if len(failing) < condition["exceptions"]:
            said = f"Condition {number} has only {len(failing)} exceptions."
            return Finding("false", sentence, [said], assumed, {"exceptions": len(failing)})
        if len(failing) > condition["exceptions"]:
            chosen, overlap = failing[-1]
            said = f"Rows {sorted(chosen)} have overlap {overlap}: exception {len(failing)} to condition {number}."
            return Finding("false", sentence, [said], assumed, {"rows": sorted(chosen), "overlap": overlap})
    return Finding("true", sentence, ["Each overlap was computed."], assumed)
