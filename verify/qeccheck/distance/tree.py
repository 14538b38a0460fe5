"""The branch tree: a case analysis of a supposed lightest logical e, of weight at most w.

A node is a set of atoms held by e and a set of free atoms, among which the rest of e lies; both are bit masks.
docs/distance-proofs.md has the argument for each rule.
"""

from collections.abc import Iterator
from typing import Any

from ..data import Context, fields, items, require
from .jobs import run_jobs
from .problem import Problem

DEFER, PACKING, BRANCH = 0, 1, 8  # token BRANCH + j branches on violated check j; the tokens between are reserved
MAX_ROWS, MAX_TABLE_BITS, MAX_SYMMETRIES, MAX_DEPTH = 100_000, 1 << 30, 1000, 256
MAX_PAIRS, MAX_ATOMS_FOR_PAIRS = 64, 3000
UNIT, LEVELS = 840, 8  # one atom's capacity in the weighing rule, and how far the rule counts
Node = tuple[int, int, int]  # which table of conflicts applies, the held atoms, the free atoms


def mask(atoms: Any) -> int:
    return sum(1 << atom for atom in atoms)


def members(atoms: int) -> Iterator[int]:
    while atoms:
        yield (lowest := atoms & -atoms).bit_length() - 1
        atoms ^= lowest


def orbit(case: list[int], symmetries: list[list[int]]) -> set[tuple[int, ...]]:
    found = fresh = {tuple(case)}
    while fresh := {tuple(image[atom] for atom in atoms) for atoms in fresh for image in symmetries} - found:
        found |= fresh
    return found


def with_pair(conflicts: list[int], a: int, b: int, symmetries: list[list[int]]) -> list[int]:
    """For each atom, those that conflict with it once every image of the pair is a conflict too."""
    conflicts, waiting = conflicts.copy(), {a: 1 << b, b: 1 << a}
    while waiting:
        atom = next(iter(waiting))
        if partners := list(members(fresh := waiting.pop(atom) & ~conflicts[atom])):
            conflicts[atom] |= fresh
            for image in symmetries:
                waiting[image[atom]] = waiting.get(image[atom], 0) | mask(image[partner] for partner in partners)
    return conflicts


def packing(options: list[int], free: int) -> int:
    """How many violated checks, taken greedily in order, have no free atom in common."""
    used = count = 0
    for atoms in options:
        if not atoms & used:
            used, count = used | atoms & free, count + 1
    return count


