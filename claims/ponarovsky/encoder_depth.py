from qecproof.claims import NOT_CHECKABLE, claim


@claim(
    place="Section 6, citing Moore and Nilsson",
    says="Every stabilizer code of length m can be encoded and decoded in depth Θ(log m), with Θ(m²) ancillas.",
    expect=NOT_CHECKABLE,
    reason="It is a cited asymptotic theorem, and the draft gives no circuit. Both figures are upper bounds only.",
)
def encoder_depth() -> None:
    pass
