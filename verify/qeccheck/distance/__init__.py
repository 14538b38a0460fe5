"""Codes, and the proofs that no logical operator is lighter than a given weight."""
