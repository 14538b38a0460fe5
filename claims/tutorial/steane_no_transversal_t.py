from collections.abc import Iterator, Sequence

from qecproof.algebra.expressions import Expression, exact, kron, symbols
from qecproof.algebra.gates import T, diagonal, ket
from qecproof.claims import HOLDS_ON_INSTANCES, Step, claim, fails, holds
from qecproof.constructions import steane
from qecproof.statements import Identity, Transversal

from ._stabilizers import ALL_ONES, STEANE


def _telescoped(gate: Expression, residual: Expression, words: Sequence[Expression]) -> Expression:
    """A combination of the residual's entries: the product of the words' phases, less that of the wanted ones."""
    combination, wanted = exact(0), exact(1)
    for word in words:
        phase, miss = word.T @ gate @ word, word.T @ residual
        combination, wanted = combination * phase + wanted * miss, wanted * (phase - miss)
    return combination


@claim(
    place="Section V-G",
    says="No transversal gate on the Steane code is the logical T.",
    expect=HOLDS_ON_INSTANCES,
    instances="every product of diagonal one-qubit gates, which includes all 8⁷ products of powers of T",
    note=(
        "With E the code's basis states, a gate G is the logical T up to the phase c when G·E − c·E·T is zero. The"
        " last step combines entries of that matrix into 2c⁸, so it never is. As an identity of polynomials, it holds"
        " for complex entries too. Gates that are not diagonal are not covered."
    ),
)
def steane_no_transversal_t() -> Iterator[Step]:
    yield from STEANE.premises()
    yield fails(Transversal(steane(), 1, logicals=[ALL_ONES]), "T on every qubit does not even keep the code space")
    (c,), gate = symbols("c"), kron(*(diagonal(list(symbols(f"a{qubit} b{qubit}"))) for qubit in range(7)))
    residual = (gate @ STEANE.encoder - c * STEANE.encoder @ T) @ ket("0", "1")
    # Both lists have a 0 four times and a 1 four times at each qubit, so their phases have the same product.
    simplex, constant = [ket(word) for word in STEANE.cosets[0]], [ket("0" * 7), ket(ALL_ONES)] * 4
    combination = _telescoped(gate, residual, constant) - _telescoped(gate, residual, simplex)
    yield holds(Identity(combination, "==", 2 * c**8), "the equations for a logical T imply 2c⁸ = 0")
