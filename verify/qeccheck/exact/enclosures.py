"""Rational enclosures. A logarithm, an exponential or the inverse of such a number is a new symbol with known ends."""

from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from fractions import Fraction
from functools import lru_cache

from ..data import require
from .numbers import Number, Ring
from .work import words

Interval = tuple[Fraction, Fraction]


@lru_cache(1024)
def cosine(turn: Fraction, digits: int) -> Interval:
    """Around cos(2 pi turn), 0 <= turn < 1: pi by the Bailey-Borwein-Plouffe series, then Taylor's, in fixed point."""
    unit = 10 ** (digits + 10)  # the rounding and the two tails together stay below 10^8 units
    parts = (4, 1), (-2, 4), (-1, 5), (-1, 6)
    pi = sum(top * unit // (16**k * (8 * k + j)) for k in range(digits + 10) for top, j in parts)
    angle, term, total = int(2 * pi * turn), unit, 0
    for k in range(1, 2 * digits + 60, 2):
        total, term = total + term, -term * angle**2 // (unit**2 * k * (k + 1))
    return Fraction(total - 10**8, unit), Fraction(total + 10**8, unit)


class Reals:
    def __init__(self, ring: Ring, digits: int) -> None:
        self.ring, self.digits = ring, digits
        self.known: dict[str, Interval] = {}
        self.names: dict[str, str] = {}

    def enclose(self, number: Number) -> Interval:
        require(number.symbols <= set(self.known), "an inequality, logarithm or exponential holds a free symbol")
        require(self.ring.conjugate(number) == number, "an inequality, logarithm or exponential is not real")
        low = high = Fraction(0)
        for (k, names), value in number.terms:
            factors = [self.known[name] for name in names]
            size = sum(words(end.numerator) + words(end.denominator) for f in [*factors, (low, high)] for end in f)
            self.ring.spend(4 * (size + words(value) + words(number.denominator)) ** 2 + (20 * self.digits if k else 0))
            ends = [Fraction(value, number.denominator)]
            for factor in factors + ([cosine(Fraction(k, self.ring.order), self.digits)] if k else []):
                ends = [x * y for x in (min(ends), max(ends)) for y in factor]
            low, high = low + min(ends), high + max(ends)
        return low, high

    def apply(self, function: str, number: Number) -> Number:
        """The symbol for "ln", "exp" or "inverse" of a real number."""
        low, high = self.enclose(number)
        self.ring.spend(10 * self.digits + 40 * sum(words(n) for x in (low, high) for n in x.as_integer_ratio()) ** 2)
        down, up = (Context(self.digits, way, -999999, 999999, traps=[]) for way in (ROUND_FLOOR, ROUND_CEILING))
        if function == "inverse":
            require(low * high > 0, "a divisor is not shown to differ from zero")
            ends = 1 / high, 1 / low
        else:
            require(low > 0 if function == "ln" else max(-low, high) <= 10**4, f"{function} is out of its range")
            # `decimal` rounds ln and exp correctly, so the next number outwards is a bound. An exact 0 is one itself.
            least = getattr(down, function)(down.divide(*low.as_integer_ratio()))
            most = getattr(up, function)(up.divide(*high.as_integer_ratio()))
            ends = Fraction(least and down.next_minus(least)), Fraction(most and up.next_plus(most))
        name = self.names.setdefault(function + number.text(), f"#{len(self.names)}")
        self.known[name] = ends
        return self.ring.normal([((0, (name,)), 1)])
