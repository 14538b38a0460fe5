"""The question behind every distance: how light can a logical be?

A vector has `width` coordinates over F_p at each of its sites, and its weight is the number of non-zero sites.
A word is a vector orthogonal to every check. A logical is a word outside the span of the trivial rows.
An atom is a vector of weight 1: with v non-zero values a site, atom i*v + j - 1 holds the base-p digits of j at site i.
"""

from functools import cached_property
from typing import Any

from ..data import indices, integer, items, require
from ..vectors import PrimeField, Span


class Problem:
    def __init__(self, field: PrimeField, sites: int, width: int, checks: list[int], trivial: list[int]) -> None:
        self.field, self.sites, self.width, self.checks, self.trivial = field, sites, width, checks, trivial
        self.length = sites * width
        self.blocks = [field.pack((i, j // field.p**i) for i in range(width)) for j in range(1, field.p**width)]
        self.value_of = {block: value for value, block in enumerate(self.blocks)}
        self.atoms = sites * len(self.blocks)
        self.columns = field.transpose(checks, self.length)
        self.check_span, self.trivial_span = Span(field, checks), Span(field, trivial)
        for number, row in enumerate(trivial):
            failed = next(field.entries(self.syndrome(row)), (0,))[0]
            require(not self.syndrome(row), f"row {number} does not commute with check {failed}")
        self.dimension = self.length - len(self.check_span) - len(self.trivial_span)  # of words modulo trivial ones

    @cached_property
    def words(self) -> list[int]:
        return self.field.kernel(self.checks, self.length)

    def tests(self) -> list[int]:
        """With the checks, these span the dual of the trivial rows: a word orthogonal to them all is trivial."""
        span = Span(self.field, self.checks)
        return [row for row in self.field.kernel(self.trivial, self.length) if span.insert(row)]

    def syndrome(self, vector: int) -> int:
        return self.field.combine(self.columns, vector)

    def is_logical(self, vector: int) -> bool:
        return not self.syndrome(vector) and vector not in self.trivial_span

    def atom(self, number: int) -> int:
        site, value = divmod(number, len(self.blocks))
        return self.blocks[value] << site * self.width * self.field.lane

    def atoms_of(self, vector: int) -> list[int]:
        entries = self.field.entries(vector, self.width)
        return [site * len(self.blocks) + self.value_of[block] for site, block in entries]

    def read_vector(self, atoms: Any, what: str) -> int:
        """A vector given as its atoms, one a site."""
        sites = {atom // len(self.blocks) for atom in indices(atoms, what, self.atoms)}
        require(len(sites) == len(atoms), f"{what} has two values at one site")
        return sum(map(self.atom, atoms))

    def even_weight(self, weight: int) -> int:
        """The greatest weight up to this one that the parity rule allows a word."""
        binary = len(self.blocks) == 1
        return weight - weight % 2 if binary and (1 << self.sites) - 1 in self.check_span else weight

    def read_isometry(self, images: Any, target: "Problem") -> list[int]:
        """Verify a linear map that keeps weights and takes logicals to the target's. Return it as a map of atoms."""
        require(self.blocks == target.blocks and self.sites == target.sites, "a symmetry joins unlike spaces")
        images = items(images, "a symmetry", self.length, least=self.length)
        rows = [self.atom(integer(image, "an image in a symmetry", 0, self.atoms - 1)) for image in images]
        moved = [self.atoms_of(self.field.combine(rows, self.atom(atom))) for atom in range(self.atoms)]
        require(sorted(moved) == [[atom] for atom in range(self.atoms)], "a symmetry does not permute the atoms")
        keeps_words = not any(target.syndrome(self.field.combine(rows, word)) for word in self.words)
        require(keeps_words, "a symmetry does not keep the kernel of the checks")
        image = Span(self.field, (self.field.combine(rows, row) for row in self.trivial))
        onto = len(image) == len(target.trivial_span) and all(row in image for row in target.trivial)
        require(onto, "a symmetry does not keep the trivial subspace")
        return [atom for (atom,) in moved]
