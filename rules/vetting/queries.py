"""What a query in a user's rule file may do: read the question's facts, and add findings."""

import re
from collections.abc import Iterator, Mapping
from itertools import accumulate
from typing import NamedTuple, cast

from pyoxigraph import BlankNode, Literal, NamedNode, QueryTriples, Store, Triple

from ontology.errors import InputError
from ontology.sparql import syntax_only
from ontology.terms import PREFIXES, prefixed, term
from rules.engine import Doubt

_CONSTRUCT = r"(?is)([^{}]*\bCONSTRUCT\s*\{[^{}]*\})\s*WHERE\s*\{.*"
_PREFIXED = r"(?<![\w?$:-])([A-Za-z][\w-]*|):((?:[\w%.-]*[\w%-])?)"
_VARIABLE = "urn:x-variable:"
# The parsers recurse, and Oxigraph's takes the process down when it runs out of stack.
_DEEPEST = 50
_OUTSIDE = {
    "SERVICE": "a rule cannot call another endpoint",
    "FROM": "a rule cannot read another graph or a file",
    "GRAPH": "a rule sees one graph, so the pattern would never match",
}
_NEEDED = ("kb:rule", "kb:candidate", "kb:verdict", "kb:message", "dcterms:source")
_OPTIONAL = ("kb:doubt", "kb:table", "kb:about", "kb:includesCompounds")
_VERDICTS = ("kb:Permitted", "kb:Caution", "kb:Unknown", "kb:Rejected")
_RESERVED = ("urn:sealkb:", *PREFIXES.values())


class FindingTemplate(NamedTuple):
    """A finding that a rule can construct. `source` is blank where a variable gives it."""

    rule: str
    source: str


def vet_query(query: str, prefixes: Mapping[str, str]) -> None:
    """Raise unless the query parses and is certain to stay inside the graph that it is given."""
    # rdflib expands these anywhere and Oxigraph only in strings, so they could hide a keyword.
    if re.search(r"\\[uU][0-9A-Fa-f]{4}", query):
        raise InputError(r"A query holds a \u escape. Write the character itself.")
    brackets = re.findall(r"[][(){}]", syntax_only(query))
    if max(accumulate(1 if each in "[({" else -1 for each in brackets), default=0) > _DEEPEST:
        raise InputError(f"A query nests brackets more than {_DEEPEST} deep. Split the rule.")
    # With the keywords misspelt, a name, string or comment still parses and a clause does not.
    try:
        Store().query(
            _misspelt(query), prefixes={_misspelt(name): to for name, to in prefixes.items()}
        )
    except (SyntaxError, RuntimeError) as error:
        for keyword, reason in _OUTSIDE.items():
            if re.search(rf"(?i)(?<![\w?$:-]){keyword}(?![\w:-])", syntax_only(query)):
                raise InputError(f"{keyword} is refused: {reason}. Remove the clause.") from None
        cause = " ".join(str(error).split())
        raise InputError(f"A query is not valid SPARQL: {cause[:160]}") from None


def vet_construct(query: str, prefixes: Mapping[str, str]) -> list[FindingTemplate]:
    """The findings that a rule can make. Raises if it could state anything but its own facts."""
    vet_query(query, prefixes)
    nodes: dict[object, dict[NamedNode, list[object]]] = {}
    for subject, name, value in _template(query, prefixes):
        if not is_own_fact(name, value):
            nodes.setdefault(subject, {}).setdefault(name, []).append(value)
    return [_finding(subject, properties) for subject, properties in nodes.items()]


def is_own_fact(name: object, value: object) -> bool:
    """Whether a statement is in the user's own terms, which no built-in rule reads."""
    deciding = value if name == term("rdf:type") else name
    return isinstance(deciding, NamedNode) and not deciding.value.startswith(
        (*_RESERVED, _VARIABLE)
    )


