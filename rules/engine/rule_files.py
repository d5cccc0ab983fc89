"""Reading SHACL rule files, and telling whether the fast path knows all that they use."""

import os
import re
from functools import lru_cache
from typing import Any, NamedTuple

from pyoxigraph import BlankNode, Literal, NamedNode, Quad, RdfFormat, Store, parse

from ontology.columns import as_n_triples
from ontology.errors import SealkbError
from ontology.knowledge_base import KnowledgeBase, kept
from ontology.terms import PREFIXES, term
from rules.engine.findings import RuleError
from rules.engine.reading import Reading, reading_of

_SH = PREFIXES["sh"]
_KNOWN_SHACL = frozenset(
    _SH + name
    for name in (
        *("NodeShape", "targetClass", "order", "rule", "SPARQLRule", "construct"),
        *("prefixes", "declare", "prefix", "namespace", "name", "description"),
    )
)
_CONSTRUCT = r"(?is)([^{}]*)\bCONSTRUCT\s*(\{[^{}]*\})\s*WHERE\s*(\{.*\})\s*"
_ONE_FINDING = r"(?s)\{\s*\[\]\s+a\s+kb:Finding\s*;(.*?)\.?\s*\}"
_PROPERTY = r'\s*(\w+):(\w+)\s+(?:([?$]\w+)|"([^"\\]*)"|(\w+):([\w-]+)|(true))\s*'
_OF_FINDINGS = ("kb:Finding", "kb:candidate", "kb:verdict", "kb:rule", "kb:case", "kb:about")
_BUILT_IN = os.path.dirname(os.path.dirname(__file__)) + os.sep
_Template = tuple[dict[str, str], dict[str, str]]
"""Of a rule that constructs one plain finding: by property, its fixed values and its variables."""
_Node = dict[str, list[Quad]]
_Parsed = tuple[tuple[float, float], list[str], tuple[str, str, str], Any, _Template | None]
"""A rule in built-in types, which the cache can keep: order, targets, parts, reading, finding."""
_READ_ONCE: dict[str, "RuleFile"] = {}


class Rule:
    """A CONSTRUCT query, split into its parts so that `$this` can be bound."""

    def __init__(self, path: str, prefixes: dict[str, str], parsed: _Parsed) -> None:
        self.path, self.prefixes = path, prefixes
        self.order, targets, parts, reading, self.finding = parsed
        self.target_classes = tuple(map(NamedNode, targets))
        self.prologue, self.template, self.pattern = parts
        self.reading = Reading(*reading)
        self.is_built_in = path.startswith(_BUILT_IN)

    def where(self, focus_nodes: set[str], pattern: str) -> str:
        """`pattern` as a WHERE clause in which `$this` is each of these nodes."""
        nodes = " ".join(focus_nodes)
        is_plain = self.is_built_in and "$this" not in self.template and "SELECT" not in pattern
        if is_plain and len(focus_nodes) == 1 and nodes.startswith("<"):
            return f"WHERE {pattern.replace('$this', nodes)}"  # This is quicker to plan.
        # LATERAL evaluates the pattern once per value, which is how SHACL pre-binds $this.
        return f"WHERE {{ VALUES $this {{ {nodes} }} LATERAL {pattern}\n}}"

    def alone(self) -> "RuleFile":
        """A file of just this rule, for pySHACL."""
        shape, rule = BlankNode(), BlankNode()
        query = f"{self.prologue} CONSTRUCT {self.template} WHERE {self.pattern}"
        statements = [
            *(Quad(shape, term("sh:targetClass"), each) for each in self.target_classes),
            Quad(shape, term("rdf:type"), term("sh:NodeShape")),
            Quad(shape, term("sh:rule"), rule),
            Quad(rule, term("rdf:type"), term("sh:SPARQLRule")),
            Quad(rule, term("sh:construct"), Literal(query)),
        ]
        return RuleFile(self.path, as_n_triples(statements), self.prefixes, [self])


class RuleFile(NamedTuple):
    """`rules` is None where the file needs pySHACL. `prefixes` hold for this file alone."""

    path: str
    content: bytes
    prefixes: dict[str, str]
    rules: list[Rule] | None

    @property
    def statements(self) -> list[Quad]:
        return _statements(self.content)

    @property
    def is_built_in(self) -> bool:
        return self.path.startswith(_BUILT_IN)


def rule_files_beside(module_file: str) -> list[str]:
    """The Turtle files in the folder of a module, given its `__file__`."""
    folder = os.path.dirname(module_file)
    return [os.path.join(folder, n) for n in sorted(os.listdir(folder)) if n.endswith(".ttl")]


def read_rule_file(path: str, kb: KnowledgeBase | None = None) -> RuleFile:
    """A built-in file is read once, and the cache of `kb` spares parsing it."""
    if not path.startswith(_BUILT_IN):
        return _read(path, None)
    if path not in _READ_ONCE:
        _READ_ONCE[path] = _read(path, kb)
    return _READ_ONCE[path]


def _read(path: str, kb: KnowledgeBase | None) -> RuleFile:
    try:
        with open(path, "rb") as file:
            content = file.read()
        return _rule_file(path, content, *_kept(kb, content)) if kb else _afresh(path, content)
    except (OSError, SyntaxError, ValueError, KeyError, SealkbError) as error:
        cause = f"Cannot read the rule file {path}: {error}."
        raise RuleError(cause, " Mend it or remove it.") from error


