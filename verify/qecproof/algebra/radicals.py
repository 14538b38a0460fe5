"""Exact sums of terms sqrt(square) * exp(2 pi i turn), as polynomials in a root of unity, one for each radical."""

from collections import Counter
from collections.abc import Iterable
from fractions import Fraction
from functools import cache
from math import isqrt, lcm
from typing import Any

from flint import fmpq, fmpq_poly, fmpz, fmpz_poly

Term = tuple[Fraction, Fraction]  # (square, turn)


@cache
def _modulus(order: int) -> Any:
    return fmpq_poly(fmpz_poly.cyclotomic(order))


@cache
def _power(order: int, exponent: int) -> Any:
    return fmpq_poly([0] * (exponent % order) + [1]) % _modulus(order)


@cache
def _prime_roots(order: int) -> dict[int, Any]:
    """The square roots that the cyclotomic field holds already: those of the primes that divide its order."""
    roots = {2: _power(order, order // 8) + _power(order, -order // 8)}
    for p in (int(prime) for prime, _ in fmpz(order).factor() if prime > 2):
        gauss = sum((1 if pow(k, p // 2, p) == 1 else -1) * _power(order, k * order // p) for k in range(1, p))
        roots[p] = gauss if p % 4 == 1 else -gauss * _power(order, order // 4) % _modulus(order)
    return roots


class RadicalField:
    """Writes terms whose turns are multiples of 1/order in one basis over Q."""

    def __init__(self, order: int) -> None:
        self.order = lcm(8, order)
        self._radicals = [1]

    def expand(self, square: Fraction, turn: Fraction) -> tuple[int, Any]:
        """(r, f) such that the term is sqrt(r) * f(z). Different r are independent over the cyclotomic field."""
        if not square:
            return 1, fmpq_poly()
        value = _power(self.order, int(turn * self.order)) / square.denominator
        rest = square.numerator * square.denominator
        for p, root in _prime_roots(self.order).items():
            count = 0
            while rest % p == 0:
                rest, count = rest // p, count + 1
            value = value * p ** (count // 2) * root ** (count % 2) % _modulus(self.order)
        for radical in self._radicals:
            if (whole := isqrt(radical * rest)) ** 2 == radical * rest:
                return radical, value * fmpq(whole, radical)
        self._radicals.append(rest)
        return rest, value


def rational_value(terms: Iterable[Term]) -> Fraction | None:
    """The sum of the terms if it is rational, and otherwise None."""
    counts = Counter(terms)
    field = RadicalField(lcm(*(turn.denominator for _, turn in counts)))
    totals = {1: fmpq_poly()}
    for term, count in counts.items():
        radical, value = field.expand(*term)
        totals[radical] = totals.get(radical, 0) + count * value
    cyclotomic = totals.pop(1)
    if cyclotomic.degree() > 0 or any(total != 0 for total in totals.values()):
        return None
    return Fraction(int(cyclotomic[0].p), int(cyclotomic[0].q))


def is_zero(terms: Iterable[Term]) -> bool:
    return rational_value(terms) == 0
