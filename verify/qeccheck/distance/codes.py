"""A code as the problems that define its distances, and the CSS family. Each family verifies that it is a code."""

from dataclasses import dataclass
from typing import Any

from ..data import fields, indices, integer, items
from ..vectors import PrimeField
from .problem import Problem

MAX_SITES, MAX_ROWS, MAX_BITS = 30_000, 100_000, 500_000_000
BINARY = PrimeField(2)


@dataclass(frozen=True)
class Code:
    description: str
    counts: dict[str, int]  # n and k
    sides: dict[str, Problem]
    distances: dict[str, tuple[str, ...]]  # each is the weight of the lightest logical on any of these sides
    convention: str
    sought: str = "logical"  # what the sentences call a logical of these sides


def quantum(description: str, n: int, digits: int, sides: dict[str, Problem], convention: str) -> Code:
    """A code with an X and a Z side, or with one side of all Paulis, on qudits of this many F_p digits."""
    k = sum(side.dimension for side in sides.values()) // (2 * digits)
    distances = {"d": tuple(sides)} | {f"d{name.lower()}": (name,) for name in sides if name != "Pauli"}
    return Code(description, {"n": n, "k": k}, sides, distances, convention)


def stabilizer_group(description: str, n: int, digits: int, sides: dict[str, Problem], convention: str) -> Code:
    """With k = 0 the words are the stabilizers, and the sides speak of those instead of logicals."""
    code = quantum(description, n, digits, sides, convention)
    if code.counts["k"]:
        return code
    sides = {name: Problem(side.field, n, side.width, side.checks, []) for name, side in sides.items()}
    distances = dict.fromkeys(code.distances, ()) | {"lightest_stabilizer": tuple(sides)}
    convention = "With k = 0 there is no d; lightest_stabilizer is the least weight of a stabilizer other than I."
    return Code(description, code.counts, sides, distances, convention, "non-identity stabilizer")


def most_rows(bits: int) -> int:
    return min(MAX_ROWS, MAX_BITS // bits)


def read_supports(rows: Any, what: str, n: int) -> list[int]:
    return [sum(1 << i for i in indices(row, f"a row of {what}", n)) for row in items(rows, what, most_rows(n))]


def two_sided(description: str, n: int, hx: list[int], hz: list[int]) -> Code:
    sides = {"X": Problem(BINARY, n, 1, hz, hx), "Z": Problem(BINARY, n, 1, hx, hz)}
    convention = "dx is the least weight in ker H_Z outside the row space of H_X; dz likewise; d is the smaller."
    return stabilizer_group(description, n, 1, sides, convention)


def css(data: Any) -> Code:
    _, n, hx, hz = fields(data, "a CSS code", "type", "n", "hx", "hz")
    x, z = read_supports(hx, "H_X", integer(n, "n", 1, MAX_SITES)), read_supports(hz, "H_Z", n)
    return two_sided(f"the CSS code with these {len(x)} X and {len(z)} Z checks on {n} qubits", n, x, z)
