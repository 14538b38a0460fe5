"""One module a statement kind, each with `check(statement, evidence, context) -> Finding`."""
