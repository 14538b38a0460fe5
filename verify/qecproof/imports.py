"""Quicker imports for processes that qecproof owns."""

import os
import sys
from importlib import import_module
from typing import Any

OWN_PROCESS = "QECPROOF_OWN_PROCESS"  # set by the command line, and inherited by its workers


def import_igraph() -> Any:
    """igraph loads all of matplotlib for its drawings, which takes a second. Only a user's session may want them."""
    if "igraph" in sys.modules or "matplotlib" in sys.modules or OWN_PROCESS not in os.environ:
        return import_module("igraph")
    sys.modules["matplotlib"] = None  # type: ignore[assignment]
    try:
        return import_module("igraph")
    finally:
        del sys.modules["matplotlib"]
