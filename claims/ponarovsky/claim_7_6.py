from collections.abc import Iterator
from fractions import Fraction

from qecproof.algebra.expressions import (
    Expression,
    binomial,
    exact,
    identity,
    integers,
    less,
    matrix,
    ones,
    symbols,
    total,
)
from qecproof.claims import HOLDS_ON_INSTANCES, REFUTED, Step, claim, fails, given, holds
from qecproof.constructions import hamming
from qecproof.statements import Identity

from ._states import coefficients

_ALPHA = Fraction(1, 2)


def _bound(n: int, rate: Fraction, xi: int = 1) -> Expression:
    """The draft's bound, where `rate` is ζp."""
    return exact(xi) * n / (exact(_ALPHA) * rate * n) ** 2


def _tail(sizes: Expression, chances: Expression, threshold: Expression) -> Expression:
    return total(less(threshold, sizes) * chances)


@claim(
    place="Claim 7.6",
    says=(
        "If each of the n bits of e is 1 with probability below ζp and depends on at most ξ bits, then for 0 < α < 1,"
        " |e| exceeds 1 + α times its mean with probability below ξ/(α²ζ²p²n)."
    ),
    expect=REFUTED,
    note=(
        "The author already marks this section as incorrect. ζp only bounds each bit's probability, so the mean may"
        " be far below ζpn. Of 10,000 independent bits let one fail with probability 1/20 and the others never, with p"
        " = 1/10, ζ = ξ = 1 and α = 1/2. The sentence before the display has the threshold of the repair, but for a"
        " factor n."
    ),
)
def claim_7_6() -> Iterator[Step]:
    sizes, chances = integers(0, 1), matrix([19, 1]) / 20
    mean = total(sizes * chances)
    yield given(Identity(mean, "<", Fraction(1, 10)), "the one unreliable bit fails with probability below ζp")
    tail = _tail(sizes, chances, (1 + _ALPHA) * mean)
    yield holds(Identity(tail, "<", _bound(10**4, Fraction(1, 10))), "one unreliable bit")


@claim_7_6.reading(says="That bound is o(1/n).", expect=REFUTED)
def vanishes_faster() -> Iterator[Step]:
    (n,) = symbols("n")
    constant = Identity(n * n, "==", 400 * (exact(_ALPHA) * Fraction(1, 10) * n) ** 2)
    yield fails(constant, "with ξ = 1 and ζp = 1/10, the bound n/(αζpn)² is 400/n for every n")


@claim_7_6.repair(
    says="|e| exceeds (1 + α)ζpn with probability below that bound, which is O(1/n).",
    expect=HOLDS_ON_INSTANCES,
    instances=(
        "α = 1/2, with 200 bits in independent blocks of ξ = 1 or 2 equal bits; and the complement of a random word of"
        " the simplex code of length 15 or 31, whose bits are independent in pairs and whose tail is 1/(n + 1)"
    ),
)
def with_the_largest_mean() -> Iterator[Step]:
    for xi in (1, 2):
        blocks, rate, chance = integers(0, 200 // xi), Fraction(1, 4), exact(Fraction(6, 25))
        chances = binomial(200 // xi, blocks) * chance**blocks * (1 - chance) ** (200 // xi - blocks)
        tail = _tail(xi * blocks, chances, exact((1 + _ALPHA) * rate * 200))
        yield holds(Identity(tail, "<", _bound(200, rate, xi)), f"blocks of {xi}, each wrong with probability 6/25")
    for r in (4, 5):
        n, rate = 2**r - 1, Fraction(3, 5)
        errors = 1 - coefficients(r) @ matrix(hamming(r).checks) % 2
        both = Identity(errors.T @ errors / (n + 1), "==", (ones(n, n) + identity(n)) / 4)
        yield given(both, f"simplex, n = {n}: each bit has probability 1/2, below ζp = 3/5, and each pair 1/4")
        sizes = errors @ ones(n)
        tail = _tail(sizes, exact(Fraction(1, n + 1)), exact((1 + _ALPHA) * rate * n))
        yield holds(Identity(tail, "==", Fraction(1, n + 1)), f"simplex, n = {n}: the order 1/n is attained")
        yield holds(Identity(tail, "<", _bound(n, rate)), f"simplex, n = {n}")
