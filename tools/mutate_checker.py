"""Mutation testing of the checker's source: a weakened checker must fail a test.

usage: mutate_checker.py [--operators N] [--only PART_OF_PATH]... [-- PYTEST_ARGUMENTS]

Every check is disabled in turn: each `require`, each term of its condition, and each call of a strict reader.
`--operators N` adds a seeded sample of changed comparisons, signs and constants, some of which change nothing.
The tests run once, to learn which reach each line. Each mutant then runs in a fork, on the likeliest tests first.
"""

import argparse
import ast
import copy
import gc
import os
import random
import resource
import signal
import sys
import time
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from types import CodeType, FunctionType

import coverage
import pytest
from _pytest.runner import runtestprotocol

import qeccheck
from qeccheck.data import Invalid

ROOT = Path(qeccheck.__file__).parent
READERS = {"integer": "{0}", "choice": "{0}", "indices": "{0}", "items": "list({0})", "fields": "[{0}[n] for n in {2}]"}
SWAPS = {
    ast.Lt: ast.LtE, ast.LtE: ast.Lt, ast.Gt: ast.GtE, ast.GtE: ast.Gt, ast.Eq: ast.NotEq, ast.NotEq: ast.Eq,
    ast.Add: ast.Sub, ast.Sub: ast.Add, ast.And: ast.Or, ast.Or: ast.And, ast.BitAnd: ast.BitOr, ast.BitOr: ast.BitAnd,
}  # fmt: skip
SECONDS_A_MUTANT = 6  # of tests, by their first run; a mutant that outlasts them survives
MEMORY = 8 << 30


@dataclass
class Mutant:
    path: Path
    node: ast.AST
    replacement: ast.AST
    is_check: bool

    def __str__(self) -> str:
        before, after = (ast.unparse(node)[:110] for node in (self.node, self.replacement))
        return f"{self.path.relative_to(ROOT)}:{self.node.lineno}: {before}  ->  {after}"


def replacements(node: ast.AST) -> Iterator[tuple[ast.AST, ast.AST, bool]]:
    if isinstance(node, ast.Call) and isinstance(node.func, ast.Name):
        if node.func.id == "require":
            condition = node.args[0]
            joined = isinstance(condition, ast.BoolOp) and isinstance(condition.op, ast.And)
            for term in condition.values if joined else [condition]:  # still evaluated, for what it assigns
                yield term, ast.BoolOp(ast.Or(), [term, ast.Constant(True)]), True
        elif node.func.id in READERS:
            value, what, *names = map(ast.unparse, node.args)
            source = READERS[node.func.id].format(f"({value})", what, f"[{', '.join(names)}]")
            yield node, ast.parse(source, mode="eval").body, True
    elif isinstance(node, ast.Compare):
        for at, operator in enumerate(node.ops):
            if type(operator) in SWAPS:
                operators = [*node.ops[:at], SWAPS[type(operator)](), *node.ops[at + 1 :]]
                yield node, ast.Compare(node.left, operators, node.comparators), False
    elif isinstance(node, ast.BinOp | ast.BoolOp) and type(node.op) in SWAPS:
        (other := copy.copy(node)).op = SWAPS[type(node.op)]()
        yield node, other, False
    elif isinstance(node, ast.Constant) and type(node.value) is int:
        yield node, ast.Constant(node.value + 1), False


def mutants_of(path: Path, tree: ast.Module) -> Iterator[Mutant]:
    bodies = [part for f in ast.walk(tree) if isinstance(f, ast.FunctionDef) for part in f.body]
    annotations = {n for a in ast.walk(tree) if isinstance(a, ast.AnnAssign) for n in ast.walk(a.annotation)}
    for node in dict.fromkeys(node for part in bodies for node in ast.walk(part) if node not in annotations):
        yield from (Mutant(path, *found) for found in replacements(node))


def install(mutant: Mutant, tree: ast.Module) -> None:
    """Give the loaded functions of a module their mutated code."""

    class Replace(ast.NodeTransformer):
        def visit(self, node: ast.AST) -> ast.AST:
            return ast.copy_location(mutant.replacement, node) if node is mutant.node else self.generic_visit(node)

    def nested(code: CodeType) -> Iterator[CodeType]:
        for inner in code.co_consts:
            if isinstance(inner, CodeType):
                yield from (inner, *nested(inner))

    module = compile(ast.fix_missing_locations(Replace().visit(tree)), str(mutant.path), "exec")
    codes = {code.co_qualname: code for code in nested(module) if "<" not in code.co_qualname}
    for function in gc.get_objects():
        if type(function) is FunctionType and function.__code__.co_filename == str(mutant.path):
            function.__code__ = codes.get(function.__code__.co_qualname, function.__code__)


