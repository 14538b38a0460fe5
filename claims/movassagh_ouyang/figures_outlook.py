from qecproof.claims import NOT_CHECKABLE, claim


@claim(
    place="Figs. 1, 3, 6 and 7; Sections 1.1 and 3.1",
    says="The codes are compared with earlier ones, and related to LDPC codes, gaps, topological order and the "
    "Bravyi-Terhal bound.",
    expect=NOT_CHECKABLE,
    reason="These are comparisons and hopes, and the scan lacks the plots. What they assert exactly is Theorem 2, "
    "which has its own claims.",
)
def figures_outlook() -> None:
    """There is no finite part."""
