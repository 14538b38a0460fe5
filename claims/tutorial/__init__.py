"""Nadkarni, Rengaswamy and Vasić, "Tutorial on Quantum Error Correction for 2024 Quantum Information Knowledge
(QuIK) Workshop".
"""
