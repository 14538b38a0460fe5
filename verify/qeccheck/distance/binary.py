"""The other binary families: classical codes, signed stabilizer groups and fault models."""

from typing import Any

from ..data import fields, integer, items, require
from .codes import BINARY, MAX_ROWS, MAX_SITES, Code, read_supports, stabilizer_group, two_sided
from .problem import Problem


def classical(data: Any) -> Code:
    _, n, checks = fields(data, "a classical code", "type", "n", "checks")
    problem = Problem(BINARY, integer(n, "n", 1, MAX_SITES), 1, read_supports(checks, "the checks", n), [])
    description = f"the binary linear code with these {len(checks)} checks on {n} bits"
    convention = "d is the least weight of a non-zero codeword."
    counts = {"n": n, "k": problem.dimension}
    return Code(description, counts, {"word": problem}, {"d": ("word",)}, convention, "non-zero codeword")


def read_pauli(text: Any, n: int) -> tuple[int, int]:
    """The power and row of i^power X^x Z^z, with x in the even bits of the row and z in the odd bits."""
    well_formed = type(text) is str and len(text) == n + 1 and text[0] in "+-" and set(text[1:]) <= set("IXZY")
    require(well_formed, f"a generator must be a sign and {n} letters from IXYZ")
    return 2 * (text[0] == "-") + text.count("Y"), int(text[:0:-1].translate(str.maketrans("IXZY", "0123")), 4)


def stabilizer(data: Any) -> Code:
    _, n, generators = fields(data, "a stabilizer code", "type", "n", "generators")
    even = 4 ** integer(n, "n", 1, MAX_SITES) // 3
    paulis = [read_pauli(text, n) for text in items(generators, "the generators", MAX_ROWS)]
    basis: dict[int, tuple[int, int]] = {}
    for power, row in paulis:
        while row.bit_length() in basis:
            other_power, other = basis[row.bit_length()]
            power += other_power + 2 * (row >> 1 & other & even).bit_count()  # from moving each Z past an X
            row ^= other
        require(row or power % 4 == 0, "the generators do not commute, or their group holds -I")
        if row:
            basis[row.bit_length()] = power, row
    description = f"the stabilizer code with these {len(paulis)} generators on {n} qubits"
    rows = [row for _, row in paulis]
    if all(not row & even or not row >> 1 & even for row in rows):  # each is all X or all Z
        hx, hz = ([int(f"{row >> z:0{2 * n}b}"[1::2], 2) for row in rows if row >> z & even] for z in (0, 1))
        return two_sided(description, n, hx, hz)
    problem = Problem(BINARY, n, 2, [(row & even) << 1 | row >> 1 & even for row in rows], rows)
    convention = "d is the fewest qubits in a Pauli that commutes with the group and is not in it, phases aside."
    return stabilizer_group(description, n, 1, {"Pauli": problem}, convention)


def faults(data: Any) -> Code:
    _, n, detectors, observables = fields(data, "a fault model", "type", "n", "detectors", "observables")
    checks = read_supports(detectors, "the detectors", integer(n, "n", 1, MAX_SITES))
    problem = Problem(BINARY, n, 1, checks, BINARY.kernel(checks + read_supports(observables, "the observables", n), n))
    description = f"the model with these {len(checks)} detectors and {len(observables)} observables on {n} faults"
    convention = "A logical error is a set of faults that flips an observable and no detector; d is its least size."
    convention += " k is the rank of the observables on such sets."
    counts = {"n": n, "k": problem.dimension}
    return Code(description, counts, {"fault": problem}, {"d": ("fault",)}, convention, "logical error")
