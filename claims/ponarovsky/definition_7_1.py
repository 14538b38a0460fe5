from qecproof.claims import NOT_CHECKABLE, claim


@claim(
    place="Definition 7.1",
    says='A circuit is "well error spreading" if the light cones of its T gates meet a condition.',
    expect=NOT_CHECKABLE,
    reason="It is a definition, and it breaks off before the condition, which is probably that the cones are bounded.",
)
def definition_7_1() -> None:
    pass
