"""Exact sums of square roots of rationals times roots of unity, as coordinates in a basis over Q.

Roots of unity and square roots are not independent: sqrt(2) = z + 1/z for z = exp(2 pi i/8). So the root of each prime
that divides the order is written as a Gauss sum. What remains under a root is coprime to the order, and such roots
are independent over the cyclotomic field unless their product is rational. Nothing large is ever factored.
"""

from collections import Counter
from fractions import Fraction
from math import gcd, isqrt

from .exact.work import Work, words

Coordinates = dict[tuple[int, int], Fraction]  # (r, e) stands for sqrt(r) * z^e


class Surds:
    """The numbers sqrt(square) * z^exponent, for z = exp(2 pi i/order). The order is a multiple of 8."""

    def __init__(self, order: int, work: Work) -> None:
        self.order, self.work, self.radicands = order, work, [1]
        self.primes = [p for p in range(2, order + 1) if order % p == 0 and all(p % f for f in range(2, p))]
        self.known: dict[tuple[Fraction, int], Coordinates] = {}

    def gauss_sum(self, p: int) -> list[int]:
        """The exponents of powers of z whose sum is sqrt(p)."""
        if p == 2:
            return [self.order // 8, -self.order // 8]
        return [k * k * self.order // p - (p % 4 == 3) * self.order // 4 for k in range(p)]

    def coordinates(self, square: Fraction, exponent: int) -> Coordinates:
        if (key := (square, exponent % self.order)) not in self.known:
            self.known[key] = self.expand(*key)
        self.work.spend(4 * (1 + len(self.known[key])) * words(square.denominator))
        return self.known[key]

    def expand(self, square: Fraction, exponent: int) -> Coordinates:
        radicand, factor = square.numerator * square.denominator, Fraction(1, square.denominator)
        powers = Counter({exponent: 1})
        self.work.spend(radicand.bit_length() + len(self.radicands) * words(radicand * max(self.radicands)) ** 2)
        for p in self.primes:
            while radicand % (p * p) == 0:
                radicand, factor = radicand // (p * p), factor * p
            if radicand % p == 0:
                radicand //= p
                powers = Counter((e + g) % self.order for e in powers.elements() for g in self.gauss_sum(p))
        for p in self.primes:  # The p-th roots of unity add up to 0, which removes the last of each p powers.
            part = gcd(self.order, p ** self.order.bit_length())
            for e in [e for e in powers if e % part * p // part == p - 1]:
                powers.subtract({(e + k * self.order // p) % self.order: powers[e] for k in range(p)})
        base = next((r for r in self.radicands if isqrt(r * radicand) ** 2 == r * radicand), None)
        if base is None:
            self.radicands.append(base := radicand)
        self.work.spend((100 + 1000 * (len(powers) - 1)) * words(radicand))  # for the memory that the result keeps
        factor *= Fraction(isqrt(base * radicand), base)
        return {(base, e): factor * count for e, count in powers.items() if count}
