from qecproof.claims import NOT_CHECKABLE, claim


@claim(
    place="Section 6, citing Moore and Nilsson",
    says="Depth Θ(log m) and Θ(m²) ancillas suffice for the encoder and the decoder of a stabilizer code on m qubits.",
    expect=NOT_CHECKABLE,
    reason=(
        "It is an asymptotic theorem that the draft cites, and the cited paper was not consulted. Both figures are"
        " best read as upper bounds, since some codes need no gate at all."
    ),
)
def encoder_depth() -> None:
    pass
