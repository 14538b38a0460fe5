"""Polynomials in real symbols over the cyclotomic field Q(z), z = exp(2 pi i / order), in a unique normal form."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cache, lru_cache
from math import gcd, lcm
from typing import NamedTuple

from ..data import require
from .work import Work, words

Monomial = tuple[int, tuple[str, ...]]  # a power of z, and the sorted symbols, each as often as its exponent


class Number(NamedTuple):
    terms: tuple[tuple[Monomial, int], ...]  # sorted, non-zero, and with powers of z below the degree of the field
    denominator: int  # positive, and coprime to the coefficients together
    size: int  # what it costs as a factor
    integer: int | None  # the same number, if it is an integer

    @property
    def is_rational(self) -> bool:
        return all(monomial == (0, ()) for monomial, _ in self.terms)

    @property
    def symbols(self) -> set[str]:
        return {name for (_, names), _ in self.terms for name in names}

    def fraction(self) -> Fraction | int:
        if self.integer is not None:
            return self.integer
        require(self.is_rational, "an operation on rationals is given a value that is not rational")
        return Fraction(sum(value for _, value in self.terms), self.denominator)

    def text(self) -> str:
        """A key for sets. Integers would not do, since a file can choose many that have the same hash."""
        return f"{[(monomial, hex(value)) for monomial, value in self.terms]}/{self.denominator:x}"

    def whole(self) -> int:
        require(self.integer is not None, "an operation on integers is given another value")
        return self.integer or 0


@lru_cache(64)
def rational(value: Fraction | int) -> Number:
    top, bottom = value.as_integer_ratio()
    return Number(
        (((0, ()), top),) if top else (), bottom, words(top) + words(bottom) - 1, top if bottom == 1 else None
    )


ZERO, ONE, MINUS_ONE = rational(0), rational(1), rational(-1)


@cache
def cyclotomic(order: int) -> list[int]:
    """The minimal polynomial of z, highest coefficient first: x^order - 1 over those of the proper divisors."""
    result = [1] + [0] * (order - 1) + [-1]
    for divisor in (cyclotomic(d) for d in range(1, order) if order % d == 0):
        for top in range(length := len(result) - len(divisor) + 1):
            for offset in range(1, len(divisor)):
                result[top + offset] -= result[top] * divisor[offset]
        del result[length:]
    return result


@lru_cache(16)
def reduced_powers(order: int) -> list[list[tuple[int, int]]]:
    """Each power of z, as (exponent, coefficient) pairs with exponents below the degree of the field."""
    minimal, powers = cyclotomic(order)[:0:-1], []
    power = [1] + [0] * (len(minimal) - 1)
    for _ in range(order):
        powers.append([(k, value) for k, value in enumerate(power) if value])
        power = [lower - power[-1] * value for lower, value in zip([0, *power], minimal, strict=False)]
    return powers


class Ring(Work):
    def __init__(self, order: int, limit: int) -> None:
        super().__init__(limit)
        self.order, self.powers = order, reduced_powers(order)

    def normal(self, terms: Iterable[tuple[Monomial, int]], denominator: int = 1) -> Number:
        reduced: dict[Monomial, int] = defaultdict(int)
        for (exponent, names), value in terms:
            self.spend(len(power := self.powers[exponent % self.order]) * (words(value) + len(names)))
            for k, factor in power:
                reduced[k, names] += factor * value
        common = gcd(denominator, *reduced.values())
        kept = sorted((monomial, value // common) for monomial, value in reduced.items() if value)
        if all(monomial == (0, ()) for monomial, _ in kept):
            return rational(Fraction(reduced[0, ()], denominator))
        size = sum(words(value) + len(names) // 4 for (_, names), value in kept) + words(denominator // common)
        return Number(tuple(kept), denominator // common, size - 1, None)

    def dot(self, pairs: Sequence[tuple[Number, Number]]) -> Number:
        """The sum of the products."""
        self.spend(4 + (cost := sum(a.size * b.size for a, b in pairs)))
        if all(a.integer is not None and b.integer is not None for a, b in pairs):
            return rational(sum((a.integer or 0) * (b.integer or 0) for a, b in pairs))
        self.spend(8)
        denominator = 1
        for a, b in pairs:
            if (part := a.denominator * b.denominator) != denominator:
                self.spend(words(denominator) * words(part))
                denominator = lcm(denominator, part)
        self.spend((words(denominator) - 1) * cost)
        total: dict[Monomial, int] = defaultdict(int)
        for a, b in pairs:
            scale = denominator // (a.denominator * b.denominator)
            for (j, first), x in a.terms:
                for (k, second), y in b.terms:
                    total[j + k, tuple(sorted(first + second)) if first else second] += x * y * scale
        return self.normal(total.items(), denominator)

    def times(self, a: Number, b: Number) -> Number:
        if a.integer == 1 or b.integer == 1:
            self.spend(5 + a.size * b.size)
            return b if a.integer == 1 else a
        return self.dot([(a, b)])

    def conjugate(self, a: Number, by: int = -1) -> Number:
        """The image under z -> z^by."""
        self.spend(8 + a.size * words(a.denominator))
        return self.normal((((k * by, names), value) for (k, names), value in a.terms), a.denominator)

    def inverse(self, a: Number) -> Number:
        """For a number without symbols: the product of its other conjugates, over the norm."""
        require(a.terms, "a divisor is zero")
        others = ONE
        for by in range(2, 0 if a.is_rational else self.order):
            if gcd(by, self.order) == 1:
                others = self.times(others, self.conjugate(a, by))
        return self.times(others, rational(Fraction(1, self.times(a, others).fraction())))

    def root(self, order: int, exponents: Iterable[int]) -> Number:
        """The sum of these powers of exp(2 pi i / order)."""
        require(self.order % order == 0, f"the field has no root of unity of order {order} as a power of z")
        return self.normal(((k * self.order // order, ()), 1) for k in exponents)

    def square_root(self, n: int) -> Number:
        """By Gauss, the sum of exp(2 pi i k^2 / 4n) over k < 4n is 2 (1 + i) sqrt(n)."""
        gauss = self.root(4 * n, (k * k for k in range(4 * n)))
        return self.times(self.times(gauss, self.root(4, [0, 3])), rational(Fraction(1, 4)))
