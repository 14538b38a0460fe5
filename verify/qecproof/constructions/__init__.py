"""Well-known codes, built from their definitions. Positions count from 0."""

from ..algebra.groups import FiniteGroup, cyclic_group, dihedral_group, direct_product, permutation_group, psl2
from .bicycle import bivariate_bicycle
from .cayley import CayleyComplex
from .classical import hamming, reed_muller, repetition
from .concatenation import concatenate
from .decoding import CosetDecoder
from .gkp import GKPLattice
from .lattice import rotated_surface, surface, toric
from .lifted import lift, lifted_product
from .logicals import logical_basis, syndrome
from .products import css, hypergraph_product
from .qudit_paulis import QuditPauli
from .small import five_qubit, shor, steane
from .tanner import TannerCode, quantum_tanner
from .tensor import dual_tensor_code, tensor_code

__all__ = [
    "CayleyComplex",
    "CosetDecoder",
    "FiniteGroup",
    "GKPLattice",
    "QuditPauli",
    "TannerCode",
    "bivariate_bicycle",
    "concatenate",
    "css",
    "cyclic_group",
    "dihedral_group",
    "direct_product",
    "dual_tensor_code",
    "five_qubit",
    "hamming",
    "hypergraph_product",
    "lift",
    "lifted_product",
    "logical_basis",
    "permutation_group",
    "psl2",
    "quantum_tanner",
    "reed_muller",
    "repetition",
    "rotated_surface",
    "shor",
    "steane",
    "surface",
    "syndrome",
    "tensor_code",
    "toric",
]
