"""Operators that several claims share, as expressions for the checker to evaluate."""

from collections.abc import Iterable, Sequence
from itertools import product
from typing import Any

from qecproof.algebra.expressions import Expression, exact, i, identity, kron, sqrt, stack
from qecproof.algebra.gates import H, I, S, X, Y, Z, diagonal, ket
from qecproof.statements import Identity

PAULIS = {"I": I, "X": X, "Y": Y, "Z": Z}

WEAK_MEASUREMENT = [diagonal([3, 4]) / 5, diagonal([4, 3]) / 5]
MEASUREMENTS = {
    "measuring Z": [(I + Z) / 2, (I - Z) / 2],
    "a weak measurement": WEAK_MEASUREMENT,
    "three outcomes": [ket("0") @ ket("0").T / sqrt(2), ket("0") @ ket("1").T / sqrt(2), S @ H / sqrt(2)],
}


def is_complete(operators: Sequence[Expression]) -> Identity:
    return Identity(sum(m.dagger @ m for m in operators), "==", I)


def all_equal(pairs: Iterable[tuple[Any, Any]]) -> Identity:
    """One statement for many equations between matrices of the same width."""
    left, right = zip(*pairs, strict=True)
    return Identity(stack(*left), "==", stack(*right))


def is_scalar(operator: Expression) -> Identity:
    return Identity(operator, "==", operator[0, 0] * identity(operator.shape[0]))


def labels(n: int) -> list[tuple[int, ...]]:
    """Every binary row (a | b) for n qubits."""
    return list(product((0, 1), repeat=2 * n))


def pauli_of(row: Sequence[int]) -> Expression:
    """E(a, b) of Eq. 9, for the row (a | b)."""
    n = len(row) // 2
    return kron(*(i ** (a * b) * (X**a @ Z**b) for a, b in zip(row[:n], row[n:], strict=True)))


def as_rows(operators: Iterable[Expression]) -> Expression:
    """Each operator's entries as one row, so that the product of rows is the trace inner product."""
    return stack(*(operator.reshape(1, operator.shape[0] ** 2) for operator in operators))


def conjugation(unitary: Expression) -> Expression:
    """The matrix that takes the row of an operator A to the row of U·A·U†."""
    return kron(unitary, unitary.conj).T


def symplectic(first: Any, second: Any) -> Expression:
    """Eq. 10, for each row (a | b) of the first and each row (c | d) of the second."""
    left, right = exact(first), exact(second)
    n = left.shape[1] // 2
    return (left[:, n:] @ right[:, :n].T + left[:, :n] @ right[:, n:].T) % 2
