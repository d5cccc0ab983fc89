"""Vetting a user's rule file by reading it. Nothing in it runs until it has passed.

This is quick enough to do for each answer, so a file that is edited or copied into the folder by
hand is held to the same conditions as one that `sealkb rules add` installed.
"""

import csv
import os
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from pyoxigraph import Literal, NamedNode, Quad, RdfFormat, Triple, parse

from ontology.errors import InputError, SealkbError
from ontology.schema_files import schema_files
from ontology.terms import BASE, PREFIXES, prefixed, term
from rules.vetting.queries import (
    FindingTemplate,
    iris_in,
    is_own_fact,
    short_name,
    vet_construct,
    vet_query,
)

LARGEST_FILE = 1_000_000
_SH = PREFIXES["sh"]
_KB = PREFIXES["kb"]
_TARGETS = ("targetClass", "targetNode", "targetSubjectsOf", "targetObjectsOf", "target")
_OF_A_RULE_SHAPE = (*_TARGETS, "rule", "order", "name", "description", "prefixes", "declare")
_OF_A_RULE = ("construct", "condition", "order", "name", "description", "prefixes")
_OF_A_TRIPLE_RULE = ("subject", "predicate", "object")
_OF_PREFIXES = ("declare", "prefix", "namespace")
_EXTENSIONS = r"(?i:js)\w*|\w*Function|\w*ConstraintComponent|\w*Validator|\w*TargetType|entailment"


class OwnRule(NamedTuple):
    """A shape that carries rules, as its author described it."""

    name: str
    description: str
    source: str
    findings: tuple[FindingTemplate, ...]


class VettedFile(NamedTuple):
    rules: tuple[OwnRule, ...]
    queries: tuple[str, ...]
    prefixes: dict[str, str]
    statements: tuple[Quad, ...]
    iris: frozenset[str]
    """Those that its queries and shapes name."""

    @property
    def finding_names(self) -> set[str]:
        return {finding.rule for rule in self.rules for finding in rule.findings}

    @property
    def shapes(self) -> set[str]:
        """The IRIs of the shapes. pySHACL would merge those that two files share."""
        return {
            quad.subject.value
            for quad in self.statements
            if isinstance(quad.subject, NamedNode)
            and quad.predicate.value.startswith(_SH)
            and quad.predicate != term("sh:declare")
        }


class Shapes:
    """The statements of a SHACL file, by subject."""

    def __init__(self, statements: Iterable[Quad]) -> None:
        self.by_subject: dict[object, list[Quad]] = {}
        for quad in statements:
            self.by_subject.setdefault(quad.subject, []).append(quad)

    def values(self, node: object, name: str) -> list[object]:
        return [q.object for q in self.by_subject.get(node, ()) if q.predicate == term(name)]

    def texts(self, node: object, name: str) -> list[str]:
        return [str(getattr(value, "value", "")) for value in self.values(node, name)]

    def having(self, name: str) -> list[object]:
        return [node for node in self.by_subject if self.values(node, name)]

    def reachable(self, starts: Iterable[object]) -> set[object]:
        seen: set[object] = set()
        waiting = list(starts)
        while waiting:
            if (node := waiting.pop()) not in seen:
                seen.add(node)
                waiting += [quad.object for quad in self.by_subject.get(node, ())]
        return seen


def name_of(path: str) -> str:
    """The name under which a file is installed."""
    return os.path.basename(path).removesuffix(".ttl")


def vetted_files(paths: Sequence[str]) -> Sequence[str]:
    """The installed files, if all are sound. A damaged one stops the answer, and is named."""
    for path, outcome in vet_installed(paths).items():
        if isinstance(outcome, str):
            raise SealkbError(
                f"Your rule file {path} cannot be used. {outcome} Mend it, or remove it with "
                f"`sealkb rules remove {name_of(path)}`."
            )
    return paths


def vet_installed(paths: Sequence[str]) -> dict[str, VettedFile | str]:
    """For each installed file, what it holds or what is wrong with it."""
    outcomes: dict[str, VettedFile | str] = {}
    for path in paths:
        try:
            with open(path, "rb") as file:
                vetted = vet(file.read(LARGEST_FILE + 1))
            refuse_shared_shapes(vetted, outcomes)
            _refuse_undeclared_terms(vetted.iris)
            outcomes[path] = vetted
        except OSError as error:
            outcomes[path] = f"It cannot be read: {error.strerror}."
        except InputError as error:
            outcomes[path] = str(error)
    return outcomes


