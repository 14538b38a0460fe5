"""Binary codes as data: each is verified to be a code, and becomes the problems that define its distances."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ..data import fields, indices, integer, items, require
from ..vectors import PrimeField
from .problem import Problem

MAX_SITES, MAX_ROWS = 30_000, 100_000
BINARY = PrimeField(2)


@dataclass(frozen=True)
class Code:
    description: str
    counts: dict[str, int]  # n and k
    sides: dict[str, Problem]
    distances: dict[str, tuple[str, ...]]  # each is the weight of the lightest logical on any of these sides
    convention: str
    sought: str = "logical"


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


def read_supports(rows: Any, what: str, n: int) -> list[int]:
    return [sum(1 << i for i in indices(row, f"a row of {what}", n)) for row in items(rows, what, MAX_ROWS)]


def classical(data: Any) -> Code:
    _, n, checks = fields(data, "a classical code", "type", "n", "checks")
    problem = Problem(BINARY, integer(n, "n", 1, MAX_SITES), 1, read_supports(checks, "the checks", n), [])
    description = f"the binary linear code with these {len(checks)} checks on {n} bits"
    convention = "d is the least weight of a non-zero codeword."
    return Code(description, {"n": n, "k": problem.dimension}, {"word": problem}, {"d": ("word",)}, convention)


def two_sided(description: str, n: int, hx: list[int], hz: list[int]) -> Code:
    sides = {"X": Problem(BINARY, n, 1, hz, hx), "Z": Problem(BINARY, n, 1, hx, hz)}
    convention = "dx is the least weight in ker H_Z outside the row space of H_X; dz likewise; d is the smaller."
    return stabilizer_group(description, n, 1, sides, convention)


def css(data: Any) -> Code:
    _, n, hx, hz = fields(data, "a CSS code", "type", "n", "hx", "hz")
    x, z = read_supports(hx, "H_X", integer(n, "n", 1, MAX_SITES)), read_supports(hz, "H_Z", n)
    return two_sided(f"the CSS code with these {len(x)} X and {len(z)} Z checks on {n} qubits", n, x, z)


def stabilizer(data: Any) -> Code:
    _, n, generators = fields(data, "a stabilizer code", "type", "n", "generators")
    integer(n, "n", 1, MAX_SITES)
    paulis = [read_pauli(text, n) for text in items(generators, "the generators", MAX_ROWS)]
    basis: dict[int, tuple[int, int]] = {}
    for power, row in paulis:  # i^power X^x Z^z, with x in the even bits of the row and z in the odd bits
        while row.bit_length() in basis:
            other_power, other = basis[row.bit_length()]
            power += other_power + 2 * (row >> 1 & other & 4**n // 3).bit_count()
            row ^= other
        require(row or power % 4 == 0, "the generators do not commute, or their group holds -I")
        if row:
            basis[row.bit_length()] = power, row
    description = f"the stabilizer code with these {len(paulis)} generators on {n} qubits"
    rows, even = [row for _, row in paulis], 4**n // 3
    if all(not row & even or not row >> 1 & even for row in rows):  # each is all X or all Z
        hx, hz = ([int(f"{row >> z:0{2 * n}b}"[1::2], 2) for row in rows if row >> z & even] for z in (0, 1))
        return two_sided(description, n, hx, hz)
    problem = Problem(BINARY, n, 2, [(row & even) << 1 | row >> 1 & even for row in rows], rows)
    convention = "d is the fewest qubits in a Pauli that commutes with the group and is not in it, phases aside."
    return stabilizer_group(description, n, 1, {"Pauli": problem}, convention)


def read_pauli(text: Any, n: int) -> tuple[int, int]:
    well_formed = type(text) is str and len(text) == n + 1 and text[0] in "+-" and set(text[1:]) <= set("IXZY")
    require(well_formed, f"a generator must be a sign and {n} letters from IXYZ")
    return 2 * (text[0] == "-") + text.count("Y"), int(text[:0:-1].translate(str.maketrans("IXZY", "0123")), 4)


FAMILIES: dict[str, Callable[[Any], Code]] = {"classical": classical, "css": css, "stabilizer": stabilizer}
