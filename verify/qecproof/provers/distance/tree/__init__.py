"""The branch tree, for codes with sparse checks. docs/distance-proofs.md has its rules."""
