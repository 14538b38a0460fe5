"""The methods that a user can ask for by name."""

from .collision import CollisionMethod
from .information_sets import InformationSetMethod
from .names import check_method_name
from .problem import Method, Problem
from .tree.method import TreeMethod

_MANY_VALUES = 63


def _too_wide_for_a_tree(problem: Problem) -> bool:
    """With many values a site and dense checks, even the tables that would estimate a tree cost too much."""
    if problem.values < _MANY_VALUES:
        return False
    touched = problem.checks.reshape(-1, problem.sites, problem.width).any(axis=2)
    return bool(2 * touched.sum() >= touched.size)


def methods_for(name: str, problem: Problem) -> list[Method]:
    """The candidates; each step takes the one with the least estimated cost."""
    check_method_name(name)
    if name == "sat":
        from .clausal import ClausalMethod

        return [ClausalMethod(problem)]
    methods: list[Method] = [TreeMethod(problem), InformationSetMethod(problem), CollisionMethod(problem)]
    if name == "auto" and _too_wide_for_a_tree(problem):
        return methods[1:]
    return [method for method in methods if name in ("auto", method.name)]
