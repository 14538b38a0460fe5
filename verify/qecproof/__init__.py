"""Exact, certified verification of quantum error-correcting codes and of claims about them."""

from importlib import import_module
from typing import TYPE_CHECKING

from .errors import InputError

if TYPE_CHECKING:
    from .api.distance import DistanceResult, distance
    from .codes import ClassicalCode, Code, CSSCode, StabilizerCode
    from .readers import read_code

__version__ = "0.1.0"
__all__ = [
    "CSSCode",
    "ClassicalCode",
    "Code",
    "DistanceResult",
    "InputError",
    "StabilizerCode",
    "distance",
    "read_code",
]
_HOMES = ("codes", "readers", "api.distance")


def __getattr__(name: str) -> object:
    """Load on first use, so that the command line starts quickly."""
    if name in __all__:
        for home in _HOMES:
            if hasattr(module := import_module(f".{home}", __name__), name):
                return getattr(module, name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
