"""Two small operations on matrices, as expressions that the checker evaluates."""

from qecproof.algebra.expressions import Expression, entrywise, integers, less, rank


def nullity(operator: Expression) -> Expression:
    return operator.shape[1] - rank(operator)


def one_hot(column: Expression, first: int, last: int) -> Expression:
    """Row k has its 1 in the place of entry k among the integers from `first` to `last`."""
    values = integers(first, last).T
    return entrywise(less(column - 1, values), less(values, column + 1))
