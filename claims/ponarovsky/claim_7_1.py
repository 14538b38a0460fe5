from collections.abc import Iterator

import numpy as np

from qecproof.algebra.expressions import identity, kron
from qecproof.algebra.gates import I, X, Z
from qecproof.claims import HOLDS_ON_INSTANCES, Step, claim, holds
from qecproof.constructions.preparation import add_word
from qecproof.statements import Divisibility, Identity, Overlaps

from ._instances import small_tanner
from ._states import run


@claim(
    place="Claim 7.1",
    says="Δ alone bounds the depth of the gate that, given a control bit, adds one local generator.",
    expect=HOLDS_ON_INSTANCES,
    instances="two quantum Tanner codes with Δ = 4, on 208 and 400 qubits: 8 CNOTs for every generator of either",
    note="The qubits are the squares of the complex. The proof that is printed after Definition 7.1 belongs here.",
)
def claim_7_1() -> Iterator[Step]:
    for order in (13, 25):
        code = small_tanner(True, order)
        yield holds(Divisibility(code.hx, Overlaps(1, code.n + 1, [8])), f"n = {code.n}: each generator has weight 8")
    gate = run(add_word(0, np.ones(9, np.uint8)), 9, identity(2**9))
    wanted = kron((I + Z) / 2, identity(2**8)) + kron((I - Z) / 2, *[X] * 8)
    yield holds(Identity(gate, "==", wanted), "8 CNOTs add a word of weight 8")
