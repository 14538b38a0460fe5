"""Leverrier and Zémor's quantum Tanner codes."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..algebra.groups import FiniteGroup
from ..algebra.linear import Matrix
from ..codes import CSSCode
from ..codes.matrices import check_size
from ..errors import InputError
from .cayley import CayleyComplex
from .tensor import local_code, products


def quantum_tanner(
    group: FiniteGroup, a: Iterable[Any], b: Iterable[Any], code_a: Any, code_b: Any, *, quadripartite: bool = False
) -> CSSCode:
    """The code whose qubits are the faces of `CayleyComplex(group, a, b, quadripartite=quadripartite)`.

    A local code is a `ClassicalCode` or a list of generators such as ["110", "011"], with its positions in the order
    of A or B. The X checks are a basis of C_A ⊗ C_B on each view of part 0 (quadripartite: 0 and 3), and the Z checks
    a basis of C_A^⊥ ⊗ C_B^⊥ on each other view. The bipartite form needs total no-conjugacy: ag ≠ gb.
    """
    squares = CayleyComplex(group, a, b, quadripartite=quadripartite)
    first, second = local_code(code_a, "C_A"), local_code(code_b, "C_B")
    for name, code, subset in ("A", first, squares.a), ("B", second, squares.b):
        if code.n != len(subset):
            raise InputError(f"C_{name} has length {code.n}, but {name} has {len(subset)} elements; they must be equal")
    if not quadripartite and (triple := squares.conjugate_triple()):
        raise InputError(
            "total no-conjugacy fails: ag = gb for a = {!r}, b = {!r} and g = {!r}".format(*triple)
            + "; the form with quadripartite=True does not need it"
        )
    x_parts, z_parts = ([0, 3], [1, 2]) if quadripartite else ([0], [1])
    return CSSCode(
        on_views(products(first.generator, second.generator), squares.views[x_parts]),
        on_views(products(first.dual().generator, second.dual().generator), squares.views[z_parts]),
    )


def on_views(words: Matrix, views: NDArray[np.int64]) -> Matrix:
    """Each local word placed on each view in turn. The views cover all faces, and none holds a face twice."""
    flat, faces = views.reshape(-1, words.shape[1]), int(views.max()) + 1
    check_size(len(flat) * len(words), faces, "a check matrix of the quantum Tanner code")
    placed = np.zeros((len(flat), len(words), faces), np.uint8)
    for block, view in zip(placed, flat, strict=True):
        block[:, view] = words
    return placed.reshape(-1, faces)
