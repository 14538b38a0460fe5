"""The cases at the top of a tree. Once one is closed, so is every image of it under the symmetries."""

from dataclasses import dataclass

import numpy as np

from ....algebra import linear
from ...compiled import Words, pack_words
from ..problem import Atoms, Problem
from ..symmetry import AtomMap, orbit_labels
from .tables import Tables

_MAX_PAIRS = 64
_MAX_ATOMS_FOR_PAIRS = 1500


@dataclass(frozen=True)
class Cases:
    cases: list[Atoms]
    roots: Words  # one node a case: the number of its conflict table, its held atoms, its free atoms
    conflicts: Words  # by table and atom: the atoms that a lightest logical cannot hold beside it


def _unpack(words: Words, length: int) -> np.ndarray:
    return np.unpackbits(words.view(np.uint8), axis=-1, count=length, bitorder="little").astype(bool)


def plan_cases(problem: Problem, tables: Tables, maps: list[AtomMap], with_pairs: bool) -> Cases:
    """One case an orbit of atoms. Before it come the pairs of its first branching, whose images prune the rest."""
    atoms = problem.atoms
    labels = orbit_labels(atoms, maps)
    leaders, sizes = np.unique(labels, return_counts=True)
    pair_labels = None
    if with_pairs and maps and atoms <= _MAX_ATOMS_FOR_PAIRS:
        moves = [(image[:, None] * atoms + image).ravel() for image in maps]
        swap = np.arange(atoms * atoms).reshape(atoms, atoms).T.ravel()
        pair_labels = orbit_labels(atoms * atoms, [*moves, swap]).reshape(atoms, atoms)
    site_of = np.arange(atoms) // problem.values
    same_site = pack_words(linear.from_supports(np.arange(atoms).reshape(problem.sites, -1), atoms))
    conflicts = [same_site[site_of]]
    allowed = np.ones(atoms, bool)
    cases: list[Atoms] = []
    roots = []

    def add(case: Atoms) -> None:
        held, free = pack_words(np.vstack([linear.from_supports([case], atoms), allowed]))
        for atom in case:
            free &= ~conflicts[-1][atom]
            for row in tables.halves_of[tables.halves_start[atom] : tables.halves_start[atom + 1]]:
                if np.bitwise_count(held & tables.halves[row]).sum() >= tables.half_sizes[row]:
                    free &= ~tables.halves[row]
        cases.append(case)
        roots.append(np.concatenate([np.array([len(conflicts) - 1], np.uint64), held, free]))

    for leader in leaders[np.argsort(-sizes, kind="stable")].tolist():
        checks = np.flatnonzero(_unpack(tables.syndromes[leader], len(tables.menders)))
        if pair_labels is not None and checks.size:
            options = _unpack(tables.menders[checks] & ~conflicts[-1][leader], atoms) & allowed
            for partner in np.flatnonzero(options[options.sum(axis=1).argmin()]).tolist():
                if len(conflicts) <= _MAX_PAIRS and not _unpack(conflicts[-1][leader], atoms)[partner]:
                    add(sorted([leader, partner]))
                    conflicts.append(conflicts[-1] | pack_words(pair_labels == pair_labels[leader, partner]))
        add([leader])
        allowed &= labels != leader
    return Cases(cases, np.array(roots), np.array(conflicts))
