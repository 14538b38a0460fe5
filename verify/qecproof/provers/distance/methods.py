"""The methods that a user can ask for by name."""

from .collision import CollisionMethod
from .information_sets import InformationSetMethod
from .names import check_method_name
from .problem import Method, Problem
from .tree.method import TreeMethod


def methods_for(name: str, problem: Problem) -> list[Method]:
    """The candidates; each step takes the one with the least estimated cost."""
    check_method_name(name)
    if name == "sat":
        from .clausal import ClausalMethod

        return [ClausalMethod(problem)]
    methods: list[Method] = [TreeMethod(problem), InformationSetMethod(problem), CollisionMethod(problem)]
    return [method for method in methods if name in ("auto", method.name)]
