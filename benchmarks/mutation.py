"""Would the tests notice? Make one small change at a time, and list those that no test catches.

    python benchmarks/mutation.py [--only FILE]...

The changes are to operators, verdicts and filters of the rule files, and to the arithmetic of the
grooves, in a scratch copy. One process collects the nearest quick tests and forks for each change,
so it needs Linux or macOS. Exit code 1 if a change survives: add a test, or see that the change
makes no difference and put it in `HARMLESS`.
"""

import argparse
import ast
import importlib
import inspect
import os
import re
import shutil
import signal
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from operator import attrgetter
from pathlib import Path
from types import CodeType
from typing import NamedTuple

import pytest
from _pytest.runner import runtestprotocol

from ontology.sparql import syntax_only

PROJECT = Path(__file__).resolve().parent.parent
NEAREST_TESTS = {
    "rules/grooves/*.ttl": ["tests/grooves/test_rules.py", "tests/grooves/test_limits.py"],
    "rules/grooves/geometry.py": ["tests/grooves/test_geometry.py"],
    "rules/grooves/measures.py": ["tests/grooves/test_geometry.py"],
    "rules/grooves/extrusion.py": ["tests/grooves/test_gap_tables.py"],
    "rules/selection/*.ttl": ["tests/selection/test_rules.py", "tests/selection/test_ladder.py"],
    "rules/immersions/*.ttl": ["tests/importing/test_own_evidence.py"],
    "rules/wetted/*.ttl": ["tests/importing/test_own_evidence.py"],
    "rules/stores/*.ttl": ["tests/stores"],
    "rules/diagnosis/*.ttl": ["tests/diagnosis/test_rules.py"],
    "rules/ports/*.ttl": ["tests/ports"],
    "rules/callouts/*.ttl": ["tests/callouts/test_selection.py"],
}
SLOW_TESTS = "not hypothesis and not engines and not pyshacl"
_NO_BOUNDED_CLASS = "only silicone in steam has such a bound, and Parker gives it no grade 1 there"
HARMLESS = {
    ("geometry.py", "da > w -> da >= w"): "at da = w the stretch is zero either way",
    ("forms.ttl", "without FILTER (?class NOT IN (class:chemistry, class:service))"): (
        "nothing is stated of the two root classes"
    ),
    ("ratings.ttl", "without FILTER NOT EXISTS { ?form kb:surelyRates ?general }"): (
        "a shortcut: the filter on the candidate drops the same rows"
    ),
    ("scope.ttl", "without FILTER NOT EXISTS { ?form kb:surelyRates ?head }"): "the same shortcut",
    ("ratings.ttl", "without FILTER (?uncertain)"): "no table or chart stores a false one",
    ("ratings.ttl", "?to < ?most -> <="): "a rating at that very strength covers the solution",
    ("ratings.ttl", "?reach >= ?high -> >"): "a band that ends at the maximum never gives way",
    ("scope.ttl", "kb:uncertain true } -> false"): "no doubted cell of the handbooks tips a vote",
    ("classes.ttl", "?high <= ?from -> <"): _NO_BOUNDED_CLASS,
    ("classes.ttl", "without FILTER (?high <= ?from)"): _NO_BOUNDED_CLASS,
    (
        "classes.ttl",
        "without FILTER NOT EXISTS { ?statement kb:minTempC ?from FILTER (?high <= ?from) }",
    ): _NO_BOUNDED_CLASS,
}
"""Why no test can tell a change from the original, by file name and change."""

_SPARQL_SWAPS = {
    "<=": "<",
    "<": "<=",
    ">=": ">",
    ">": ">=",
    "=": "!=",
    "!=": "=",
    "&&": "||",
    "||": "&&",
    "+": "-",
    "-": "+",
    "true": "false",
    "false": "true",
    "MIN": "MAX",
    "MAX": "MIN",
    "kb:Permitted": "kb:Caution",
    "kb:Caution": "kb:Permitted",
    "kb:Unknown": "kb:Caution",
    "kb:Rejected": "kb:Caution",
}
_SPARQL_TOKEN = r"(?<=\s)(?:[<>!]?=|[<>+-]|&&|\|\|)(?=\s)|[\w:?$-]+"
_OPERATOR_SWAPS = {
    ast.Add: ast.Sub,
    ast.Sub: ast.Add,
    ast.Mult: ast.Div,
    ast.Div: ast.Mult,
    ast.USub: ast.UAdd,
    ast.LtE: ast.Lt,
    ast.Lt: ast.LtE,
    ast.GtE: ast.Gt,
    ast.Gt: ast.GtE,
    ast.Eq: ast.NotEq,
    ast.NotEq: ast.Eq,
    ast.And: ast.Or,
}
_NAME_SWAPS = {
    "min": "max",
    "max": "min",
    "min_mm": "max_mm",
    "max_mm": "min_mm",
    "reversed": "iter",
    "all": "any",
}


