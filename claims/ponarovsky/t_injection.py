from collections.abc import Iterator
from itertools import product

from qecproof.algebra.expressions import complex_matrix, kron, sqrt, zeta
from qecproof.algebra.gates import CNOT, H, I, S, T, Z, ket
from qecproof.claims import PROVED, Step, claim, holds
from qecproof.statements import Identity


@claim(
    place="Section 7, before Claim 7.5",
    says="A magic state that carries a Z error with probability p applies T, followed by a Z error with probability p.",
    expect=PROVED,
    note=(
        "It is shown for every input, both outcomes and both cases of the error. Other noise must first be twirled"
        " into Z."
    ),
)
def t_injection() -> Iterator[Step]:
    state = complex_matrix("a", 2)
    for error, outcome in product((0, 1), repeat=2):
        magic = Z**error @ T @ H @ ket("0")
        result = S**outcome @ kron(I, ket([outcome]).T) @ CNOT @ kron(state, magic)
        overall = (zeta(8) * (-1) ** error) ** outcome / sqrt(2)
        yield holds(Identity(result, "==", overall * (Z**error @ T @ state)), f"error {error}, outcome {outcome}")