class Mutation:
    def __init__(self, options: argparse.Namespace) -> None:
        self.options, self.survivors = options, 0
        self.seconds: dict[pytest.Item, float] = {}
        self.refusals: dict[tuple[str, int], set[pytest.Item]] = defaultdict(set)  # tests refused by way of a line

    def learn(self, items: list[pytest.Item]) -> coverage.CoverageData:
        def note(error: Invalid, *_: object) -> None:
            frame = sys._getframe()
            while frame := frame.f_back:
                self.refusals[frame.f_code.co_filename, frame.f_lineno].add(item)

        Invalid.__init__ = note
        tracer = coverage.Coverage(data_file=None, include=[f"{ROOT}/*"], config_file=False)
        tracer.start()
        for item in items:
            tracer.switch_context(item.nodeid)
            started = time.process_time()
            if all(report.passed for report in runtestprotocol(item, log=False)):
                self.seconds[item] = time.process_time() - started
            else:
                print(f"left out, as it does not pass: {item.nodeid}")
        tracer.stop()
        del Invalid.__init__
        return tracer.get_data()

    def tests_for(self, mutant: Mutant, reached: dict[int, list[str]]) -> list[pytest.Item]:
        lines = range(mutant.node.lineno - 1, mutant.node.end_lineno + 1)
        refused = {item for line in lines for item in self.refusals[str(mutant.path), line]}
        names = {name for line in lines for name in reached.get(line, ())}
        chosen, seconds = [], 0.0
        for item in sorted(self.seconds, key=lambda item: (item not in refused, self.seconds[item])):
            if item.nodeid in names and seconds < SECONDS_A_MUTANT and (item in refused or not mutant.is_check):
                chosen.append(item)
                seconds += self.seconds[item]
        return chosen

    def survives(self, mutant: Mutant, tree: ast.Module, tests: list[pytest.Item]) -> bool:
        if child := os.fork():
            return os.waitpid(child, 0)[1] == 0
        try:
            os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
            signal.setitimer(signal.ITIMER_PROF, 3 + 2 * sum(self.seconds[item] for item in tests))  # a hang is a kill
            signal.alarm(120)
            try:
                install(mutant, tree)
            except Exception:
                os._exit(0)  # a mutant that was not tried counts against the tests
            os._exit(any(report.failed for item in tests for report in runtestprotocol(item, log=False)))
        finally:
            os._exit(1)

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        data = self.learn(session.items)
        paths = [p for p in sorted(ROOT.rglob("*.py")) if any(part in str(p) for part in self.options.only or [""])]
        trees = {path: ast.parse(path.read_text()) for path in paths}
        reached = {path: data.contexts_by_lineno(str(path)) for path in paths}
        mutants = [mutant for path, tree in trees.items() for mutant in mutants_of(path, tree)]
        operators = [mutant for mutant in mutants if not mutant.is_check]
        sample = random.Random(0).sample(operators, min(self.options.operators, len(operators)))
        for name, group in (("disabled checks", [m for m in mutants if m.is_check]), ("changed operators", sample)):
            survived = 0
            for mutant in group:
                tests = self.tests_for(mutant, reached[mutant.path])
                if not tests or self.survives(mutant, trees[mutant.path], tests):
                    survived += 1
                    print(f"survived: {mutant}", flush=True)
            print(f"{name}: {len(group)} tried, {survived} survived", flush=True)
            self.survivors += survived * (name == "disabled checks")
        return True


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--operators", type=int, default=0, metavar="N")
    parser.add_argument("--only", action="append", metavar="PART_OF_PATH")
    parser.add_argument("pytest_arguments", nargs="*")
    mutation = Mutation(parser.parse_args())
    status = pytest.main(["-qq", "-s", "--tb=no", *mutation.options.pytest_arguments], plugins=[mutation])
    sys.exit(bool(status or mutation.survivors))


if __name__ == "__main__":
    main()
