from qecproof.claims import NOT_CHECKABLE, claim


@claim(
    place="Eq. 26",
    says="The infidelity of the approximate code is O(δV⁴).",
    expect=NOT_CHECKABLE,
    reason="The bound is quoted from another paper, with no constant, so no instance can meet or miss it.",
    note="The subscript of V reads a in the scan, and is taken to be q.",
)
def eq_26() -> None:
    return None