class Mutant(NamedTuple):
    line: int
    change: str
    apply: Callable[[], object]


def rule_mutants(path: Path) -> Iterator[Mutant]:
    text = path.read_text(encoding="utf-8")
    for query in re.finditer(r'(?s)sh:construct\s+"""(.*?)"""', text):
        for start, end, new in _sparql_changes(syntax_only(query[1])):
            start, end = start + query.start(1), end + query.start(1)
            changed = text[:start] + new + text[end:]
            old = " ".join(text[start:end].split())
            if new:
                # The operands tell two changes of one kind apart.
                left, right = text[:start].split()[-1], text[end:].split()[0]
                old = f"{left.lstrip('(')} {old} {right.rstrip(')')}"
            yield Mutant(
                text.count("\n", 0, start) + 1,
                f"{old} -> {new}" if new else f"without {old}",
                partial(path.write_text, changed, encoding="utf-8"),
            )


def _sparql_changes(syntax: str) -> Iterator[tuple[int, int, str]]:
    for token in re.finditer(_SPARQL_TOKEN, syntax):
        if token[0] in _SPARQL_SWAPS:
            yield *token.span(), _SPARQL_SWAPS[token[0]]
        elif token[0] == "FILTER":
            yield token.start(), _end_of_brackets(syntax, token.end()), ""


def _end_of_brackets(syntax: str, start: int) -> int:
    depth = 0
    for bracket in re.compile(r"[(){}]").finditer(syntax, start):
        depth += 1 if bracket[0] in "({" else -1
        if not depth:
            return bracket.end()
    raise SyntaxError(f"A bracket is left open: {syntax[start:]}")


def python_mutants(path: Path) -> Iterator[Mutant]:
    tree = ast.parse(path.read_text(encoding="utf-8"))
    module = ".".join(path.with_suffix("").parts)
    functions = [(each.name, each) for each in tree.body if isinstance(each, ast.FunctionDef)]
    for owner in (each for each in tree.body if isinstance(each, ast.ClassDef)):
        methods = (each for each in owner.body if isinstance(each, ast.FunctionDef))
        functions += [(f"{owner.name}.{each.name}", each) for each in methods]
    for name, function in functions:
        for node in (node for statement in function.body for node in ast.walk(statement)):
            for field, new in _python_changes(node):
                before, old = ast.unparse(node), getattr(node, field)
                setattr(node, field, new)
                after, code = ast.unparse(node), _code_of(function, path)
                setattr(node, field, old)
                swap = partial(_swap_code, module, name, code)
                yield Mutant(node.lineno, f"{before} -> {after}", swap)


def _python_changes(node: ast.AST) -> Iterator[tuple[str, object]]:
    # Adding 0.0 only turns a negative zero into a plain one.
    if isinstance(node, ast.BinOp) and ast.unparse(node.right) == "0.0":
        return
    if swapped := _OPERATOR_SWAPS.get(type(getattr(node, "op", None))):
        yield "op", swapped()
    for at, operator in enumerate(getattr(node, "ops", ())):
        if swapped := _OPERATOR_SWAPS.get(type(operator)):
            yield "ops", [*node.ops[:at], swapped(), *node.ops[at + 1 :]]
    for field in ("id", "attr"):
        if name := _NAME_SWAPS.get(getattr(node, field, "")):
            yield field, name


def _code_of(function: ast.FunctionDef, path: Path) -> CodeType:
    constants = compile(ast.Module([function], []), path, "exec").co_consts
    return next(c for c in constants if isinstance(c, CodeType) and c.co_name == function.name)


def _swap_code(module: str, name: str, code: CodeType) -> None:
    """In place, so that the modules which have imported the function get the change too."""
    inspect.unwrap(attrgetter(name)(importlib.import_module(module))).__code__ = code


