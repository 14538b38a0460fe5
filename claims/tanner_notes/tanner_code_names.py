from collections.abc import Iterator, Sequence
from functools import reduce
from operator import add

from qecproof.algebra.spaces import Space, kernel, span
from qecproof.claims import HOLDS_ON_INSTANCES, REFUTED, Fault, Step, claim, holds
from qecproof.statements import Linear

from ._instances import examples
from ._local import column_and_row_sums, space


def _tanner_code(local: Space, views: Sequence[list[int]], n: int) -> Space:
    """The words that read as a word of `local` on each view."""
    padded = local.dual.tensor(span("10"))  # its odd positions are zero, and stand for the faces outside a view
    placed = (padded.restrict(2 * view.index(face) if face in view else 1 for face in range(n)) for view in views)
    return reduce(add, placed).dual


@claim(
    place="Construction",
    says="ker H_X and ker H_Z are Tanner codes whose local codes are C_B and C_A^⊥.",
    expect=REFUTED,
    fault=Fault.SCAN,
    note=(
        "Those codes have length Δ and a view has Δ² entries, so the scan has probably garbled the names. However a"
        " word of such a code were spread over a view, the kernels of T2 show too many patterns there."
    ),
)
def tanner_code_names() -> Iterator[Step]:
    code = examples()["T2"]
    for part, (checks, local) in enumerate([(code.hx, space(code.code_b)), (code.hz, space(code.code_a).dual)]):
        seen = kernel(checks).restrict(code.complex.views[part, 0].flat)
        yield holds(Linear(seen.dim, "<=", local.dim), f"T2: the kernel on one view of V{'₀₁'[part]}")


@tanner_code_names.repair(
    says="They are the Tanner codes of (C_A ⊗ C_B)^⊥ on V₀, and of C_A ⊗ F₂^B + F₂^A ⊗ C_B on V₁.",
    expect=HOLDS_ON_INSTANCES,
    instances="T1, T2, T3, T5 and T6",
)
def dual_tensor_local_codes() -> Iterator[Step]:
    for name, code in examples().items():
        if not code.complex.quadripartite:
            a, b = space(code.code_a), space(code.code_b)
            even, odd = code.complex.views.reshape(2, code.complex.group.order, -1).tolist()
            yield holds(Linear(kernel(code.hx), "==", _tanner_code(a.tensor(b).dual, even, code.n)), f"{name}: H_X")
            sums = column_and_row_sums(a, b)
            yield holds(Linear(kernel(code.hz), "==", _tanner_code(sums, odd, code.n)), f"{name}: H_Z")
