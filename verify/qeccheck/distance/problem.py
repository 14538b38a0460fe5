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
        self.blocks = field.combinations([1 << i * field.lane for i in range(width)])  # the values of a site
        self.value_of = {block: value for value, block in enumerate(self.blocks)}
        self.atoms = sites * len(self.blocks)
        self.columns = field.transpose(checks, self.length)
        self.check_span, self.trivial_span = Span(field, checks), Span(field, trivial)
        for number, syndrome in enumerate(map(self.syndrome, trivial)):
            failed = (syndrome.bit_length() - 1) // field.lane
            require(not syndrome, f"row {number} does not commute with check {failed}")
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

    def products(self, rows: list[int]) -> list[int]:
        """For each atom, the vector of its products with the rows."""
        columns, starts = self.field.transpose(rows, self.length), range(0, self.length, self.width)
        return [vector for at in starts for vector in self.field.combinations(columns[at : at + self.width])]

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
        """Verify a linear map that keeps weights and takes logicals to the target's. Return it as a map of atoms.

        The target is this problem or another side of its code, so it has the same atoms.
        """
        field, values, moved = self.field, len(self.blocks), []
        images = items(images, "a symmetry", self.length, least=self.length)
        units = [divmod(integer(image, "an image in a symmetry", 0, self.atoms - 1), values) for image in images]
        for at in range(0, self.length, self.width):
            sites, unit_values = zip(*units[at : at + self.width], strict=True)
            blocks = field.combinations([self.blocks[value] for value in unit_values])
            require(len(set(sites)) == 1 and all(blocks), "a symmetry does not permute the values of a site")
            moved += [sites[0] * values + self.value_of[block] for block in blocks]
        require(len(set(moved)) == self.atoms, "a symmetry does not permute the sites")
        # A word's image passes a check of the target just when the word passes that check pulled back.
        pulled = field.transpose((target.syndrome(self.atom(image)) for image in images), len(target.checks))
        require(all(row in self.check_span for row in pulled), "a symmetry does not keep the kernel of the checks")
        pushed = (sum(self.atom(moved[atom]) for atom in self.atoms_of(row)) for row in self.trivial)
        onto = len(self.trivial_span) == len(target.trivial_span) and all(row in target.trivial_span for row in pushed)
        require(onto, "a symmetry does not keep the trivial subspace")
        return moved
