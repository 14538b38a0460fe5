from collections.abc import Iterator
from fractions import Fraction

from qecproof.algebra.expressions import (
    Expression,
    binomial,
    entropy,
    exact,
    integers,
    less,
)
from qecproof.claims import HOLDS_ON_INSTANCES, REFUTED, Fault, Step, claim, given, holds
from qecproof.constructions import hamming, reed_muller
from qecproof.statements import Parameters, at_least
from qecproof.statements.identity import Identity

from ._chain import (
    phase_cost,
)


def _ball(n: int | Expression, radius: int, q: int = 2) -> Expression:
    return sum((binomial(n, w) * (q - 1) ** w for w in range(radius + 1)), exact(0))


@claim(
    place="Proof of Theorem 2, Eqs. 53-54",
    says="Some binary code of length n corrects 2t + 1 errors and has at least 2^n / V_2(2t) words.",
    expect=REFUTED,
    fault=Fault.NOTATION,
    note="The balls of radius 2t + 1 about its words would be disjoint, and they do not fit. Distance 2t + 1 is meant.",
)
def eq_53_54() -> Iterator[Step]:
    space = exact(2) ** 7
    yield holds(Identity(space / _ball(7, 2) * _ball(7, 3), "<=", space), "the balls fit, for n = 7 and t = 1")


@eq_53_54.repair(
    says="Some binary code of distance 2t + 1 has that many words. For s = 2 and t = 1, Eq. 54 holds from n = 21 on.",
    expect=HOLDS_ON_INSTANCES,
    instances="t = 1 with n = 7, 15 and 31, and t = 3 with n = 16 and 32; Eq. 54 for n up to 60",
)
def by_distance() -> Iterator[Step]:
    for code, t in [(hamming(r), 1) for r in (3, 4, 5)] + [(reed_muller(1, 4), 3), (reed_muller(2, 5), 3)]:
        yield holds(Parameters(code, k=code.k, d=at_least(2 * t + 1)), f"a [{code.n},{code.k}] code")
        yield holds(Identity(exact(2) ** code.k, ">=", exact(2) ** code.n / _ball(code.n, 2 * t)), "its size")
    n = integers(1, 60)
    missed = less(exact(2) ** n / _ball(n, 2), 2 * _ball(n, 2, 5))
    yield holds(Identity(missed, "==", less(n, 21)), "Eq. 54 fails just below n = 21")


@eq_53_54.reading(says="Eq. 54 is equivalent to Eq. 51 at each length, and not just in the exponent.", expect=REFUTED)
def at_each_length() -> Iterator[Step]:
    yield given(Identity(exact(2) ** 21 / _ball(21, 2), ">=", 2 * _ball(21, 2, 5)), "Eq. 54 for n = 21, t = 1, s = 2")
    tau = Fraction(1, 21)
    yield holds(Identity(entropy(2 * tau) + phase_cost(tau, 5), "<=", 1), "Eq. 51 without its o(1)")
