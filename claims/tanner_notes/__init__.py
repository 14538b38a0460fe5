"""Handwritten notes, "Quantum Tanner Codes", after Leverrier and Zémor's paper of that name; read from a poor scan."""
