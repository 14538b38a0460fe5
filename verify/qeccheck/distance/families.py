"""Linear, stabilizer and subsystem codes over any finite field, each as problems over the prime field."""

from typing import Any

from ..data import fields, indices, integer, items, require
from ..vectors import PrimeField, Span
from .codes import MAX_SITES, Code, most_rows, quantum, stabilizer_group
from .problem import Problem

MAX_ORDER, MAX_SITE_VALUES, MAX_ATOMS = 256, 4096, 100_000
PURE = " dx and dz count just the Paulis that are all X, or all Z."
Row = dict[int, int]  # the non-zero field elements, by position


class Field:
    """F_p[a] modulo a polynomial, verified to be a field. The base-p digits of an element are its coefficients."""

    def __init__(self, data: Any) -> None:
        p, polynomial = fields(data, "a field", "p", "polynomial")
        require(all(p % factor for factor in range(2, integer(p, "p", 2, MAX_ORDER))), f"{p} is not prime")
        *lower, leading = (integer(c, "a coefficient", 0, p - 1) for c in items(polynomial, "the polynomial", 9, 2))
        self.base, self.degree, self.order = base, m, order = PrimeField(p), len(lower), p ** len(lower)
        require(leading == 1 and order <= MAX_ORDER, f"the polynomial must be monic, for an order up to {MAX_ORDER}")
        self.name = f"GF({order})" + f" (polynomial {polynomial}, from the constant up)" * (m > 1)
        self.digits = [base.pack((j, element // p**j) for j in range(m)) for element in range(order)]
        times_a = [1 << j * base.lane for j in range(1, m)] + [base.pack(enumerate(-c for c in lower))]
        self.multiples = [[digits] for digits in self.digits]  # each element times 1, a, ..., a^(m-1)
        for _ in range(1, m):
            self.multiples = [[*row, base.combine(times_a, row[-1])] for row in self.multiples]
        require(all(len(Span(base, row)) == m for row in self.multiples[1:]), "the polynomial is not irreducible")
        diagonals = ([dict(base.entries(v)).get(j, 0) for j, v in enumerate(row)] for row in self.multiples)
        trace = dict(zip(self.digits, map(sum, diagonals), strict=True))
        # The inner product of duals[u] with digits[v] is the trace of uv.
        self.duals = [base.pack(enumerate(trace[v] for v in row)) for row in self.multiples]

    def check_size(self, n: Any, elements_a_site: int) -> None:
        values = self.order**elements_a_site
        require(values <= MAX_SITE_VALUES, f"a position may have at most {MAX_SITE_VALUES} values")
        integer(n, "n", 1, min(MAX_SITES, MAX_ATOMS // (values - 1)))

    def read_rows(self, rows: Any, what: str, length: int) -> list[Row]:
        read = []
        for row in items(rows, what, most_rows(length * self.degree * self.base.lane)):
            positions, entries = items(row, f"a row of {what}", 2, least=2)
            count = len(indices(positions, f"the positions in {what}", length))
            entries = (integer(e, "an entry", 1, self.order - 1) for e in items(entries, "the entries", count, count))
            read.append(dict(zip(positions, entries, strict=True)))
        return read

    def spread(self, rows: list[Row], table: list[int]) -> list[int]:
        """Each row over F_p, with its elements replaced from the table."""
        return [sum(table[e] << i * self.degree * self.base.lane for i, e in row.items()) for row in rows]

    def commutation_checks(self, paulis: list[Row]) -> list[int]:
        """For each x0 z0 x1 z1 ..., the check that takes another Pauli to the trace of x·z' - z·x'."""
        x, z = (self.spread([{i ^ 1: r[i] for i in r if i % 2 == part} for r in paulis], self.duals) for part in (0, 1))
        return [a | self.base.scale(b, self.base.p - 1) for a, b in zip(x, z, strict=True)]


def linear(data: Any) -> Code:
    _, field, n, checks = fields(data, "a linear code", "type", "field", "n", "checks")
    (field := Field(field)).check_size(n, 1)
    duals = dict(zip(field.digits, field.duals, strict=True))
    tables = [[duals[row[j]] for row in field.multiples] for j in range(field.degree)]
    rows = [field.spread([row], table)[0] for row in field.read_rows(checks, "the checks", n) for table in tables]
    problem = Problem(field.base, n, field.degree, rows, [])
    description = f"the linear code of length {n} over {field.name} with these {len(checks)} checks"
    counts = {"n": n, "k": problem.dimension // field.degree}
    convention = "d is the least weight of a non-zero codeword."
    return Code(description, counts, {"word": problem}, {"d": ("word",)}, convention, "non-zero codeword")


def pauli_sides(field: Field, n: Any, stabilizers: Any, gauge: Any) -> dict[str, Problem]:
    """The Paulis that commute with the stabilizers, modulo the gauge group, whose centre they must generate."""
    field.check_size(n, 2)
    stabilizers, gauge = (field.read_rows(rows, "the generators", 2 * n) for rows in (stabilizers, gauge))
    base, m, vectors = field.base, field.degree, field.spread(gauge, field.digits)
    whole = Problem(base, n, 2 * m, field.commutation_checks(stabilizers), vectors)
    columns, centre = base.transpose(field.commutation_checks(gauge), whole.length), whole.check_span
    commutators = Span(base, (base.combine(columns, vector) for vector in vectors))
    require(all(v in whole.trivial_span for v in field.spread(stabilizers, field.digits)), "a stabilizer is not gauge")
    require(len(centre) == len(whole.trivial_span) - len(commutators), "the stabilizers miss part of the centre")
    require(whole.dimension % (2 * m) == 0, "the code holds no whole number of qudits")
    if any(len({i % 2 for i in row}) == 2 for row in stabilizers + gauge):
        return {"Pauli": whole}

    def only(rows: list[Row], part: int, table: list[int]) -> list[int]:
        return field.spread([{i // 2: r[i] for i in r} for r in rows if {i % 2 for i in r} == {part}], table)

    sides = (Problem(base, n, m, only(stabilizers, 1 - i, field.duals), only(gauge, i, field.digits)) for i in (0, 1))
    return dict(zip("XZ", sides, strict=True))


def qudit(data: Any) -> Code:
    _, field, n, rows = fields(data, "a qudit code", "type", "field", "n", "stabilizers")
    sides = pauli_sides(field := Field(field), n, rows, rows)
    description = f"the stabilizer code with these {len(rows)} additive generators on {n} qudits over {field.name}"
    convention = "d is the fewest qudits in a Pauli that commutes with the group and is not in it, phases aside."
    return stabilizer_group(description, n, field.degree, sides, convention + PURE * ("X" in sides))


def subsystem(data: Any) -> Code:
    _, field, n, stabilizers, gauge = fields(data, "a subsystem code", "type", "field", "n", "stabilizers", "gauge")
    sides = pauli_sides(field := Field(field), n, stabilizers, gauge)
    description = f"the subsystem code with these {len(gauge)} gauge generators on {n} qudits over {field.name}"
    convention = "d is dressed: the fewest qudits in a Pauli outside the gauge group that commutes with its centre."
    return quantum(description, n, field.degree, sides, convention + PURE * ("X" in sides))
