from collections.abc import Iterator
from itertools import product
from typing import Any

import numpy as np

from qecproof.claims import HOLDS_ON_INSTANCES, Step, claim, holds
from qecproof.constructions import hamming, hypergraph_product, repetition
from qecproof.statements import Graph, Isomorphism


def _tanner_graph(checks: Any) -> Graph:
    """The bits come first, then the checks."""
    rows, columns = checks.shape
    return Graph(columns + rows, [(bit, columns + check) for check, bit in np.argwhere(checks)])


@claim(
    place="Section V-D2",
    says="The Tanner graph of a hypergraph product is the Cartesian product of its components' Tanner graphs.",
    expect=HOLDS_ON_INSTANCES,
    instances="all ordered pairs of the Hamming code, the repetition code of length 3 and the cyclic one of length 4",
    note="The text does not say which graph product it means.",
)
def hypergraph_graph() -> Iterator[Step]:
    codes = {
        "hamming(3)": hamming(3),
        "repetition(3)": repetition(3),
        "cyclic repetition(4)": repetition(4, cyclic=True),
    }
    for (name, first), (other, second) in product(codes.items(), repeat=2):
        code, left, right = hypergraph_product(first, second), _tanner_graph(first.checks), _tanner_graph(second.checks)
        pairs, n1, n2 = np.arange(left.n * right.n).reshape(left.n, right.n), first.n, second.n
        blocks = pairs[:n1, :n2], pairs[n1:, n2:], pairs[n1:, :n2], pairs[:n1, n2:]  # qubits twice, X checks, Z checks
        images = np.concatenate([block.ravel() for block in blocks])
        whole = _tanner_graph(np.vstack([code.hx, code.hz]))
        yield holds(Isomorphism(whole, left, images, times=right), f"{name} × {other}")
