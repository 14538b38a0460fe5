from collections.abc import Iterator
from fractions import Fraction

from qecproof.algebra.expressions import entropy
from qecproof.claims import NOT_CHECKABLE, Step, claim, holds
from qecproof.statements import Identity

from ._theorem import Constants, coordinate_example


@claim(
    place="Margin of the theorem, and Robustness",
    says=(
        "If ρ > h(δ), random local codes meet conditions 1 to 3 with positive probability, and they are robust with"
        " a probability that tends to 1 as Δ grows."
    ),
    expect=NOT_CHECKABLE,
    reason=(
        "It is a limit in Δ, and the notes name no distribution. The finite part is one pair of length 3 that meets"
        " the conditions with ρ = 1/3 and δ = 1/20; it says nothing about large Δ."
    ),
)
def random_local_codes() -> Iterator[Step]:
    code, constants = coordinate_example(), Constants(rho=Fraction(1, 3), delta=Fraction(1, 20))
    yield holds(Identity(entropy(constants.delta, q=2), "<", constants.rho), "h(δ) < ρ")
    for step in constants.conditions(code.code_a, code.code_b, "d"):
        yield holds(step.statement, step.label)
