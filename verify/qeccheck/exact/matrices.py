"""Sparse matrices of `Number`s. A scalar is a 1 x 1 matrix."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from fractions import Fraction
from itertools import product
from typing import NamedTuple

from ..data import require
from .numbers import MINUS_ONE, ONE, ZERO, Number, Ring, rational

MAX_SIDE = 1 << 20
Place = tuple[int, int]


class Matrix(NamedTuple):
    rows: int
    columns: int
    entries: dict[Place, Number]  # the non-zero ones

    def at(self, i: int, j: int) -> Number:
        """An entry; a single row or column is repeated as far as needed."""
        return self.entries.get((i % self.rows, j % self.columns), ZERO)

    def key(self) -> frozenset[tuple[Place, str]]:
        return frozenset((place, value.text()) for place, value in self.entries.items())


def scalar(value: Number) -> Matrix:
    return Matrix(1, 1, {(0, 0): value} if value.terms else {})


def common_shape(a: Matrix, b: Matrix) -> Place:
    rows, columns = max(a.rows, b.rows), max(a.columns, b.columns)
    require({a.rows, b.rows} <= {1, rows} and {a.columns, b.columns} <= {1, columns}, "the shapes do not match")
    return rows, columns


class Algebra(Ring):
    def matrix(self, rows: int, columns: int, entries: Iterable[tuple[Place, Number]]) -> Matrix:
        """Entries are paid for as they are stored, so that the work limit bounds memory too."""
        require(max(rows, columns) <= MAX_SIDE, f"a matrix has more than {MAX_SIDE} rows or columns")
        self.spend(10)
        kept = {}
        for place, value in entries:
            self.spend(2 + 3 * value.size)
            if value.terms:
                kept[place] = value
        return Matrix(rows, columns, kept)

    def identity(self, n: int) -> Matrix:
        return self.matrix(n, n, (((i, i), ONE) for i in range(n)))

    def side(self, a: Matrix) -> int:
        require(a.rows == a.columns, "a matrix is not square")
        return a.rows

    def entrywise(self, function: Callable[[Number, Number], Number], a: Matrix, b: Matrix, sparse: bool) -> Matrix:
        """`sparse` promises that the function maps two zeros to zero."""
        rows, columns = common_shape(a, b)
        if sparse and all(m[:2] == (rows, columns) or not m.entries for m in (a, b)):
            places: Iterable[Place] = a.entries.keys() | b.entries.keys()
        else:
            self.foresee(5 * rows * columns)
            places = product(range(rows), range(columns))
        return self.matrix(rows, columns, ((place, function(a.at(*place), b.at(*place))) for place in places))

    def add(self, a: Matrix, b: Matrix, sign: Number = ONE) -> Matrix:
        def plus(x: Number, y: Number) -> Number:
            if sign.integer == -1 and x == y:  # the usual case when two sides are compared
                self.spend(5 + x.size)
                return ZERO
            return self.dot([(x, ONE), (y, sign)])

        return self.entrywise(plus, a, b, sparse=True)

    def kron(self, a: Matrix, b: Matrix) -> Matrix:
        self.spend(len(a.entries) + len(b.entries))
        self.foresee(5 * len(a.entries) * len(b.entries))
        pairs = product(a.entries.items(), b.entries.items())
        entries = (((i * b.rows + k, j * b.columns + m), self.times(x, y)) for ((i, j), x), ((k, m), y) in pairs)
        return self.matrix(a.rows * b.rows, a.columns * b.columns, entries)

    def multiply(self, a: Matrix, b: Matrix) -> Matrix:
        for full, other in (a, b), (b, a):
            if full[:2] == common_shape(a, b):
                return self.matrix(*full[:2], ((at, self.times(x, other.at(*at))) for at, x in full.entries.items()))
        return self.entrywise(self.times, a, b, sparse=False)

    def compose(self, a: Matrix, b: Matrix) -> Matrix:
        require(a.columns == b.rows, "the shapes of a matrix product do not match")
        self.spend(len(a.entries) + len(b.entries))
        if all(x.integer and abs(x.integer) < 1 << 64 for m in (a, b) for x in m.entries.values()):
            return self.matrix(a.rows, b.columns, self.integer_product(a, b))
        by_row, pairs = defaultdict(list), defaultdict(list)
        for (k, j), y in b.entries.items():
            by_row[k].append((j, y))
        self.spend(2 * sum(len(by_row[k]) for _, k in a.entries))
        for (i, k), x in a.entries.items():
            for j, y in by_row[k]:
                pairs[i, j].append((x, y))
        sums = ((place, self.dot(terms) if terms[1:] else self.times(*terms[0])) for place, terms in pairs.items())
        return self.matrix(a.rows, b.columns, sums)

    def integer_product(self, a: Matrix, b: Matrix) -> Iterable[tuple[Place, Number]]:
        left: dict[int, list[tuple[int, int]]] = defaultdict(list)
        right: dict[int, list[tuple[int, int]]] = defaultdict(list)
        for rows, m in (left, a), (right, b):
            for (i, j), x in m.entries.items():
                rows[i].append((j, x.whole()))
        self.spend(sum(len(right[k]) for _, k in a.entries) // 8)
        for i, row in left.items():
            total: dict[int, int] = defaultdict(int)
            for k, first in row:
                for j, second in right[k]:
                    total[j] += first * second
            yield from (((i, j), rational(value)) for j, value in total.items())

    def power(self, a: Matrix, exponent: int) -> Matrix:
        require(0 <= exponent <= MAX_SIDE, f"an exponent is out of range; the limit is {MAX_SIDE}")
        result = self.identity(self.side(a))
        for bit in f"{exponent:b}":
            result = self.compose(result, result)
            result = self.compose(result, a) if bit == "1" else result
        return result

    def move(self, a: Matrix, rows: int, columns: int, to: Callable[[int, int], Place]) -> Matrix:
        return self.matrix(rows, columns, ((to(*place), x) for place, x in a.entries.items()))

    def trace(self, a: Matrix) -> Number:
        return self.dot([(a.at(i, i), ONE) for i in range(self.side(a))])

    def determinant(self, a: Matrix) -> Number:
        """By Faddeev and LeVerrier, whose coefficients of det(t - a) need no division by an entry."""
        identity = step = self.identity(self.side(a))
        for k in range(1, a.rows + 1):
            step = self.compose(a, step)
            coefficient = self.times(self.trace(step), rational(Fraction(-1, k)))
            step = self.add(step, self.kron(scalar(coefficient), identity))
        return self.times(coefficient, rational((-1) ** a.rows))

    def require_constant(self, a: Matrix) -> None:
        """A count must tell entries from zero, which fails for a variable and for a symbol such as exp(0) - 1."""
        self.spend(sum(x.size for x in a.entries.values()))
        require(not any(x.symbols for x in a.entries.values()), "a matrix holds a symbol, in a rank or in products")

    def rank(self, a: Matrix) -> int:
        self.require_constant(a)
        rank = 0
        while a.entries:
            i, j = min(a.entries)
            row = {(0, m): x for (k, m), x in a.entries.items() if k == i}
            column = {(k, 0): x for (k, m), x in a.entries.items() if m == j}
            scaled = self.kron(scalar(self.inverse(a.entries[i, j])), Matrix(1, a.columns, row))
            a, rank = self.add(a, self.kron(Matrix(a.rows, 1, column), scaled), MINUS_ONE), rank + 1
        return rank

    def products(self, generators: list[Matrix]) -> int:
        """How many matrices are products of these, the empty product included."""
        found = [self.identity(self.side(generators[0]))]
        for generator in generators:
            require(generator[:2] == found[0][:2], "the generators differ in shape")
            self.require_constant(generator)
        seen = {found[0].key()}
        for element in found:
            for new in (self.compose(element, g) for g in generators):
                self.spend(40 + 8 * sum(x.size for x in new.entries.values()))
                if (key := new.key()) not in seen:
                    seen.add(key)
                    found.append(new)
        return len(found)
