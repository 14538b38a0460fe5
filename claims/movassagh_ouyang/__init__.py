"""Movassagh and Ouyang, "Constructing quantum codes from any classical code and their embedding in ground space of
local Hamiltonians", arXiv:2012.01453, as submitted in 2020."""
