"""The methods that a user can ask for by name."""

from ...errors import InputError
from .collision import CollisionMethod
from .information_sets import InformationSetMethod
from .problem import Method, Problem
from .tree.method import TreeMethod

NAMES = ("auto", "tree", "information-sets", "collision", "sat")


def methods_for(name: str, problem: Problem) -> list[Method]:
    """The candidates; each step takes the one with the least estimated cost."""
    if name not in NAMES:
        raise InputError(f"the method must be one of {', '.join(NAMES)}, not {name!r}")
    if name == "sat":
        from .clausal import ClausalMethod

        return [ClausalMethod(problem)]
    methods: list[Method] = [TreeMethod(problem), InformationSetMethod(problem), CollisionMethod(problem)]
    return [method for method in methods if name in ("auto", method.name)]
