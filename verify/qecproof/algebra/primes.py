"""Small primes and their powers."""

from math import isqrt


def prime_power(q: int) -> tuple[int, int] | None:
    """(p, e) if q = p^e for a prime p and e >= 1."""
    p = next((factor for factor in range(2, isqrt(max(q, 0)) + 1) if q % factor == 0), q)
    return next(((p, e) for e in range(1, q.bit_length()) if p**e == q), None) if q > 1 else None


def is_prime(q: int) -> bool:
    return prime_power(q) == (q, 1)
