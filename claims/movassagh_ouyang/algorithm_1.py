from collections.abc import Iterator

from qecproof.algebra.expressions import (
    Expression,
    exact,
    sqrt,
    stack,
)
from qecproof.claims import HOLDS_ON_INSTANCES, REFUTED, Fault, Step, claim, given, holds
from qecproof.statements import Identity

from ._word_codes import (
    steane_qubit,
)


def _amplitudes(x: list[int], sign: int) -> Expression:
    return stack(*(sqrt(sign * value) if sign * value > 0 else exact(0) for value in x))


@claim(
    place="Algorithm 1",
    says="With the amplitudes √x⁺ and √x⁻, the algorithm returns the unit vectors of Eqs. 9 and 10.",
    expect=REFUTED,
    fault=Fault.NOTATION,
    note="The last step leaves out the factor that normalises them. The scan has also lost the minus sign of x⁺ − x⁻.",
)
def algorithm_1() -> Iterator[Step]:
    qubit = steane_qubit()
    zero = _amplitudes(qubit.x, 1)
    yield given(qubit.in_kernel(), "Ax = 0 for the Steane vector with entries ±1")
    yield holds(Identity(zero.dagger @ zero, "==", 1), "the first state has norm 1")


@algorithm_1.repair(
    says="Divided by the root of the sum of x⁺, they are the unit vectors of a code with the stated distances.",
    expect=HOLDS_ON_INSTANCES,
    instances="the Steane vector",
)
def normalised() -> Iterator[Step]:
    qubit = steane_qubit()
    yield given(qubit.in_kernel(), "Ax = 0")
    for sign in 1, -1:
        state = _amplitudes(qubit.x, sign) / sqrt(sum(value for value in qubit.x if value > 0))
        yield holds(Identity(state.dagger @ state, "==", 1), f"the norm of the part of sign {sign:+}")
    yield holds(qubit.has_distances(), "their distances")
