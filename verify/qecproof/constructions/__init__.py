"""Well-known codes, built from their definitions. Positions count from 0."""

from ..algebra.groups import FiniteGroup, cyclic_group, dihedral_group, direct_product, permutation_group, psl2
from .bicycle import bivariate_bicycle
from .cayley import CayleyComplex
from .classical import hamming, reed_muller, repetition
from .lattice import rotated_surface, surface, toric
from .products import css, hypergraph_product
from .small import five_qubit, shor, steane
from .tanner import quantum_tanner
from .tensor import dual_tensor_code, tensor_code

__all__ = [
    "CayleyComplex",
    "FiniteGroup",
    "bivariate_bicycle",
    "css",
    "cyclic_group",
    "dihedral_group",
    "direct_product",
    "dual_tensor_code",
    "five_qubit",
    "hamming",
    "hypergraph_product",
    "permutation_group",
    "psl2",
    "quantum_tanner",
    "reed_muller",
    "repetition",
    "rotated_surface",
    "shor",
    "steane",
    "surface",
    "tensor_code",
    "toric",
]
