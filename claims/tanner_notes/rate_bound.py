from collections.abc import Iterator
from fractions import Fraction
from math import ceil

from qecproof.claims import HOLDS_ON_INSTANCES, Step, claim, given, holds
from qecproof.statements import Linear, Parameters, at_least

from ._instances import examples
from ._local import space
from ._theorem import condition_one, coordinate_example


@claim(
    place="Theorem",
    says="If dim C_A ≤ ρΔ with ρ < 1/2, and dim C_B = Δ − dim C_A, then k ≥ (1 − 2ρ)²n.",
    expect=HOLDS_ON_INSTANCES,
    instances="T2, T3, T4, T6 and a [[72,16,1]] code, each with the least possible ρ",
)
def rate_bound() -> Iterator[Step]:
    codes = {name: examples()[name] for name in ("T2", "T3", "T4", "T6")} | {"[[72,16,1]]": coordinate_example()}
    for name, code in codes.items():
        rho = Fraction(code.code_a.k, code.code_a.n)
        yield given(Linear(2 * space(code.code_a).dim, "<", code.code_a.n), f"{name}: ρ = dim C_A/Δ is below 1/2")
        yield from condition_one(code.code_a, code.code_b, rho)
        yield holds(Parameters(code, n=code.n, k=at_least(ceil((1 - 2 * rho) ** 2 * code.n))), f"{name}, ρ = {rho}")