def refuse_shared_shapes(vetted: VettedFile, others: dict[str, VettedFile | str]) -> None:
    for path, other in others.items():
        if isinstance(other, VettedFile) and (shared := vetted.shapes & other.shapes):
            raise InputError(
                f"The shape <{min(shared)}> is also in the rule file {name_of(path)!r}. "
                "Give it an IRI of its own."
            )


@lru_cache(maxsize=64)
def vet(content: bytes) -> VettedFile:
    """Read a rule file. Raises `InputError` unless all it can do is add complete findings."""
    if len(content) > LARGEST_FILE:
        raise InputError(f"A rule file may hold {LARGEST_FILE:,} bytes at most. Split it.")
    try:
        statements = tuple(parse(content, RdfFormat.TURTLE))
    except (SyntaxError, ValueError) as error:
        raise InputError(f"It is not valid Turtle: {getattr(error, 'msg', error)}.") from None
    for quad in statements:
        _vet_statement(quad)
    shapes = Shapes(statements)
    prefixes = _prefixes(shapes)
    _refuse_what_would_be_ignored(shapes)
    queries = tuple(
        query
        for kind in ("sh:construct", "sh:select", "sh:ask")
        for node in shapes.having(kind)
        for query in shapes.texts(node, kind)
    )
    for query in queries:
        vet_query(query, prefixes)
    rules = tuple(_rule_shape(shapes, shape, prefixes) for shape in shapes.having("sh:rule"))
    if not any(rule.findings for rule in rules):
        raise InputError(
            "It holds no rule that constructs a kb:Finding, so it could change no verdict. "
            "The help of `sealkb rules add` shows one."
        )
    iris = frozenset(
        [
            *(quad.object.value for quad in statements if isinstance(quad.object, NamedNode)),
            *(each for query in queries for each in iris_in(query, prefixes)),
        ]
    )
    _refuse_withdrawn_terms(iris)
    return VettedFile(rules, queries, prefixes, statements, iris)


def withdrawn_terms() -> dict[str, str]:
    """By each term that rules could once read, the pattern to write in its place."""
    with Path(__file__).with_name("withdrawn_terms.csv").open(encoding="utf-8") as file:
        return {row["term"]: row["write"] for row in csv.DictReader(file)}


def _refuse_withdrawn_terms(iris: frozenset[str]) -> None:
    cures = [
        f"It reads {name}, which is withdrawn. In its place write `{pattern}`."
        for name, pattern in withdrawn_terms().items()
        if term(name).value in iris
    ]
    if cures:
        raise InputError(" ".join(cures))


def _refuse_undeclared_terms(iris: frozenset[str]) -> None:
    """Such a term matches nothing, so its rule would pass every material unseen."""
    used = {each.removeprefix(_KB) for each in iris if each.startswith(_KB)}
    if unknown := sorted(used - _declared_terms() - {""}):
        raise InputError(
            f"It reads kb:{', kb:'.join(unknown)}, which the vocabulary does not have. "
            "docs/vocabulary.md lists the terms to write."
        )


@cache
def _declared_terms() -> set[str]:
    # Parsing the schema would cost a tenth of an answer.
    text = "".join(path.read_text(encoding="utf-8") for path in schema_files())
    return set(re.findall(r"\nkb:(\w+) ", text))


def _vet_statement(quad: Quad) -> None:
    if quad.predicate == term("owl:imports"):
        raise InputError("owl:imports is refused: nothing is fetched. Copy the rules in.")
    if isinstance(quad.object, Triple):
        raise InputError("pySHACL cannot read a statement about a statement. Remove the << >>.")
    for node in (quad.predicate, quad.object):
        if isinstance(node, NamedNode) and re.fullmatch(f"{_SH}(?:{_EXTENSIONS})", node.value):
            raise InputError(
                f"{short_name(node)} is refused: a rule file cannot load code or extend the "
                "engine. Write the logic in a sh:SPARQLRule."
            )
    if isinstance(quad.subject, NamedNode) and quad.subject.value.startswith(BASE):
        raise InputError(
            f"It describes {short_name(quad.subject)}, and IRIs that start with {BASE} are the "
            "knowledge base's. Name your shapes in a namespace of your own, and keep lists of "
            "materials in the query (VALUES)."
        )
    if quad.predicate == term("sh:order") and not _is_number(quad.object):
        raise InputError(f"sh:order must be a number without quotes, not {quad.object}.")


def _is_number(node: object) -> bool:
    return (
        isinstance(node, Literal)
        and node.datatype in (term("xsd:integer"), term("xsd:decimal"))
        and bool(re.fullmatch(r"[+-]?[0-9]*\.?[0-9]+", node.value))
    )