def first_failure(tests: list[pytest.Item], prepare: Callable[[], object], limit_s: int) -> int:
    """The index of the first test that fails in a forked process, or -1. A hang counts as 0."""
    reading, writing = os.pipe()
    if not (child := os.fork()):
        try:
            signal.alarm(limit_s)
            prepare()
            failures = (
                at
                for at, (test, following) in enumerate(zip(tests, [*tests[1:], None], strict=True))
                if any(report.failed for report in runtestprotocol(test, False, following))
            )
            os.write(writing, str(next(failures, -1)).encode())
        except Exception:
            os.write(writing, b"broken")
        finally:
            os._exit(0)
    os.close(writing)
    with os.fdopen(reading) as pipe:
        answer = pipe.read()
    os.waitpid(child, 0)
    if answer == "broken":
        raise RuntimeError(f"Cannot apply {prepare}")
    return int(answer or 0)


class MutationRun:
    """A pytest plugin that takes the place of its loop over the tests."""

    def __init__(self, targets: dict[Path, list[str]]) -> None:
        self.targets = targets
        self.survivors = 0

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        for path, nearest in self.targets.items():
            tests = [
                test for name in nearest for test in session.items if test.nodeid.startswith(name)
            ]
            if session.testsfailed or not tests:
                pytest.exit(f"Cannot collect {', '.join(nearest)}.", 2)
            self._mutate(path, tests)
        return True

    def _mutate(self, path: Path, tests: list[pytest.Item]) -> None:
        started = time.monotonic()
        if (failed := first_failure(tests, lambda: None, 600)) >= 0:
            pytest.exit(f"{tests[failed].nodeid} fails with nothing changed.", 2)
        limit_s = 10 + 5 * round(time.monotonic() - started)
        original = path.read_bytes()
        mutants = list((python_mutants if path.suffix == ".py" else rule_mutants)(path))
        tried = [each for each in mutants if (path.name, each.change) not in HARMLESS]
        caught = 0
        for mutant in tried:
            failed = first_failure(tests, mutant.apply, limit_s)
            path.write_bytes(original)
            if failed < 0:
                print(f"{path}:{mutant.line}: survives: {mutant.change}", flush=True)
            else:
                caught += 1
                # The next change lies close by, so the same test is likely to catch it.
                tests.insert(0, tests.pop(failed))
        self.survivors += len(tried) - caught
        print(
            f"{path}: {caught} of {len(tried)} caught, {len(mutants) - len(tried)} harmless, "
            f"{time.monotonic() - started:.0f} s",
            flush=True,
        )


def targets_of(only: list[str]) -> dict[Path, list[str]]:
    targets = {
        path.relative_to(PROJECT): tests
        for pattern, tests in NEAREST_TESTS.items()
        for path in sorted(PROJECT.glob(pattern))
    }
    for path in PROJECT.glob("rules/**/*.ttl"):
        if path.relative_to(PROJECT) not in targets:
            sys.exit(f"{path} has no entry in NEAREST_TESTS.")
    for name in only:
        if not any(path.is_relative_to(name) for path in targets):
            sys.exit(f"{name} is none of {', '.join(map(str, targets))}.")
    chosen = (path for path in targets if any(map(path.is_relative_to, only or ["rules"])))
    return {path: targets[path] for path in chosen}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--only", action="append", default=[], help="a file or folder of rules/")
    run = MutationRun(targets_of(parser.parse_args().only))
    with tempfile.TemporaryDirectory() as scratch:
        for name in ("docs", "rules", "tests"):
            shutil.copytree(PROJECT / name, Path(scratch, name))
        shutil.copy(PROJECT / "pyproject.toml", scratch)
        os.environ.setdefault("SEALKB_TEST_HOME", str(Path(scratch, "home")))
        os.chdir(scratch)
        sys.path.insert(0, scratch)
        tests = sorted({test for nearest in run.targets.values() for test in nearest})
        quiet = ["-qq", "--capture=sys", "--tb=no", "--assert=plain", "-p", "no:cacheprovider"]
        status = pytest.main([*quiet, "-k", SLOW_TESTS, *tests], plugins=[run])
    return int(status) or int(run.survivors > 0)


if __name__ == "__main__":
    sys.exit(main())