def iris_in(query: str, prefixes: Mapping[str, str]) -> Iterator[str]:
    known = {**prefixes, **dict(re.findall(r"(?i)PREFIX\s+([\w-]*):\s*<([^<>\s]*)>", query))}
    syntax = syntax_only(query)
    for prefix, local in re.findall(_PREFIXED, syntax):
        yield known.get(prefix, "") + local
    yield from re.findall(r"<([^<>\s]+)>", re.sub(r"(?m)(?:^|\s)#.*", "", query))


def short_name(node: object) -> str:
    """A term as its author would write it."""
    address = str(getattr(node, "value", node))
    if (name := prefixed(address)) != address:
        return name
    return f"?{address.removeprefix(_VARIABLE)}" if _is_variable(node) else str(node)


def _misspelt(text: str) -> str:
    return re.sub(rf"(?i){'|'.join(_OUTSIDE)}", lambda word: f"{word[0][:-1]}q", text)


def _is_variable(node: object) -> bool:
    return isinstance(node, NamedNode) and node.value.startswith(_VARIABLE)


def _template(query: str, prefixes: Mapping[str, str]) -> list[Triple]:
    """The template as the engine itself reads it, with an IRI standing for each variable."""
    parts = re.fullmatch(_CONSTRUCT, syntax_only(query))
    if parts is None:
        raise InputError("Write each sh:construct as CONSTRUCT { ... } WHERE { ... }.")
    names = set(re.findall(r"[?$]([^\s?$.,;()\[\]{}]+)", parts[1]))
    bound = " ".join(f"BIND (<{_VARIABLE}{name}> AS ?{name})" for name in names)
    try:
        triples = Store().query(
            f"{query[: parts.end(1)]} WHERE {{ {bound} }}", prefixes={**prefixes}
        )
    except SyntaxError:
        raise InputError("In a CONSTRUCT template, put a space after each variable.") from None
    return list(cast(QueryTriples, triples))


def _finding(subject: object, properties: dict[NamedNode, list[object]]) -> FindingTemplate:
    allowed = {term(name) for name in ("rdf:type", *_NEEDED, *_OPTIONAL)}
    classes = properties.get(term("rdf:type"), [])
    foreign = [*(properties.keys() - allowed), *(c for c in classes if c != term("kb:Finding"))]
    if foreign:
        raise InputError(
            f"A rule constructs {', '.join(sorted(map(short_name, foreign)))}, which could change "
            "what the built-in rules decide. Construct only findings, and facts in a namespace "
            "of your own. To add a rating, use `sealkb import`."
        )
    if not isinstance(subject, BlankNode):
        raise InputError(
            f"A rule describes {short_name(subject)} as a finding. Make each finding a new blank "
            "node: [] a kb:Finding ; ..."
        )
    missing = [name for name in _NEEDED if term(name) not in properties]
    if missing := missing + ([] if classes else ["`a kb:Finding`"]):
        raise InputError(f"A finding lacks {', '.join(missing)}. Add that to the template.")
    for verdict in properties[term("kb:verdict")]:
        if not _is_variable(verdict) and verdict not in [*map(term, _VERDICTS)]:
            raise InputError(f"{short_name(verdict)} is no verdict. Use {', '.join(_VERDICTS)}.")
    for doubt in properties.get(term("kb:doubt"), ()):
        if not _is_variable(doubt) and doubt not in [Literal(each.value) for each in Doubt]:
            raise InputError(
                f"{short_name(doubt)} is no kb:doubt. Use {', '.join(Doubt)}, as text."
            )
    for flag in properties.get(term("kb:includesCompounds"), ()):
        if not _is_variable(flag) and flag not in (Literal(True), Literal(False)):
            raise InputError("Give kb:includesCompounds as true or false, without quotes.")
    name, *other_names = properties[term("kb:rule")]
    if other_names or not isinstance(name, Literal) or not name.value.strip():
        raise InputError('Name the rule with one fixed text, as in kb:rule "my-rule".')
    source = properties[term("dcterms:source")][0]
    cited = "" if _is_variable(source) else str(getattr(source, "value", ""))
    return FindingTemplate(name.value, cited.removeprefix(PREFIXES["source"]))
