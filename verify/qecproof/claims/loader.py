"""Finds the claims in a folder, whether bundled or a user's own.

Each module is imported as part of one package, so it can use helpers by relative import. Names that start with
an underscore are helpers. The docstring of a subfolder's `__init__.py` cites the paper.
"""

import importlib
import itertools
import re
import sys
import traceback
from collections.abc import Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from importlib.machinery import ModuleSpec
from importlib.util import module_from_spec
from pathlib import Path

from ..errors import InputError
from .model import Claim

_PACKAGE = Path(__file__).resolve().parents[1]
_INSTALLED = (_PACKAGE / "bundled").is_dir()
BUNDLED = (_PACKAGE / "bundled" if _INSTALLED else _PACKAGE.parents[1]) / "claims"
_serial = itertools.count()


@dataclass(frozen=True)
class Broken:
    """A module that could not be loaded. It fails under its own name, and the other claims still run."""

    id: str
    problem: str


def default_certificates(claims: Path | None, *, writing: bool) -> Path:
    if claims is None and _INSTALLED and writing:
        return Path("certificates")
    return (claims or BUNDLED).resolve().parent / "certificates"


def describe_error(error: BaseException) -> str:
    """One line for an error in a claim's code, with the last place in it that is not qecproof's or a library's."""
    frames = traceback.extract_tb(error.__traceback__)
    ours = [f for f in frames if f.filename.startswith(str(BUNDLED)) or not _is_library(f.filename)]
    place = f"{ours[-1].filename}, line {ours[-1].lineno}: " if ours else ""
    cause = str(error) if isinstance(error, InputError) else f"{type(error).__name__}: {error}"
    return place + " ".join(cause.split())


def _is_library(filename: str) -> bool:
    roots = str(_PACKAGE), str(_PACKAGE.with_name("qeccheck")), sys.prefix + "/lib", sys.base_prefix + "/lib", "<"
    return filename.startswith(roots) or "site-packages" in filename


def _natural(text: str) -> list[str]:
    return [piece.zfill(9) if piece.isdigit() else piece for piece in re.split(r"(\d+)", text)]


def _load_module(package: str, relative: Path) -> Sequence[Claim | Broken]:
    def id_of(name: str) -> str:
        return "/".join([*relative.parent.parts, name]).replace("_", "-")

    try:
        module = importlib.import_module(".".join([package, *relative.with_suffix("").parts]))
    except (Exception, SystemExit) as error:
        return [Broken(id_of(relative.stem), describe_error(error))]
    claims = {id(value): value for value in vars(module).values() if isinstance(value, Claim)}.values()
    own = [claim for claim in claims if claim.parts[0].body.__module__ == module.__name__]
    for claim in own:
        claim.id = id_of(claim.parts[0].body.__name__)
        claim.paper = " ".join((sys.modules[module.__package__ or package].__doc__ or "").split())
    return own


def load_claims(folder: Path | None = None) -> list[Claim | Broken]:
    """Every claim under the folder, sorted by id."""
    folder = folder or BUNDLED
    if not folder.is_dir():
        raise InputError(f"{folder}: there is no such folder of claims")
    package = f"_qecproof_claims_{next(_serial)}"
    spec = ModuleSpec(package, None, is_package=True)
    spec.submodule_search_locations = [str(folder.resolve())]
    sys.modules[package] = module_from_spec(spec)
    importlib.invalidate_caches()
    found: dict[str, Claim | Broken] = {}
    # Cached bytecode can outlive a quick edit of the same length, and the gate must see every edit.
    caching, sys.dont_write_bytecode = sys.dont_write_bytecode, True
    try:
        for path in sorted(folder.rglob("*.py")):
            relative = path.relative_to(folder)
            if not any(part.startswith(("_", ".")) for part in relative.parts):
                for item in _load_module(package, relative):
                    found[item.id] = Broken(item.id, f"{path}: this id is used twice") if item.id in found else item
    finally:
        sys.dont_write_bytecode = caching
    return [found[name] for name in sorted(found, key=_natural)]


def select(claims: Sequence[Claim | Broken], patterns: Sequence[str]) -> list[Claim | Broken]:
    """The claims that match any pattern: a whole id, or else a glob or a piece of one."""
    chosen = set()
    for pattern in patterns:
        ids = [claim.id for claim in claims]
        matches = [i for i in ids if i == pattern] or [i for i in ids if fnmatchcase(i, pattern) or pattern in i]
        if not matches:
            raise InputError(f"no claim matches {pattern!r}; `qecproof list` shows their ids")
        chosen.update(matches)
    return [claim for claim in claims if claim.id in chosen or not patterns]
