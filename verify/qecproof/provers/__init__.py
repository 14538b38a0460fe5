"""The searches for evidence, by subject. Nothing that they return is trusted until it is checked."""
