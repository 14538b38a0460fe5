"""Bounds on the lightest logical of a code, with proofs."""
