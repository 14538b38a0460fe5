"""Shift and clock operators of one qudit. The checker works out the field's traces from its polynomial."""

from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np

from qecproof.algebra.expressions import integers, kron, matrix, trace, zeta
from qecproof.algebra.gates import diagonal, shift
from qecproof.claims import Step, given
from qecproof.statements import Identity


class Qudit:
    """Labels are polynomials modulo `base` in a root of the monic polynomial with these lower coefficients."""

    def __init__(self, name: str, base: int, lower: Sequence[int] = (0,)) -> None:
        self.name, self.base, self.lower, degree = name, base, lower, len(lower)
        self.digits = list(product(range(base), repeat=degree))
        self.size = len(self.digits)
        # The trace of an element is that of the matrix which multiplies by it.
        root = matrix([*np.eye(degree, dtype=int)[1:].tolist(), [-c for c in lower]])
        form = matrix([[trace(root ** (j + k)) for j in range(degree)] for k in range(degree)])
        self.pairing = matrix(self.digits) @ form @ matrix(self.digits).T % base  # Tr(xy), or xy in a ring
        shifts = [kron(*(shift(base) ** digit for digit in label)) for label in self.digits]
        clocks = [diagonal(zeta(base) ** self.pairing[label].T) for label in range(self.size)]
        self.operators = {(a, b): shifts[a] @ clocks[b] for a, b in product(range(self.size), repeat=2)}

    def premises(self) -> Iterator[Step]:
        if len(self.lower) > 1:
            values = sum(c * integers(0, self.base - 1) ** power for power, c in enumerate([*self.lower, 1]))
            yield given(Identity(values % self.base, ">", 0), f"the polynomial of {self.name} has no root")


FIELDS = [Qudit("F_3", 3), Qudit("F_4", 2, (1, 1)), Qudit("F_8", 2, (1, 1, 0)), Qudit("F_9", 3, (2, 2))]
RINGS = [Qudit("Z_4", 4), Qudit("Z_6", 6)]
