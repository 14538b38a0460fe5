"""Reference codes for the protocol of Sergey Bravyi and Jeongwan Haah, "Magic-state distillation with low overhead".

Each code is built from its definition, and each figure is computed from the matrix. Inputs have independent Z errors
at rate p, and Clifford gates are perfect. Steane's code is here for contrast, and is no claim of that paper.
"""
