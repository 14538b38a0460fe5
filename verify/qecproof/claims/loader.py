"""Finds the claims in a folder, whether bundled or a user's own.

Each module is imported as part of one package, so it can use helpers by relative import. Names that start with
an underscore are helpers. The docstring of a subfolder's `__init__.py` cites the paper.
"""

import ast
import importlib
import itertools
import re
import sys
import traceback
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fnmatch import fnmatchcase
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from importlib.util import module_from_spec
from pathlib import Path
from types import CodeType

from ..errors import InputError
from .model import Claim

_PACKAGE = Path(__file__).resolve().parents[1]
_INSTALLED = (_PACKAGE / "bundled").is_dir()
BUNDLED = (_PACKAGE / "bundled" if _INSTALLED else _PACKAGE.parents[1]) / "claims"
_PREFIX = "_qecproof_claims_"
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
    if isinstance(error, SystemExit):
        cause = f"the claim tried to exit, with {error.code!r}"
    return place + " ".join(cause.split())


def _is_library(filename: str) -> bool:
    roots = str(_PACKAGE), str(_PACKAGE.with_name("qeccheck")), sys.prefix + "/lib", sys.base_prefix + "/lib", "<"
    return filename.startswith(roots) or "site-packages" in filename


def _natural(text: str) -> list[str]:
    return [piece.zfill(9) if piece.isdigit() else piece for piece in re.split(r"(\d+)", text)]


class _FreshSource(SourceFileLoader):
    """Cached bytecode can outlive a quick edit of the same length, and the gate must see every edit."""

    def get_code(self, fullname: str) -> CodeType:
        return self.source_to_code(self.get_data(self.path), self.path)

    @classmethod
    def find_spec(cls, name: str, path: Sequence[str] | None, target: object = None) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name, path) if name.startswith(_PREFIX) else None
        if spec and isinstance(spec.loader, SourceFileLoader):
            spec.loader = cls(name, spec.loader.path)
        return spec


def claim_id(module: Path, name: str = "") -> str:
    """The id of a claim in the module at this relative path; with no name, of the module itself."""
    return "/".join([*module.parent.parts, name or module.stem]).replace("_", "-")


def claim_modules(folder: Path) -> list[Path]:
    """The modules under a folder that may hold claims, relative to it. Nothing is imported."""
    if not folder.is_dir():
        raise InputError(f"{folder}: there is no such folder of claims")
    paths = (path.relative_to(folder) for path in folder.rglob("*.py"))
    public = (path for path in paths if not any(part.startswith(("_", ".")) for part in path.parts))
    return sorted(public, key=lambda path: _natural(claim_id(path)))


class Package:
    """A folder of claims, imported afresh under a name of its own."""

    def __init__(self, folder: Path) -> None:
        self.name = f"{_PREFIX}{next(_serial)}"
        spec = ModuleSpec(self.name, None, is_package=True)
        spec.submodule_search_locations = [str(folder.resolve())]
        sys.modules[self.name] = module_from_spec(spec)
        with suppress(OSError, SyntaxError, ValueError):
            sys.modules[self.name].__doc__ = ast.get_docstring(ast.parse((folder / "__init__.py").read_bytes()))
        if _FreshSource not in sys.meta_path:
            sys.meta_path.insert(0, _FreshSource)
        importlib.invalidate_caches()

    def load(self, relative: Path) -> Sequence[Claim | Broken]:
        try:
            module = importlib.import_module(".".join([self.name, *relative.with_suffix("").parts]))
        except (Exception, SystemExit) as error:
            return [Broken(claim_id(relative), describe_error(error))]
        claims = {id(value): value for value in vars(module).values() if isinstance(value, Claim)}.values()
        own = [claim for claim in claims if claim.parts[0].body.__module__ == module.__name__]
        for claim in own:
            claim.id = claim_id(relative, claim.parts[0].body.__name__)
            paragraphs = re.split(r"\n\s*\n", (sys.modules[module.__package__ or self.name].__doc__ or "").strip())
            claim.paper = "\n".join(" ".join(paragraph.split()) for paragraph in paragraphs)
        return own


def in_order(claims: Iterable[Claim | Broken]) -> list[Claim | Broken]:
    """Sorted by id, with an id that is used twice as one failure."""
    found: dict[str, Claim | Broken] = {}
    for claim in claims:
        found[claim.id] = Broken(claim.id, "two claims have this id") if claim.id in found else claim
    return [found[name] for name in sorted(found, key=_natural)]


def load_claims(folder: Path | None = None) -> list[Claim | Broken]:
    """Every claim under the folder, imported into this process. The commands use `Suite`, which keeps them out."""
    modules, package = claim_modules(folder or BUNDLED), Package(folder or BUNDLED)
    return in_order(claim for module in modules for claim in package.load(module))


def may_match(module: Path, patterns: Sequence[str]) -> bool:
    """False only where the module's folder alone rules out every pattern."""
    folders = [pattern.partition("/")[0] if "/" in pattern else "*" for pattern in patterns or ["*"]]
    return any(set(folder) & set("*?[") or f"{folder}/" in claim_id(module) for folder in folders)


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
