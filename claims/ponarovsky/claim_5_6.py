from qecproof.claims import NOT_CHECKABLE, claim


@claim(
    place="Claim 5.6",
    says="Going from C and Λ to C' and Λ' does not lower the distance modulo the complement of Λ.",
    expect=NOT_CHECKABLE,
    reason="C' and Λ' are defined by a reference that the draft leaves unresolved.",
)
def claim_5_6() -> None:
    pass
