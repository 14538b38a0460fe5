"""The algebra of divisible codes, transversal gates and distillation."""
