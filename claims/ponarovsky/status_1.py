from collections.abc import Iterator

from qecproof.algebra.spaces import Space, kernel, span
from qecproof.claims import PROVED, REFUTED, Step, claim, holds
from qecproof.codes import CSSCode
from qecproof.constructions import steane, toric
from qecproof.constructions.even_subspaces import largest_lambda
from qecproof.constructions.triorthogonal import code_of_matrix, punctured_reed_muller
from qecproof.statements.linear import Linear

from ._instances import FOUR_TWO_TWO, small_tanner


def _largest(code: CSSCode) -> Space:
    words = kernel(code.hz)
    return words & (words * words).dual


@claim(
    place="Section 1, item 1",
    says=(
        "Each CSS code has a Λ ⊂ C_X of dimension linear in n whose words overlap evenly with all words and pairs of"
        " C_X."
    ),
    expect=REFUTED,
    note=(
        "The conditions say that Λ is orthogonal to all products of two words of C_X. On these codes only 0 is. The"
        " toric code fails at every size from 3, since each qubit is the sole overlap of two stars."
    ),
)
def status_1() -> Iterator[Step]:
    codes = {"[[4,2,2]]": FOUR_TWO_TWO, "Steane": steane(), **{f"toric, L = {side}": toric(side) for side in (3, 4, 5)}}
    for name, code in (codes | {"a quantum Tanner code on 400 qubits": small_tanner(True)}).items():
        yield holds(Linear(_largest(code).dim, ">=", 1), name)


@status_1.repair(
    says="Some CSS codes have such a Λ, so it can be made a hypothesis. For [[15,1,3]] the largest is S.",
    expect=PROVED,
)
def as_a_hypothesis() -> Iterator[Step]:
    code = code_of_matrix(punctured_reed_muller())
    yield holds(Linear(_largest(code), "==", span(code.hx)), "nothing logical is in it")
    yield holds(Linear(_largest(code), "==", span(largest_lambda(code))), "the library's basis spans it")
