"""What the reader of one format returns."""

from dataclasses import dataclass, field

from ..algebra.linear import Matrix
from ..codes import Code


@dataclass(frozen=True, eq=False)
class Reading:
    """A code, with a `description` of how its files were understood and what they assert without proof.

    `stated` holds whichever of "n", "k" and "d" the content claims. `hints` maps a side ("X", "Z", "Pauli" or
    "word") to unverified candidates for a lightest logical; a "Pauli" vector is interleaved, x0 z0 x1 z1 ...
    """

    code: Code
    description: str
    stated: dict[str, int] = field(default_factory=dict)
    hints: dict[str, list[Matrix]] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class BareMatrix:
    """A binary matrix from a format that does not say what the matrix is for."""

    matrix: Matrix
    description: str
