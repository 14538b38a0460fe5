"""The JSON entries of the qldpc-challenge board: CSS codes, and from version 0.4 general stabilizer codes."""

import json
from collections import Counter
from typing import Any

import numpy as np

from ..algebra.linear import Matrix, from_supports
from ..codes import CSSCode, StabilizerCode
from ..codes.matrices import check_size
from ..errors import InputError
from .reading import Reading
from .text import quoted

_CHECK_FIELDS = {"css": ["X", "Z"], "stabilizer": ["S"]}


def recognises(first_line: str) -> bool:
    return first_line.startswith("{")


def read(text: str) -> Reading:
    entry = _parse(text)
    if "checks" not in entry or "n" not in entry:
        raise InputError('this JSON is not a qldpc-challenge entry, which has the fields "n" and "checks"')
    n = _count(entry["n"], "n", least=1)
    checks = _object(entry["checks"], "checks")
    kind = entry.get("code_type", "stabilizer" if "S" in checks else "CSS")
    fields = _CHECK_FIELDS.get(kind.lower()) if isinstance(kind, str) else None
    if fields is None:
        raise InputError(f'code_type is {quoted(kind)}; it must be "CSS" or "stabilizer"')
    if sorted(checks) != fields:
        raise InputError(f"checks of a {kind} code must hold just {' and '.join(fields)}, not {quoted(list(checks))}")

    distance = _object(entry.get("distance"), "distance", optional=True)
    claimed = {"n": (n, "n"), "k": (entry.get("k"), "k"), "d": (distance.get("d"), "distance.d")}
    stated = {name: _count(value, place) for name, (value, place) in claimed.items() if value is not None}
    if "S" in checks:
        description = "a stabilizer code in qldpc-challenge JSON, which gives no signs"
        return Reading(_stabilizer_code(checks["S"], n), description, stated, _pauli_hints(distance, n))
    code = CSSCode(_matrix(checks["X"], n, "checks.X"), _matrix(checks["Z"], n, "checks.Z"))
    return Reading(code, "a CSS code in qldpc-challenge JSON", stated, _css_hints(distance, n))


def _parse(text: str) -> dict[str, Any]:
    try:
        return _object(json.loads(text, object_pairs_hook=_without_repeats), "the file")
    except json.JSONDecodeError as error:
        raise InputError(f"line {error.lineno}, column {error.colno}: malformed JSON: {error.msg}") from None
    except RecursionError:
        raise InputError("the JSON is nested too deeply") from None
    except InputError:
        raise
    except ValueError:
        raise InputError("the JSON holds a number with too many digits") from None


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(fields := dict(pairs)) < len(pairs):
        repeated = Counter(name for name, _ in pairs).most_common(1)[0][0]
        raise InputError(f"the field {quoted(repeated)} appears twice in one JSON object")
    return fields


def _stabilizer_code(generators: Any, n: int) -> StabilizerCode:
    check_size(len(_list(generators, "checks.S")), n, "checks.S")
    parts = [_pauli(generator, n, f"checks.S[{number}]") for number, generator in enumerate(generators)]
    return StabilizerCode.from_symplectic(
        from_supports((x for x, _ in parts), n), from_supports((z for _, z in parts), n)
    )


def _css_hints(distance: dict[str, Any], n: int) -> dict[str, list[Matrix]]:
    return {
        side: list(from_supports([_support(witness, n, f"distance.{side}.witness")], n))
        for side in "XZ"
        if (witness := _witness(distance, side)) is not None
    }


def _pauli_hints(distance: dict[str, Any], n: int) -> dict[str, list[Matrix]]:
    if (witness := _witness(distance, "P")) is None:
        return {}
    return {"Pauli": [np.ravel(from_supports(_pauli(witness, n, "distance.P.witness"), n), order="F")]}


def _witness(distance: dict[str, Any], side: str) -> Any:
    return _object(distance.get(side), f"distance.{side}", optional=True).get("witness")


def _matrix(rows: Any, n: int, place: str) -> Matrix:
    check_size(len(_list(rows, place)), n, place)
    return from_supports((_support(row, n, f"{place}[{number}]") for number, row in enumerate(rows)), n)


def _pauli(value: Any, n: int, place: str) -> tuple[list[int], list[int]]:
    parts = _object(value, place)
    if unknown := parts.keys() - {"X", "Z"}:
        raise InputError(f"{place} has the field {quoted(min(unknown))}; only X and Z are allowed")
    return _support(parts.get("X", []), n, f"{place}.X"), _support(parts.get("Z", []), n, f"{place}.Z")


def _support(value: Any, n: int, place: str) -> list[int]:
    seen: set[int] = set()
    for index in _list(value, place):
        if type(index) is not int or not 0 <= index < n:
            raise InputError(f"{place} holds {quoted(index)}, which is not a qubit from 0 to {n - 1}")
        if index in seen:
            raise InputError(f"{place} repeats the index {index}")
        seen.add(index)
    return sorted(seen)


def _count(value: Any, place: str, least: int = 0) -> int:
    if type(value) is not int or value < least:
        raise InputError(f"{place} is {quoted(value)}; it must be a whole number, at least {least}")
    return value


def _list(value: Any, place: str) -> list[Any]:
    if not isinstance(value, list):
        raise InputError(f"{place} must be a list, not {quoted(value)}")
    return value


def _object(value: Any, place: str, optional: bool = False) -> dict[str, Any]:
    if value is None and optional:
        return {}
    if not isinstance(value, dict):
        raise InputError(f"{place} must be a JSON object, not {quoted(value)}")
    return value