class Tree:
    """The verified premises of a tree, as tables, and the replay of its tokens."""

    def __init__(self, problem: Problem, weight: int, checks: list[int], stabilizers: list[int]) -> None:
        require(all(row in problem.check_span for row in checks), "an extra check is not a sum of the checks")
        require(all(row in problem.trivial_span for row in stabilizers), "a row of the half rule is not trivial")
        self.problem, self.weight, field = problem, problem.even_weight(weight), problem.field
        self.syndromes = problem.products(checks)
        self.heaviest = max(self.violated(syndrome).bit_count() for syndrome in self.syndromes)
        self.menders = [0] * len(checks) * field.lane  # by a check's bit, the atoms that change its value
        for atom, syndrome in enumerate(self.syndromes):
            for check in members(self.violated(syndrome)):
                self.menders[check] |= 1 << atom
        self.halves: list[list[tuple[int, int]]] = [[] for _ in range(problem.atoms)]
        for atoms in (problem.atoms_of(field.scale(row, c)) for row in stabilizers for c in range(1, field.p)):
            limit = mask(atoms), len(atoms) // 2
            for atom in atoms:
                self.halves[atom].append(limit)
        self.values, self.conflicts = len(problem.blocks), [[0] * problem.atoms]  # one more table after each pair

    def violated(self, syndrome: int) -> int:
        return syndrome if self.problem.field.p == 2 else self.problem.field.at_least(syndrome, 1)

    def rivals(self, table: int, atom: int) -> int:
        """The atoms of its site, and those that make a closed pair with it."""
        return (1 << self.values) - 1 << atom - atom % self.values | self.conflicts[table][atom]

    def narrow(self, table: int, held: int, free: int, atom: int) -> int:
        """The atoms that stay free once `atom` has joined the held ones."""
        free &= ~self.rivals(table, atom)
        for stabilizer, half in self.halves[atom]:
            if (held & stabilizer).bit_count() >= half:
                free &= ~stabilizer
        return free

    def roots(self, cases: list[list[int]], symmetries: list[list[int]]) -> list[Node]:
        """One node a case. Each may assume that e holds no image of an earlier case."""
        nodes, allowed = [], (1 << self.problem.atoms) - 1
        for case in cases:
            free = allowed
            for atom in case:
                free = self.narrow(-1, mask(case), free, atom)
            nodes.append((len(self.conflicts) - 1, mask(case), free))
            if len(case) == 2:
                self.conflicts.append(with_pair(self.conflicts[-1], case[0], case[1], symmetries))
            elif allowed & mask(case):
                allowed &= ~mask(atom for (atom,) in orbit(case, symmetries))
        require(not allowed, "the cases and their images do not cover every atom")
        return nodes

    def weigh(self, options: list[int], free: int, budget: int) -> int:
        """The free atoms that e can still hold, or 0 if `budget` of them cannot mend every violated check.

        `options` holds each violated check's free atoms. A check gets so small a share that no atom collects over UNIT.
        """
        mending = [0] * LEVELS  # entry i: the atoms that lie in more than i violated checks
        for atoms in options:
            level = 0
            while atoms and level < LEVELS:
                mending[level], atoms = mending[level] | atoms, mending[level] & atoms
                level += 1
        shares = []
        for atoms in options:
            level = 1
            while level < LEVELS and atoms & mending[level]:
                level += 1
            shares.append(UNIT // (level if level < LEVELS else self.heaviest))
        least = sum(shares) - (budget - 1) * UNIT  # what each further atom of e must collect
        if least > UNIT or not all(options):
            return 0
        if least > 0:
            free = 0
            for atoms, share in zip(options, shares, strict=True):
                free |= atoms & mending[min((least - 1) // max(share, 1), LEVELS - 1)]
        return free

    def replay(self, nodes: list[Node], chunk: bytes) -> list[Node]:
        """Follow the tokens below each node in turn, and return the nodes that they defer."""
        tokens, deferred, problem = iter(chunk), [], self.problem
        add, syndromes, menders = problem.field.add, self.syndromes, self.menders

        def visit(table: int, held: int, free: int, syndrome: int, budget: int, atom: int) -> None:
            violated = self.violated(syndrome)
            if budget < 0 or violated.bit_count() > budget * self.heaviest:
                return
            if not violated:
                trivial = sum(map(problem.atom, members(held))) in problem.trivial_span
                return require(trivial, "a branch reaches a vector with no violated check that is not trivial")
            free = self.narrow(table, held, free, atom)
            options = [menders[check] & free for check in members(violated)]
            if not (free := self.weigh(options, free, budget)):
                return
            token = next(tokens, -1)
            if token == DEFER:
                return deferred.append((table, held, free))
            if token == PACKING:
                return require(packing(options, free) > budget, "a packing does not close its branch")
            require(0 <= token - BRANCH < len(options), "a token is missing, or names no violated check")
            require(first_budget - budget < MAX_DEPTH, "a job branches too deep")
            for child in members(options[token - BRANCH] & free):
                free ^= 1 << child
                visit(table, held | 1 << child, free, add(syndrome, syndromes[child]), budget - 1, child)

        for table, held, free in nodes:
            syndrome = 0
            for atom in members(held):
                syndrome = add(syndrome, syndromes[atom])
            first_budget = self.weight - held.bit_count()
            visit(table, held, free, syndrome, first_budget, atom)
        require(next(tokens, None) is None, "tokens are left over in a chunk")
        return deferred


def read_rows(problem: Problem, listed: Any, own: list[int], bits: int) -> list[int]:
    """The listed rows, or else the problem's own. In the tables, each takes this many bits an atom."""
    most = min(MAX_ROWS, MAX_TABLE_BITS // (problem.atoms * bits))
    rows = items(own if listed is None else listed, "the rows of a tree on this many atoms", most)
    return rows if listed is None else [problem.read_vector(row, "a row") for row in rows]


def check(problem: Problem, weight: int, proof: Any, context: Context) -> str:
    names = "method", "checks", "stabilizers", "symmetries", "cases"
    _, checks, stabilizers, symmetries, cases = fields(proof, "a tree proof", *names)
    for case in items(cases, "'cases'", problem.atoms + MAX_PAIRS):
        problem.read_vector(items(case, "a case", 2, least=1), "a case")
    most = MAX_PAIRS if problem.atoms <= MAX_ATOMS_FOR_PAIRS else 0
    require(sum(len(case) == 2 for case in cases) <= most, f"over {most} cases are pairs, on {problem.atoms} atoms")
    checks = read_rows(problem, checks, problem.checks, problem.field.lane)
    stabilizers = read_rows(problem, stabilizers, problem.trivial, problem.field.p - 1)
    maps = [problem.read_isometry(images, problem) for images in items(symmetries, "'symmetries'", MAX_SYMMETRIES)]
    tree = Tree(problem, weight, checks, stabilizers)
    tokens = run_jobs(tree, tree.roots(cases, maps), context)
    parity = ", where every word has even weight" if tree.weight < weight else ""
    return f"a branch tree of {tokens} nodes from {len(cases)} cases under {len(maps)} verified symmetries{parity}"