def _prefixes(shapes: Shapes) -> dict[str, str]:
    """The declared prefixes. pySHACL pastes them into queries, the built-in ones included."""
    prefixes = dict(PREFIXES)
    for holder in shapes.having("sh:declare"):
        for declared in shapes.values(holder, "sh:declare"):
            prefix = " ".join(shapes.texts(declared, "sh:prefix"))
            namespace = " ".join(shapes.texts(declared, "sh:namespace"))
            if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_-]*", prefix) or not _is_iri(namespace):
                raise InputError("Each sh:declare needs one sh:prefix and one sh:namespace IRI.")
            if prefixes.setdefault(prefix, namespace) != namespace:
                raise InputError(
                    f"The prefix {prefix}: already stands for <{prefixes[prefix]}>. Choose another."
                )
    return prefixes


def _is_iri(text: str) -> bool:
    try:
        NamedNode(text)
    except ValueError:
        return False
    return True


def _refuse_what_would_be_ignored(shapes: Shapes) -> None:
    """Rules run and constraints do not, so SHACL that no rule uses would silently do nothing."""
    rule_shapes = shapes.having("sh:rule")
    rules = [rule for shape in rule_shapes for rule in shapes.values(shape, "sh:rule")]
    in_use = shapes.reachable(
        [
            *(v for r in rules for n in ("condition", "subject", "object")
              for v in shapes.values(r, f"sh:{n}")),
            *(target for shape in rule_shapes for target in shapes.values(shape, "sh:target")),
        ]
    )  # fmt: skip
    ignored = set()
    for node, statements in shapes.by_subject.items():
        allowed = {*_OF_PREFIXES}
        allowed.update(_OF_A_RULE_SHAPE if node in rule_shapes else ())
        allowed.update((*_OF_A_RULE, *_OF_A_TRIPLE_RULE) if node in rules else ())
        used = {q.predicate.value for q in statements if q.predicate.value.startswith(_SH)}
        if node not in in_use or node in rule_shapes or node in rules:
            ignored |= set(map(prefixed, used - {_SH + each for each in allowed}))
    if "sh:deactivated" in ignored:
        raise InputError("A deactivated rule never fires. Delete sh:deactivated, or the rule.")
    if ignored:
        raise InputError(
            f"No rule uses its {', '.join(sorted(ignored))}, so that would be ignored: constraints "
            "give no verdicts. Write a sh:rule that constructs a kb:Finding, as "
            "the help of `sealkb rules add` shows, and check the spelling."
        )


def _rule_shape(shapes: Shapes, shape: object, prefixes: dict[str, str]) -> OwnRule:
    if not any(shapes.values(shape, f"sh:{target}") for target in _TARGETS):
        raise InputError(
            "A rule has no target. Add sh:targetClass kb:ServiceCondition to its shape."
        )
    findings = tuple(
        finding
        for rule in shapes.values(shape, "sh:rule")
        for finding in _findings_of(shapes, rule, prefixes)
    )
    names = [finding.rule for finding in findings] or shapes.texts(shape, "sh:name")
    sources = shapes.texts(shape, "dcterms:source") or [f.source for f in findings if f.source]
    return OwnRule(
        name=", ".join(dict.fromkeys(names)) or "unnamed",
        description=" ".join(shapes.texts(shape, "sh:description")),
        source="; ".join(dict.fromkeys(sources)),
        findings=findings,
    )


def _findings_of(
    shapes: Shapes, rule: object, prefixes: dict[str, str]
) -> Iterator[FindingTemplate]:
    kinds = set(shapes.values(rule, "rdf:type")) & {term("sh:SPARQLRule"), term("sh:TripleRule")}
    parts = [shapes.values(rule, f"sh:{name}") for name in _OF_A_TRIPLE_RULE]
    queries = shapes.texts(rule, "sh:construct")
    if kinds == {term("sh:SPARQLRule")} and queries and not any(parts):
        for query in queries:
            yield from vet_construct(query, prefixes)
    elif kinds == {term("sh:TripleRule")} and not queries and all(len(p) == 1 for p in parts):
        _, (name,), (value,) = parts
        if not is_own_fact(name, value):
            raise InputError(
                f"A sh:TripleRule states {short_name(name)}, which could change what the built-in "
                "rules decide. It may only state facts in a namespace of your own."
            )
    else:
        raise InputError(
            "Each sh:rule must be `a sh:SPARQLRule` with a sh:construct, or `a sh:TripleRule` "
            "with one sh:subject, sh:predicate and sh:object."
        )
