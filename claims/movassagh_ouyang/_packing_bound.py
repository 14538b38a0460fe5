"""The right side of Eq. 25."""

from qecproof.algebra.expressions import Expression, exact, floor

from ._word_codes import ball


def promised_states(words: Expression, q: int, n: int, dz: int, delta: Expression | int) -> Expression:
    volume = ball(q, n, dz - 1)
    return 2 * floor(words / (2 * volume)) * (exact(delta) / 2) ** volume
