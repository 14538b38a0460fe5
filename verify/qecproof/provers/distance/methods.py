"""The methods that a user can ask for by name."""

from math import inf

from .collision import CollisionMethod
from .information_sets import InformationSetMethod
from .names import check_method_name
from .problem import Method, Problem
from .tree.method import TreeMethod

_MANY_VALUES = 63  # at a site; with dense checks, even the tables that would estimate a tree then cost too much
_SECONDS_A_DENSE_NODE = 3e-5  # for the checker, when a node has dozens of children
_NEGLIGIBLE_NODES, _COMPILED_NODES = 2_000, 200_000


class _DenseTree(TreeMethod):
    """Where the other methods are close rivals, it matters that a tree of middle size is replayed in pure Python."""

    def cost(self, weight: int) -> float:
        if (cost := super().cost(weight)) == inf:
            return inf
        replayed = min(self.forecast(weight).nodes(weight), _COMPILED_NODES)
        return cost + max(replayed - _NEGLIGIBLE_NODES, 0) * _SECONDS_A_DENSE_NODE


def _has_dense_checks(problem: Problem) -> bool:
    touched = problem.checks.reshape(-1, problem.sites, problem.width).any(axis=2)
    return bool(4 * touched.sum() >= touched.size)


def methods_for(name: str, problem: Problem) -> list[Method]:
    """The candidates; each step takes the one with the least estimated cost."""
    check_method_name(name)
    if name == "sat":
        from .clausal import ClausalMethod

        return [ClausalMethod(problem)]
    others: list[Method] = [InformationSetMethod(problem), CollisionMethod(problem)]
    if name == "auto" and _has_dense_checks(problem):
        return others if problem.values >= _MANY_VALUES else [_DenseTree(problem), *others]
    methods: list[Method] = [TreeMethod(problem), *others]
    return [method for method in methods if name in ("auto", method.name)]
