"""Statement: subspaces over F_p or Q, built from explicit rows, are equal, nested or orthogonal, or have dimensions."""

from collections.abc import Iterable
from itertools import combinations_with_replacement, product
from math import isqrt
from typing import Any, NamedTuple

from ..data import Context, Finding, choice, fields, indices, integer, items, require
from ..exact.nodes import MAX_NODES, in_words, read_node
from ..exact.rationals import RationalSpan, Vector
from ..exact.work import Work, words
from ..vectors import PrimeField, Span

MAX_LENGTH = 1 << 16
MAX_WORK = 10**8
FORMS = {  # operands, other arguments, and how it is written
    "span": (0, 2, "span({})"), "dual": (1, 0, "{}^⊥"), "sum": (-1, 0, " + "), "meet": (2, 0, " ∩ "),
    "schur": (2, 0, " * "), "tensor": (2, 0, " ⊗ "), "restrict": (1, 1, "restrict({}, {})"),
}  # fmt: skip
CONVENTION = "^⊥ is the dual for the standard dot product, and * spans the coordinatewise products of two spaces."


class Space(NamedTuple):
    length: int
    basis: list[Vector]


class Spaces(Work):
    """The operations on subspaces over F_p, or over Q for p = 0."""

    def __init__(self, p: int) -> None:
        super().__init__(MAX_WORK)
        self.p, self.field = p, PrimeField(p or 2)

    def span(self, length: int, vectors: Iterable[Vector]) -> Space:
        require(length <= MAX_LENGTH, f"a space has more than {MAX_LENGTH} coordinates")
        rational, modular, basis = RationalSpan(self), Span(self.field), []
        for vector in vectors:
            self.spend(10 + len(vector) * (1 + length * self.field.lane // 4096))
            vector = {i: x for i, value in vector.items() if (x := value % self.p if self.p else value)}
            self.spend(self.step(length, len(basis)) if vector else 0)
            if modular.insert(self.field.pack(vector.items())) if self.p else rational.insert(vector):
                basis.append(vector)
            if len(basis) == length:
                break
        return Space(length, basis)

    def step(self, length: int, rank: int) -> int:
        """The most that reducing one vector over F_p can cost."""
        additions = 1 if self.p == 2 else 20 * self.field.lane
        return (rank + 1) * additions * (1 + length * self.field.lane // 4096) if self.p else 0

    def dual(self, a: Space) -> Space:
        """Row i of [identity | transpose] is reduced; the rows that lose their second part are the kernel."""
        n, tagged = a.length, [{i: 1} for i in range(a.length)]
        self.spend(n + sum(map(len, a.basis)))
        for number, row in enumerate(a.basis):
            for i, value in row.items():
                tagged[i][n + number] = value
        rational, modular = RationalSpan(self), Span(self.field)
        self.spend(n * self.step(2 * n, len(a.basis) + 1))
        for vector in tagged:
            modular.insert(self.field.pack(vector.items())) if self.p else rational.insert(vector)
        kernel = [dict(self.field.entries(v)) for last, v in modular.basis.items() if last < n]
        return Space(n, kernel + [v for last, v in rational.basis.items() if last < n])

    def sum(self, *spaces: Space) -> Space:
        return self.span(common_length(*spaces), (row for space in spaces for row in space.basis))

    def meet(self, a: Space, b: Space) -> Space:
        return self.dual(self.sum(self.dual(a), self.dual(b)))

    def times(self, u: Vector, v: Vector) -> Vector:
        self.spend(1 + min(len(u), len(v)))
        return {i: self.product(u[i], v[i]) for i in u.keys() & v.keys()}

    def product(self, x: int, y: int) -> int:
        self.spend(4 * words(x) * words(y))
        return x * y

    def schur(self, a: Space, b: Space) -> Space:
        pairs = combinations_with_replacement(a.basis, 2) if a is b else product(a.basis, b.basis)
        return self.span(common_length(a, b), filter(None, (self.times(u, v) for u, v in pairs)))

    def tensor(self, a: Space, b: Space) -> Space:
        pairs = product(a.basis, b.basis)
        rows = ({i * b.length + j: self.product(x, y) for i, x in u.items() for j, y in v.items()} for u, v in pairs)
        return self.span(a.length * b.length, rows)

    def restrict(self, a: Space, kept: Any) -> Space:
        kept = [integer(i, "a kept position", 0, a.length - 1) for i in items(kept, "the positions", MAX_LENGTH)]
        self.spend(len(kept) * len(a.basis))
        return self.span(len(kept), ({k: row[i] for k, i in enumerate(kept) if i in row} for row in a.basis))

    def read(self, length: Any, rows: Any) -> Space:
        integer(length, "a span's length", 0, MAX_LENGTH)
        vectors = []
        for row in items(rows, "a span's rows", 1 << 20):
            at, values = items(row, "a row", 2, least=2)
            at = indices(at, "a row's positions", length)
            values = [1] * len(at) if values is None else items(values, "a row's values", len(at), least=len(at))
            require(all(type(x) is int for x in values), "a row's values must be integers")
            vectors.append(dict(zip(at, values, strict=True)))
        return self.span(length, vectors)


def common_length(*spaces: Space) -> int:
    require(len({space.length for space in spaces}) == 1, "the spaces differ in length")
    return spaces[0].length


def rows_in_words(length: int, rows: list[Any]) -> str:
    if length * max(len(rows), 1) > 128:
        return f"{len(rows)} rows of length {length}"
    vectors = (dict(zip(at, values or [1] * len(at), strict=True)) for at, values in rows)
    dense = [[str(vector.get(i, 0)) for i in range(length)] for vector in vectors] or [["0"] * length]
    return ", ".join(("" if all(len(x) == 1 for row in dense for x in row) else " ").join(row) for row in dense)


def check(statement: Any, evidence: Any, context: Context) -> Finding:
    _, p, nodes, *sides, relation = fields(
        statement, "the statement", "kind", "field", "nodes", "left", "right", "relation"
    )
    fields(evidence, "the evidence")
    integer(p, "'field'", 0, 1 << 16)
    require(p != 1 and all(p % d for d in range(2, isqrt(p) + 1)), "'field' must be a prime, or 0 for the rationals")
    algebra = Spaces(p)
    spaces: list[Space] = []
    texts: list[str] = []
    for number, node in enumerate(items(nodes, "'nodes'", MAX_NODES, least=1)):
        name, operands, others = read_node(node, number, FORMS)
        spaces.append(getattr(algebra, "read" if name == "span" else name)(*(spaces[i] for i in operands), *others))
        others = [rows_in_words(*others)] if name == "span" else others
        texts.append(in_words(FORMS[name][2], [texts[i] for i in operands], others, f"<node {number}: {name}>"))
    if choice(relation, "'relation'", ("equal", "within", "orthogonal", "=", "<=", ">=")) in ("=", "<=", ">="):
        terms = [items(term, "a term", 2, least=2) for term in items(sides[0], "the terms", 64, least=1)]
        terms = [[integer(c, "a factor", -(10**9), 10**9), integer(i, "a space", 0, len(spaces) - 1)] for c, i in terms]
        total, bound = (
            sum(c * len(spaces[i].basis) for c, i in terms),
            integer(sides[1], "the bound", -(10**18), 10**18),
        )
        holds = total == bound if relation == "=" else total <= bound if relation == "<=" else total >= bound
        said = " + ".join(f"{'' if c == 1 else f'{c} '}dim {texts[i]}" for c, i in terms) + f" {relation} {bound}"
        dimensions = [len(spaces[i].basis) for _, i in terms]
    else:
        a, b = (spaces[integer(side, "a side", 0, len(spaces) - 1)] for side in sides)
        outer = algebra.dual(b) if relation == "orthogonal" else b
        holds = len(algebra.sum(outer, a).basis) == len(outer.basis)
        holds = holds and (relation != "equal" or len(a.basis) == len(b.basis))
        verb = {"equal": "equals", "within": "lies in", "orthogonal": "is orthogonal to"}[relation]
        said, dimensions = f"{texts[sides[0]]} {verb} {texts[sides[1]]}", [len(a.basis), len(b.basis)]
    found = f"Exact elimination gives the spaces, of dimensions {dimensions}."
    sentence = f"Over {f'F_{p}' if p else 'Q'}: {said}."
    return Finding("true" if holds else "false", sentence, [found], [CONVENTION], {"dimensions": dimensions})