@lru_cache(maxsize=64)
def _afresh(path: str, content: bytes) -> RuleFile:
    return _rule_file(path, content, *_parse(content, path.startswith(_BUILT_IN)))


def _rule_file(
    path: str, content: bytes, prefixes: dict[str, str], parsed: list[_Parsed] | None
) -> RuleFile:
    rules = None if parsed is None else [Rule(path, prefixes, each) for each in parsed]
    return RuleFile(path, content, prefixes, rules)


@kept
def _kept(kb: KnowledgeBase, content: bytes) -> tuple[dict[str, str], list[_Parsed] | None]:
    return _parse(content, is_built_in=True)


def _statements(content: bytes) -> list[Quad]:
    return list(parse(content, RdfFormat.TURTLE, rename_blank_nodes=True))


def _parse(content: bytes, is_built_in: bool) -> tuple[dict[str, str], list[_Parsed] | None]:
    nodes: dict[object, _Node] = {}
    used = set()
    for quad in _statements(content):
        name = quad.predicate.value
        nodes.setdefault(quad.subject, {}).setdefault(name.removeprefix(_SH), []).append(quad)
        used.add(name)
        if isinstance(value := quad.object, NamedNode):
            used.add(value.value)
    # Oxigraph checks each prefix for each query, so a built-in file gets only those it declares.
    prefixes = ({"rdf": PREFIXES["rdf"]} if is_built_in else PREFIXES) | {
        _text(node["prefix"][0]): _text(node["namespace"][0])
        for node in nodes.values()
        if "prefix" in node
    }
    if any(name.startswith(_SH) for name in used - _KNOWN_SHACL):
        return prefixes, None
    rules = [
        _rule(shape, nodes[link.object], prefixes, is_built_in)
        for shape in nodes.values()
        for link in shape.get("rule", ())
    ]
    return prefixes, None if None in rules else [rule for rule in rules if rule]


def _rule(shape: _Node, rule: _Node, prefixes: dict[str, str], is_built_in: bool) -> _Parsed | None:
    targets = [q.object for q in shape.get("targetClass", ()) if isinstance(q.object, NamedNode)]
    if not targets or len(rule["construct"]) != 1:
        return None
    query = _text(rule["construct"][0])
    parts = (is_built_in and _plain_parts(query)) or _vetted_parts(query, prefixes)
    if parts is None:
        return None
    prologue, template, pattern = parts
    declared = _declared_in(prologue) if prologue.strip() else {}
    # Without its prefixes no name can be followed, so the rule then reads everything.
    known = {} if declared is None else prefixes | declared
    reading = reading_of(pattern, known, [str(each).encode() for each in targets])
    if is_built_in and (read := [name for name in _OF_FINDINGS if f"{name} " in pattern]):
        raise ValueError(f"a built-in rule cannot read findings ({read[0]}), only derived facts")
    if is_built_in and reading.matches_a_decimal:
        raise ValueError(
            "a rule has a decimal in a triple pattern, which the engines match differently. "
            "Compare it in a FILTER"
        )
    # A user's findings stay in the graph, where the next of their rules may read them.
    finding = _finding(template, prefixes) if is_built_in else None
    order = _order(shape), _order(rule)
    return order, [each.value for each in targets], parts, tuple(reading), finding


def _plain_parts(query: str) -> tuple[str, str, str] | None:
    """The parts of a query in the layout of the built-in files, which spares a lexer."""
    prologue, _, rest = query.partition("CONSTRUCT {")
    template, found, pattern = rest.partition("} WHERE {")
    is_plain = found and not prologue.strip() and pattern.endswith("}")
    return ("", f"{{{template}}}", f"{{{pattern}") if is_plain else None


def _vetted_parts(query: str, prefixes: dict[str, str]) -> tuple[str, str, str] | None:
    from ontology.sparql import refuse_service, syntax_only

    parts = re.fullmatch(_CONSTRUCT, syntax_only(query))
    if parts is None:
        return None
    refuse_service(query, prefixes)
    if "load" in query.lower():
        # The parts will run as an update. Whatever parses as one query cannot hide a LOAD.
        Store().query(query, prefixes=prefixes)
    prologue, template, pattern = (query[slice(*parts.span(group))] for group in (1, 2, 3))
    return prologue, template, pattern


def _declared_in(prologue: str) -> dict[str, str] | None:
    """The prefixes of a query's own lines. None if these hold anything else."""
    line = r"(?i)PREFIX\s*([\w-]*):\s*<(\w+:[^<>\\]*)>|#.*"
    declared = {match[1]: match[2] for match in re.finditer(line, prologue) if match[2]}
    return None if re.sub(line, "", prologue).strip() else declared


def _finding(template: str, prefixes: dict[str, str]) -> _Template | None:
    whole = re.fullmatch(_ONE_FINDING, template)
    fixed, variables = {}, {}
    for piece in whole[1].split(";") if whole else ():
        if not (match := re.fullmatch(_PROPERTY, piece)):
            return None
        prefix, local, variable, text, value_prefix, value_local, flag = match.groups("")
        name = prefixes[prefix] + local
        if variable:
            variables[name] = variable
        else:
            fixed[name] = prefixes[value_prefix] + value_local if value_prefix else text or flag
    return (fixed, variables) if variables else None


def _order(node: _Node) -> float:
    return float(_text(node["order"][0])) if "order" in node else 0.0


def _text(statement: Quad) -> str:
    return str(getattr(statement.object, "value", ""))
