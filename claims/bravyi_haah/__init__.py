"""Reference codes for distillation with triorthogonal matrices, which is named after Bravyi and Haah.

These sentences are qecproof's own. Bravyi and Haah's "Magic-state distillation with low overhead" was not consulted,
and nothing here reports what it says. Each figure is computed from the matrix that the claim builds. Inputs have
independent Z errors at rate p, and Clifford gates are perfect.
"""
