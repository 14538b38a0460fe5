"""David Ponarovsky, "Magic States Distillation Using Quantum LDPC Codes", an unfinished draft of 30 March 2024.

It was read in scans of two versions. Numbers follow the first; the second inserts a section 5, so its later numbers
are one higher. The author marks sections 6 and 7 as incorrect. S stands for C_Z^⊥, the span of the X checks.
"""
