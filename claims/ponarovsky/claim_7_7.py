from collections.abc import Iterator

from qecproof.claims import NOT_CHECKABLE, Step, claim, holds
from qecproof.statements.enumerator import Enumerator

from ._instances import distillation_codes, two_layers


@claim(
    place="Claim 7.7",
    says=(
        "Given a good local decoder and small p, Θ(n) noisy magic states yield Θ(n) perfect ones with probability"
        " 1 − o(1/n), in space Θ(n) and time Θ(n²)."
    ),
    expect=NOT_CHECKABLE,
    reason=(
        "It is asymptotic and has no proof, and it needs Corollary 5.1, which fails. If M2 is a layer of noisy T"
        " gates, the same qubit failing in both layers goes unnoticed, so the error is of order p² at any distance;"
        " three codes certify this. A triorthogonal family, whose M2 is Clifford, would avoid it."
    ),
)
def claim_7_7() -> Iterator[Step]:
    for name, rows in distillation_codes():
        checks, logical = two_layers(rows)
        yield holds(Enumerator(checks, logicals=logical, error={2: rows.shape[1]}), name)
