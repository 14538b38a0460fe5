"""Well-known codes, built from their definitions. Positions count from 0."""

from .bicycle import bivariate_bicycle
from .classical import hamming, reed_muller, repetition
from .lattice import rotated_surface, surface, toric
from .products import css, hypergraph_product
from .small import five_qubit, shor, steane

__all__ = [
    "bivariate_bicycle",
    "css",
    "five_qubit",
    "hamming",
    "hypergraph_product",
    "reed_muller",
    "repetition",
    "rotated_surface",
    "shor",
    "steane",
    "surface",
    "toric",
]
